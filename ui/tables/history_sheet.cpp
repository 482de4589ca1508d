#include "ui/tables/history_sheet.h"

#include "core/io/tables/dates.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/support/text.h"
#include "ui/tables/sheet_model.h"

#include <QLocale>

#include <algorithm>
#include <array>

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

} // namespace

HistorySheet::HistorySheet(Document& document, QObject* parent) : ProjectSheet(document, parent)
{
    followDocument();
}

const std::vector<Event>& HistorySheet::eventsAt(std::optional<int> consumer) const
{
    return consumer ? needs()[*consumer].events : events_;
}

void HistorySheet::reread()
{
    events_ = eventsOf(project(), product());
    const bool hasDates =
        std::ssize(project().calendar.dates) == periodCount(project()) && isDated(project());
    const auto addEvents = [&](std::optional<int> consumer) {
        for (int event = 0; hasDates && event < std::ssize(eventsAt(consumer)); ++event)
            specs_.push_back({Kind::Event, consumer, event});
    };
    specs_.clear();
    specs_.push_back({Kind::Weight});
    addEvents(std::nullopt);
    for (int j = 0; j < project().consumerCount(); ++j)
        if (hasHistory(needs()[j])) {
            specs_.push_back({Kind::Records, j});
            addEvents(j);
        }
    if (hasDates) // It heads each row too, so its column is only there to change it.
        specs_.push_back({Kind::Date});
    if (std::ranges::count(specs_, Kind::Records, &ColumnSpec::kind) == 0)
        specs_.clear();
}

SheetModel::Shape HistorySheet::shape() const
{
    return specs_.empty() ? Shape()
                          : Shape{periodCount(project()), static_cast<int>(specs_.size()), true, true};
}

QVariant HistorySheet::rowHeading(int row, int role) const
{
    // The date stays in sight when the table scrolls, and the filter finds it.
    if (specs_.empty() || specs_.back().kind != Kind::Date)
        return ProjectSheet::rowHeading(row, role);
    const Date date = project().calendar.dates[row];
    return heading(role, project().calendar.period == PeriodLength::Day ? periodText(date, PeriodLength::Day)
                                                                        : toQt(isoText(date)));
}

QVariant HistorySheet::columnHeading(int column, int role) const
{
    const ColumnSpec& spec = specs_[column];
    const QString consumer = spec.consumer ? toQt(project().consumers[*spec.consumer].name) : QString();
    switch (spec.kind) {
    case Kind::Date:
        return heading(role, tr("Date"));
    case Kind::Weight:
        return heading(role, tr("Weight"),
                       "How much the period counts. Zero leaves it out; a forecast heeds nothing else.");
    case Kind::Event:
        return heading(role,
                       toQt(eventsAt(spec.consumer)[spec.event].name) +
                           (spec.consumer ? " @ " + consumer : QString()),
                       "Whether the event took place. Those that are yet to come are ticked beside the date "
                       "to plan for.");
    case Kind::Records:
        break;
    }
    return heading(role, consumer);
}

ProjectSheet::Content HistorySheet::content(int row, int column) const
{
    const ColumnSpec& spec = specs_[column];
    const Calendar& calendar = project().calendar;
    if (spec.kind == Kind::Date)
        return {toQt(isoText(calendar.dates[row]))};
    if (spec.kind == Kind::Event) {
        const bool isOn =
            takesPlace(eventsAt(spec.consumer)[spec.event], calendar.dates[row], calendar.period);
        Content flag = contentOf(isOn ? 1 : 0, true);
        flag.isMuted = !isOn;
        return flag;
    }
    const std::vector<double>& values =
        spec.consumer ? recordsOf(needs()[*spec.consumer]) : project().historyWeights;
    if (spec.kind == Kind::Weight && values.empty())
        return {.value = 1.0, .isMuted = true};
    return {row < std::ssize(values) ? values[row] : missing};
}

Place HistorySheet::placeOf(int row, int column) const
{
    constexpr std::array keys{"dates", "history_weights", "events", "values"};
    return {Section::History, keys.at(static_cast<std::size_t>(specs_[column].kind)), row,
            specs_[column].consumer};
}

void HistorySheet::store(Project& project, std::span<const Entry> entries) const
{
    for (const Entry& entry : entries)
        storeEntry(project, entry);
}

void HistorySheet::storeEntry(Project& project, const Entry& entry) const
{
    const auto& [row, column, text] = entry;
    std::vector<Need>& needs = project.products[product()].needs;
    const ColumnSpec& spec = specs_[column];
    Calendar& calendar = project.calendar;
    if (spec.kind == Kind::Date) {
        if (!meansNothing(text)) // Clearing a row takes its records, and leaves its date.
            calendar.dates[row] = typedDate(text);
    } else if (spec.kind == Kind::Event) {
        const std::string& name = eventsAt(spec.consumer)[spec.event].name;
        const bool isOn = !meansNothing(text) && readFlag(name, text);
        if (spec.consumer)
            setTakesPlace(needs[*spec.consumer].events[spec.event], calendar.dates[row], calendar.period,
                          isOn);
        else
            setTakesPlace(project, product(), name, calendar.dates[row], isOn);
    } else {
        const double blank = spec.consumer ? missing : 1;
        std::vector<double>& values =
            spec.consumer ? recordsOf(needs[*spec.consumer]) : project.historyWeights;
        if (row >= std::ssize(values))
            values.resize(periodCount(project), blank);
        values[row] = readNumber(project, text, blank);
    }
}

void HistorySheet::appendRows(Project& project, int count) const
{
    if (specs_.empty())
        throw InputError(
            "No consumer's demand is history yet. Import a history, or choose History as a distribution.");
    addPeriods(project, count);
}

void HistorySheet::eraseRows(Project& project, std::span<const int> rows) const
{
    removePeriods(project, rows);
}

} // namespace stochtrans::ui
