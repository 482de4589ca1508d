#pragma once

#include "core/presentation/loading_lists.h"
#include "ui/results/plan_sheet.h"

namespace stochtrans::ui {

/// The shipments of one product or of all, each supplier's under a row with its totals.
class ShipmentList final : public PlanSheet {
    Q_OBJECT

public:
    using PlanSheet::PlanSheet;

private:
    enum class Column { Name, Product, Quantity, UnitCost, Freight };

    struct Row {
        int heading = 0; ///< The row of its supplier, which may be itself.
        int supplier = 0;
        LoadingList::Line line;
        double freight = 0;
    };

    void reread() override;
    [[nodiscard]] std::optional<std::pair<int, int>> routeAt(int row, int column) const override;
    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant cell(int row, int column, int role) const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QString rowName(int row) const override;
    [[nodiscard]] std::optional<int> headingOf(int row) const override { return rows_[row].heading; }
    [[nodiscard]] QString textAt(int row, Column column) const;
    [[nodiscard]] static double numberIn(const Row& row, Column column);

    std::vector<Row> rows_;
    std::vector<Column> columns_;
    std::map<Column, Figures> figures_;
};

} // namespace stochtrans::ui
