#pragma once

#include "ui/run/solution.h"

#include <QString>
#include <QVariant>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// A plan with its totals, shaded by quantity. The user may type over it.
class PlanSheet final : public SheetModel {
    Q_OBJECT

public:
    using SheetModel::SheetModel;

    void setPlan(SolutionPointer solution, Plan plan);
    [[nodiscard]] const Plan& plan() const { return plan_; }

signals:
    void typedOver();

private:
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
    void addUp();

    SolutionPointer solution_;
    Plan plan_;
    std::vector<double> delivered_;
    double largest_ = 0;
};

} // namespace stochtrans::ui
