#include "core/io/export/history_table.h"

#include "core/io/export/sheet_cell.h"
#include "core/io/import/words/event_heading.h"
#include "core/project/calendar.h"
#include "core/project/history.h"

#include <algorithm>
#include <memory>
#include <set>

namespace stochtrans {
namespace {

/// A heading for the sheet's own column that no consumer goes by.
QString freeHeading(const Scenario& scenario, QString heading)
{
    const auto isTaken = [&](const Consumer& consumer) {
        return toQt(consumer.name).simplified().compare(heading, Qt::CaseInsensitive) == 0;
    };
    while (std::ranges::any_of(scenario.consumers, isTaken))
        heading += u'.';
    return heading;
}

/// A series of numbers, or an event.
struct HistoryColumn {
    QString heading;
    const std::vector<double>* values = nullptr;
    std::set<Date> dates = {};
};

class HistoryCells {
public:
    explicit HistoryCells(const Scenario& scenario) : scenario_(scenario), dates_(scenario.calendar.dates)
    {
        if (!scenario.historyWeights.empty())
            columns_.push_back({freeHeading(scenario, "Weight"), &scenario.historyWeights});
        addEvents(scenario.calendar.events, {});
        for (const Consumer& consumer : scenario.consumers)
            if (hasHistory(consumer))
                columns_.push_back({toQt(consumer.name), &recordsOf(consumer)});
        for (const Consumer& consumer : scenario.consumers)
            addEvents(consumer.events, consumer.name);
        // An event outside the periods, such as one that is yet to come, gets a row without records.
        std::set<Date> others;
        for (const HistoryColumn& column : columns_)
            others.insert(column.dates.begin(), column.dates.end());
        for (const Date date : dates_)
            others.erase(date);
        dates_.insert(dates_.end(), others.begin(), others.end());
    }

    [[nodiscard]] int rowCount() const
    {
        return std::max(periodCount(scenario_), static_cast<int>(dates_.size()));
    }
    [[nodiscard]] std::span<const HistoryColumn> columns() const { return columns_; }

    [[nodiscard]] ReportCell label(int row) const
    {
        return row < std::ssize(dates_) ? ReportCell(toQt(isoText(dates_[row]))) : ReportCell(row + 1.0);
    }

    [[nodiscard]] ReportCell cell(int row, int column) const
    {
        const HistoryColumn& own = columns_[column];
        if (own.values == nullptr)
            return row < std::ssize(dates_) && own.dates.contains(dates_[row]) ? 1.0 : 0.0;
        return row < std::ssize(*own.values) ? cellOf(scenario_, (*own.values)[row]) : ReportCell();
    }

private:
    void addEvents(std::span<const Event> events, const std::string& consumer)
    {
        for (const Event& event : isDated(scenario_) ? events : std::span<const Event>())
            columns_.push_back(
                {eventHeading(event.name, consumer), nullptr, {event.dates.begin(), event.dates.end()}});
    }

    const Scenario& scenario_;
    std::vector<Date> dates_;
    std::vector<HistoryColumn> columns_;
};

} // namespace

ReportTable historyTable(const Scenario& scenario)
{
    const auto cells = std::make_shared<const HistoryCells>(scenario);
    if (std::ssize(cells->columns()) + 1 < widestSheet) {
        std::vector<ReportColumn> columns{isDated(scenario)
                                              ? ReportColumn{freeHeading(scenario, "Date"), textStyle}
                                              : ReportColumn{freeHeading(scenario, "Period")}};
        for (const HistoryColumn& column : cells->columns())
            columns.push_back({column.heading});
        return {std::move(columns), cells->rowCount(), [cells](int row, int column) {
                    return column == 0 ? cells->label(row) : cells->cell(row, column - 1);
                }};
    }
    // So many consumers run down the rows. The limit on values leaves them few periods.
    std::vector<ReportColumn> periods{{freeHeading(scenario, "Period"), textStyle}};
    for (int row = 0; row < cells->rowCount(); ++row) {
        const ReportCell label = cells->label(row);
        const auto* date = std::get_if<QString>(&label);
        periods.push_back({date != nullptr ? *date : QStringLiteral("Period %1").arg(row + 1)});
    }
    return {std::move(periods), static_cast<int>(cells->columns().size()), [cells](int row, int column) {
                return column == 0 ? ReportCell(cells->columns()[row].heading) : cells->cell(column - 1, row);
            }};
}

} // namespace stochtrans
