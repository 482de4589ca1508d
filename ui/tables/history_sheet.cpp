#include "ui/tables/history_sheet.h"

#include "core/io/tables/dates.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/support/text.h"

#include <QLocale>

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// Where the text leaves the order of day and month open, it is that of the user's locale.
Date typedDate(const QString& text)
{
    const DateReadings readings(text);
    const bool isMonthFirst = QLocale().dateFormat(QLocale::ShortFormat).startsWith(u'M');
    const QDate usual = readings.under(isMonthFirst ? DateOrder::MonthFirst : DateOrder::DayFirst);
    if (!readings.isDate())
        throw InputError("Nothing was changed: " + inQuotes(text.toStdString()) + " is not a date.");
    return toDate(usual.isValid() ? usual : std::max(readings.dayFirst, readings.monthFirst));
}

SheetColumn dateColumn(const Calendar& calendar)
{
    const auto content = [&calendar](int row) { return CellContent{toQt(isoText(calendar.dates[row]))}; };
    const auto set = [](const TypedCell& cell) {
        if (!meansNothing(cell.text)) // Clearing a row takes its records, and leaves its date.
            cell.project.calendar.dates[cell.row] = typedDate(cell.text);
    };
    return {"dates", QObject::tr("Date"), {}, content, set};
}

CellContent periodContent(std::span<const double> values, int row)
{
    return {row < std::ssize(values) ? values[row] : missing};
}

void storeInPeriod(std::vector<double>& values, const TypedCell& cell, double blank)
{
    if (cell.row >= std::ssize(values))
        values.resize(periodCount(cell.project), blank);
    values[cell.row] = readNumber(cell.project, cell.text, blank);
}

SheetColumn weightColumn(std::span<const double> weights)
{
    const auto content = [weights](int row) {
        return weights.empty() ? CellContent{.value = 1.0, .isMuted = true} : periodContent(weights, row);
    };
    const auto set = [](const TypedCell& cell) { storeInPeriod(cell.project.historyWeights, cell, 1); };
    return {"history_weights", QObject::tr("Weight"),
            "How much the period counts. Zero leaves it out; a forecast heeds nothing else.", content, set};
}

SheetColumn recordsColumn(const ProductView& product, int consumer)
{
    const Need& need = product.needs[consumer];
    const auto content = [&need](int row) { return periodContent(recordsOf(need), row); };
    const auto set = [consumer](const TypedCell& cell) {
        storeInPeriod(recordsOf(cell.input().needs[consumer]), cell, missing);
    };
    return {"values", toQt(product.outline.consumers[consumer].name), {}, content, set, consumer};
}

} // namespace

/// The event is the calendar's, or else has that number among the consumer's own.
SheetColumn HistorySheet::eventColumn(const Event& event, std::optional<int> consumer, int number) const
{
    const auto content = [&event, &calendar = project().calendar](int row) {
        const bool isOn = takesPlace(event, calendar.dates[row], calendar.period);
        CellContent flag = flagContent(isOn);
        flag.isMuted = !isOn;
        return flag;
    };
    const auto set = [=, &event](const TypedCell& cell) {
        const Calendar& calendar = cell.project.calendar;
        const bool isOn = !meansNothing(cell.text) && readFlag(event.name, cell.text);
        if (consumer)
            setTakesPlace(cell.input().needs[*consumer].events[number], calendar.dates[cell.row],
                          calendar.period, isOn);
        else
            setTakesPlace(cell.project, cell.product, event.name, calendar.dates[cell.row], isOn);
    };
    const QString title =
        toQt(consumer ? event.name + " @ " + project().consumers[*consumer].name : event.name);
    constexpr std::string_view help =
        "Whether the event took place. Those that are yet to come are ticked beside the date to plan for.";
    return {"events", title, help, content, set, consumer};
}

SheetLayout HistorySheet::layOut()
{
    const ProductView shown = productView();
    const bool hasRecords = std::ranges::any_of(shown.needs, hasHistory);
    const auto append = [hasRecords](Project& project, int count) {
        if (!hasRecords)
            throw InputError("No consumer's demand is history yet. Import a history, or choose History as a "
                             "distribution.");
        addPeriods(project, count);
    };
    SheetLayout layout{.kind = TableKind::History,
                       .section = Section::History,
                       .rowNoun = tr("period"),
                       .rows = hasRecords ? periodCount(project()) : 0,
                       .columnsAreNames = true,
                       .appendRows = append,
                       .eraseRows = removePeriods};
    if (!hasRecords)
        return layout;

    const Calendar& calendar = project().calendar;
    const bool hasDates = std::ssize(calendar.dates) == layout.rows && isDated(project());
    const auto addEvents = [&](std::span<const Event> events, std::optional<int> consumer) {
        for (int number = 0; hasDates && number < std::ssize(events); ++number)
            layout.columns.push_back(eventColumn(events[number], consumer, number));
    };
    events_ = eventsOf(project(), product());
    layout.columns.push_back(weightColumn(project().historyWeights));
    addEvents(events_, std::nullopt);
    for (int j = 0; j < shown.consumerCount(); ++j)
        if (hasHistory(shown.needs[j])) {
            layout.columns.push_back(recordsColumn(shown, j));
            addEvents(shown.needs[j].events, j);
        }
    if (hasDates) {
        // Its column is only there to change the date. As a heading it stays in sight, and filters find it.
        layout.columns.push_back(dateColumn(calendar));
        layout.namesHeadRows = true;
        layout.rowName = [&calendar](int row) {
            const Date date = calendar.dates[row];
            return calendar.period == PeriodLength::Day ? periodText(date, PeriodLength::Day)
                                                        : toQt(isoText(date));
        };
    }
    return layout;
}

} // namespace stochtrans::ui
