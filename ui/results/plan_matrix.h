#pragma once

#include "ui/results/plan_sheet.h"

namespace stochtrans::ui {

/// The plan of one product as suppliers by consumers, shaded by quantity, with its totals.
class PlanMatrix final : public PlanSheet {
    Q_OBJECT

public:
    using PlanSheet::PlanSheet;

private:
    void reread() override;
    [[nodiscard]] std::optional<std::pair<int, int>> routeAt(int row, int column) const override;
    [[nodiscard]] Shape shape() const override;
    [[nodiscard]] QVariant cell(int row, int column, int role) const override;
    [[nodiscard]] QVariant columnHeading(int column, int role) const override;
    [[nodiscard]] QVariant rowHeading(int row, int role) const override;
    [[nodiscard]] const Plan& plan() const { return study()->plan(); }
    [[nodiscard]] double quantity(int row, int column) const;

    std::vector<double> delivered_;
    std::vector<double> shipped_; ///< With the sum at the end.
    double largest_ = 0;
    Figures figures_;
};

} // namespace stochtrans::ui
