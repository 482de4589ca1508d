#include "core/io/export/history_table.h"

#include "core/io/export/sheet_cell.h"
#include "core/io/import/words/event_heading.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"

#include <algorithm>
#include <memory>
#include <set>

namespace stochtrans {
namespace {

/// A heading that no consumer goes by.
QString freeHeading(const Outline& outline, QString heading)
{
    const auto isTaken = [&](const Site& consumer) {
        return toQt(consumer.name).simplified().compare(heading, Qt::CaseInsensitive) == 0;
    };
    while (std::ranges::any_of(outline.consumers, isTaken))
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
    HistoryCells(const Project& project, int product)
        : project_(project), needs_(project.products[product].needs), dates_(project.calendar.dates)
    {
        if (!project.historyWeights.empty())
            columns_.push_back({freeHeading(project, "Weight"), &project.historyWeights});
        addEvents(eventsOf(project, product), {});
        for (std::size_t j = 0; j < needs_.size(); ++j)
            if (hasHistory(needs_[j]))
                columns_.push_back({toQt(project.consumers[j].name), &recordsOf(needs_[j])});
        for (std::size_t j = 0; j < needs_.size(); ++j)
            addEvents(needs_[j].events, project.consumers[j].name);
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
        return std::max(periodCount(needs_), static_cast<int>(dates_.size()));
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
        return row < std::ssize(*own.values) ? cellOf(project_, (*own.values)[row]) : ReportCell();
    }

private:
    void addEvents(std::span<const Event> events, const std::string& consumer)
    {
        for (const Event& event : isDated(project_) ? events : std::span<const Event>())
            columns_.push_back(
                {eventHeading(event.name, consumer), nullptr, {event.dates.begin(), event.dates.end()}});
    }

    const Project& project_;
    std::span<const Need> needs_;
    std::vector<Date> dates_;
    std::vector<HistoryColumn> columns_;
};

} // namespace

ReportTable historyTable(const Project& project, int product)
{
    const auto cells = std::make_shared<const HistoryCells>(project, product);
    if (std::ssize(cells->columns()) + 1 < widestSheet) {
        std::vector<ReportColumn> columns{isDated(project)
                                              ? ReportColumn{freeHeading(project, "Date"), textStyle}
                                              : ReportColumn{freeHeading(project, "Period")}};
        for (const HistoryColumn& column : cells->columns())
            columns.push_back({column.heading});
        return {std::move(columns), cells->rowCount(), [cells](int row, int column) {
                    return column == 0 ? cells->label(row) : cells->cell(row, column - 1);
                }};
    }
    // So many consumers run down the rows. The limit on values leaves them few periods.
    std::vector<ReportColumn> periods{{freeHeading(project, "Period"), textStyle}};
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
