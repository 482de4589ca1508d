#pragma once

#include "ui/tables/project_sheet.h"

#include <vector>

namespace stochtrans::ui {

/// Past demand: a row for each period, with its date, weight and events, and a column for each consumer that
/// has records.
class HistorySheet final : public ProjectSheet {
public:
    HistorySheet(Document& document, QObject* parent) : ProjectSheet(document, parent) { followDocument(); }

private:
    [[nodiscard]] SheetLayout layOut() override;
    [[nodiscard]] SheetColumn eventColumn(const Event& event, std::optional<int> consumer, int number) const;

    std::vector<Event> events_; ///< Of the calendar, with the product's dates.
};

} // namespace stochtrans::ui
