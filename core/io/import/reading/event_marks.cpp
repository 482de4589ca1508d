#include "core/io/import/reading/event_marks.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"

#include <algorithm>
#include <map>
#include <set>

namespace stochtrans {

EventMarks::EventMarks(TableReader& reader, const NameIndex& consumers) : reader_(reader)
{
    const Layout& layout = reader.layout();
    for (int column = 0; column < std::ssize(layout.roles); ++column)
        if (layout.roles[column] == roles::event) {
            const QString heading = reader.name(layout.headerRow, column);
            columns_.push_back(
                {column, readEventHeading(heading.isEmpty() ? reader.grid().columnName(column) : heading,
                                          consumers)});
        }
}

bool EventMarks::isOn(int row, int column) const
{
    const Grid::Cell* cell = reader_.grid().find(row, column);
    if (cell == nullptr || cell->length == 0)
        return cell != nullptr && cell->number != 0;
    return reader_.grid().view(*cell) != u"0" &&
           parseEvent(reader_.grid().text(row, column), true).value_or(true);
}

bool EventMarks::isAnyOn(int row) const
{
    return std::ranges::any_of(columns_, [&](const Column& own) { return isOn(row, own.column); });
}

void EventMarks::add(int row, int label, std::optional<int> consumer)
{
    for (Column& own : columns_)
        own.marks.push_back(
            {label, own.heading.consumer.value_or(consumer.value_or(everyone)), isOn(row, own.column)});
}

QString EventMarks::objectionTo(const Column& own, const Scenario& scenario) const
{
    if (!isDated(scenario))
        return "events need dates";
    if (reader_.isVerbatim())
        return {};
    if (std::ranges::adjacent_find(own.marks, [](const Mark& a, const Mark& b) {
            return a.label == b.label && a.consumer == b.consumer && a.isOn != b.isOn;
        }) != own.marks.end())
        return "the rows of one consumer and date differ in it";
    std::map<int, bool> firstMarks;
    const bool changes = std::ranges::any_of(own.marks, [&](const Mark& mark) {
        return firstMarks.emplace(mark.consumer, mark.isOn).first->second != mark.isOn;
    });
    const bool isAnnounced = firstMarks.size() > 1 && firstMarks.contains(everyone) && firstMarks[everyone];
    return changes || isAnnounced ||
                   std::ranges::count(scenario.calendar.events, own.heading.name, &Event::name) > 0
               ? QString()
               : "it never changes";
}

void EventMarks::store(const Column& own, std::span<const Date> labelDates, Scenario& scenario)
{
    const PeriodLength length = scenario.calendar.period;
    // For each period, whether each consumer has the event on any of its days.
    struct Said {
        Date date;
        std::map<int, bool> byConsumer = {};
    };
    std::map<int, Said> said;
    for (const Mark& mark : own.marks) {
        const Date date = labelDates[mark.label];
        Said& period = said.try_emplace(periodNumber(date, length), Said{date}).first->second;
        period.date = mark.isOn ? date : period.date;
        period.byConsumer[mark.consumer] |= mark.isOn;
    }
    std::map<int, std::set<Date>> dates; // By consumer.
    if (!own.heading.consumer)
        dates[everyone];
    for (const auto& [number, period] : said) {
        const bool isShared =
            !own.heading.consumer &&
            std::ranges::all_of(period.byConsumer, [](const auto& entry) { return entry.second; });
        for (const auto& [consumer, isOn] : period.byConsumer)
            if (std::set<Date>& its = dates[consumer]; isOn)
                (isShared ? dates[everyone] : its).insert(period.date);
    }
    eventNamed(scenario.calendar.events, own.heading.name);
    for (auto& [consumer, fresh] : dates) {
        std::vector<Event>& events =
            consumer == everyone ? scenario.calendar.events : scenario.consumers[consumer].events;
        Event& event = eventNamed(events, own.heading.name);
        for (const Date date : event.dates)
            if (!said.contains(periodNumber(date, length)))
                fresh.insert(date);
        event.dates.assign(fresh.begin(), fresh.end());
        if (consumer != everyone)
            std::erase_if(events, [](const Event& local) { return local.dates.empty(); });
    }
}

void EventMarks::store(std::span<const Date> labelDates, Scenario& scenario)
{
    QStringList taken;
    for (Column& own : columns_) {
        std::ranges::sort(own.marks);
        const QString name = toQt(own.heading.name);
        if (const QString objection = objectionTo(own, scenario); !objection.isEmpty()) {
            reader_.note(QStringLiteral("left out %1, as %2").arg(quotation(name), objection));
            continue;
        }
        store(own, labelDates, scenario);
        taken << name;
    }
    taken.removeDuplicates();
    if (!taken.isEmpty() && !reader_.isVerbatim())
        reader_.note(QStringLiteral("took %1 for %2")
                         .arg(quotations(taken), taken.size() > 1 ? "events" : "an event"));
}

} // namespace stochtrans
