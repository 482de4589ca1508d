#pragma once

#include "core/presentation/figures.h"
#include "core/study/study.h"
#include "ui/tables/sheet_model.h"

namespace stochtrans::ui {

/// A table of a plan, whose shipments can be typed over and locked.
class PlanSheet : public SheetModel {
    Q_OBJECT

public:
    /// Whether the shipment is locked. Invalid for a cell that cannot be.
    static constexpr int lockedRole = sortRole + 1;
    /// Whether the user has typed the shipment.
    static constexpr int typedRole = sortRole + 2;

    using SheetModel::SheetModel;

    void setStudy(StudyPointer study);
    /// For the tooltips of the locked shipments.
    void setLockCosts(std::vector<LockCost> costs) { lockCosts_ = std::move(costs); }
    /// None for a cell that is no shipment of the product in sight.
    [[nodiscard]] std::optional<Shipment> shipmentAt(const QModelIndex& shown) const;

signals:
    void typed(const std::vector<stochtrans::Shipment>& shipments, const QString& description);
    void refused(const QString& reason);

protected:
    /// Null at first.
    [[nodiscard]] const StudyPointer& study() const { return study_; }
    /// Not for the total.
    [[nodiscard]] const ProductView& product() const { return study_->model().product(); }
    [[nodiscard]] std::span<const Shipment> ownShipments() const;
    /// Called for each new study, before the views hear of it.
    virtual void reread() = 0;
    /// The supplier and the consumer of a cell that holds a shipment.
    [[nodiscard]] virtual std::optional<std::pair<int, int>> routeAt(int row, int column) const = 0;
    /// What any cell of a route answers for its marks and its tooltip.
    [[nodiscard]] QVariant markOf(int supplier, int consumer, int role) const;
    [[nodiscard]] bool isEditable(int row, int column) const final
    {
        return routeAt(row, column).has_value();
    }

private:
    void write(std::span<const Entry> entries, const QString& description) final;
    [[nodiscard]] bool isTyped(int supplier, int consumer) const;
    [[nodiscard]] const Problem* faultOn(int supplier, int consumer) const;
    [[nodiscard]] QString tipOf(int supplier, int consumer) const;

    StudyPointer study_;
    std::vector<LockCost> lockCosts_;
};

} // namespace stochtrans::ui
