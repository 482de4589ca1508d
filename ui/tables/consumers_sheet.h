#pragma once

#include "core/random/distribution.h"
#include "core/random/family.h"
#include "ui/document/live_forecast.h"
#include "ui/tables/project_sheet.h"

#include <map>

namespace stochtrans::ui {

/// The consumers, with a column for each parameter that any of their distributions has.
class ConsumersSheet final : public ProjectSheet {
public:
    /// Without a forecast, the mean and spread of a demand that needs one stay empty.
    ConsumersSheet(Document& document, QObject* parent, const LiveForecast* forecast = nullptr);

    /// A project of one consumer alone, as it would be with this text in one of its cells.
    [[nodiscard]] Project preview(int row, int column, const QString& text) const;

private:
    [[nodiscard]] SheetLayout layOut() override;
    [[nodiscard]] Place placeOf(int row, int column) const override;

    [[nodiscard]] SheetColumn typeColumn() const;
    [[nodiscard]] SheetColumn parameterColumn(std::string_view key, std::string_view label,
                                              std::string_view help) const;
    /// One of the two lists of a discrete demand.
    [[nodiscard]] SheetColumn listColumn(std::vector<double> Demand::*list, std::string_view key,
                                         const QString& title, std::string_view help) const;
    [[nodiscard]] const std::vector<Need>& needs() const { return project().products[product()].needs; }
    /// Null for a column that the row's demand lacks, or that its forecast takes the place of.
    [[nodiscard]] const Parameter* shownParameter(int row, std::string_view key) const;
    /// Null while it is not known.
    [[nodiscard]] DistributionPointer demandOf(int row) const;
    [[nodiscard]] CellContent parameterContent(int row, std::string_view key) const;

    const LiveForecast* forecast_;
    /// Mean and spread of demands that have other parameters, worked out when first shown.
    mutable std::map<int, DistributionPointer> distributions_;
};

} // namespace stochtrans::ui
