#pragma once

#include "ui/run/solution.h"
#include "ui/tables/sheet_model.h"

#include <QString>
#include <QUndoStack>
#include <QVariant>

#include "core/presentation/figures.h"
#include <span>
#include <vector>

namespace stochtrans::ui {

/// A plan with its totals, shaded by quantity. The user may type over it.
class PlanSheet final : public SheetModel {
    Q_OBJECT

public:
    /// Whether the shipment is locked. Invalid for a cell that cannot be.
    static constexpr int lockedRole = sortRole + 1;

    using SheetModel::SheetModel;

    /// Starts afresh, without an undo history.
    void setSolution(SolutionPointer solution);
    /// For the tooltips of the locked shipments.
    void setLockCosts(std::vector<LockCost> costs) { lockCosts_ = std::move(costs); }
    /// One undo step.
    void replacePlan(const Plan& plan, const QString& description);
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }
    [[nodiscard]] bool isSolvers() const { return !solution_ || plan_ == solution_->plan(); }
    [[nodiscard]] const SolutionPointer& solution() const { return solution_; }
    [[nodiscard]] const Plan& plan() const { return plan_; }

signals:
    void planChanged();
    void refused(const QString& reason);

private:
    class Command;

    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant cell(int row, int column, int role) const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QVariant rowHeading(int row, int role) const override;
    [[nodiscard]] bool isEditable(int row, int column) const override
    {
        return row < plan_.rows() && column < plan_.columns();
    }
    void write(std::span<const Entry> entries, const QString& description) override;
    [[nodiscard]] double quantity(int row, int column) const;
    [[nodiscard]] QVariant lockTip(int row, int column) const;
    void addUp();

    SolutionPointer solution_;
    Plan plan_;
    std::vector<double> delivered_;
    std::vector<LockCost> lockCosts_;
    double largest_ = 0;
    Figures figures_;
    QUndoStack undoStack_;
};

} // namespace stochtrans::ui
