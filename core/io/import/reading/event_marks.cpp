#include "core/io/import/reading/event_marks.h"

#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"

#include <QHash>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace stochtrans {
namespace {

QString ordinaryWord(const Grid& grid, int header, int column)
{
    QHash<QStringView, int> counts;
    for (int row = header + 1; row < grid.rowCount(); ++row)
        if (const Grid::Cell* cell = grid.find(row, column); cell != nullptr && cell->length > 1)
            ++counts[grid.view(*cell)];
    for (auto word = counts.cbegin(); word != counts.cend(); ++word)
        if (2 * word.value() > grid.rowCount() - header && !parseEvent(word.key().toString(), false))
            return word.key().toString();
    return {};
}

} // namespace

EventMarks::EventMarks(TableReader& reader, const NameIndex& consumers)
    : reader_(reader), consumerCount_(std::max(1, consumers.size()))
{
    const Layout& layout = reader.layout();
    for (int column = 0; column < std::ssize(layout.roles); ++column)
        if (layout.roles[column] == roles::event) {
            const QString heading = reader.grid().text(layout.headerRow, column);
            columns_.push_back(
                {column,
                 readEventHeading(heading.isEmpty() ? reader.grid().columnName(column) : heading, consumers),
                 reader.kind() == TableKind::History ? ordinaryWord(reader.grid(), layout.headerRow, column)
                                                     : QString()});
        }
}

bool EventMarks::isOn(int row, const Column& own) const
{
    const Grid& grid = reader_.grid();
    const Grid::Cell* cell = grid.find(row, own.column);
    if (cell == nullptr || cell->length == 0)
        return cell != nullptr && cell->number != 0;
    return grid.view(*cell) != u"0" && grid.view(*cell) != own.ordinary &&
           parseEvent(grid.text(row, own.column), true).value_or(true);
}

bool EventMarks::isAnyOn(int row) const
{
    return std::ranges::any_of(columns_, [&](const Column& own) { return isOn(row, own); });
}

void EventMarks::add(int row, int label, std::optional<int> consumer)
{
    // With products, `consumer` counts on through them, and a heading names one within the row's product.
    const int first = consumer.value_or(0) / consumerCount_ * consumerCount_;
    for (Column& own : columns_)
        own.marks.push_back(
            {label, own.heading.consumer ? first + *own.heading.consumer : consumer.value_or(everyone),
             isOn(row, own)});
}

QString EventMarks::objectionTo(const Column& own, const Project& project) const
{
    if (!isDated(project))
        return "events need dates";
    if (reader_.kind() == TableKind::Events)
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
                   std::ranges::count(project.calendar.events, own.heading.name, &Event::name) > 0
               ? QString()
               : "it never changes";
}

void EventMarks::store(const Column& own, std::span<const Date> labelDates, PeriodLength length,
                       std::vector<Event>& shared, const Needs& needs)
{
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
    std::set<int> named;
    for (const Mark& mark : own.marks)
        named.insert(mark.consumer);
    const auto isMost =
        [all = std::ranges::count_if(needs, [](const Need* need) { return !recordsOf(*need).empty(); })](
            const auto& some) { return some.contains(everyone) || 2 * std::ssize(some) > all; };
    const auto isAllOn = [](const Said& period) {
        return std::ranges::all_of(period.byConsumer, [](const auto& entry) { return entry.second; });
    };
    const bool speaksForAll = !own.heading.consumer && isMost(named);
    // If the consumers have never differed, the row of one that is open, or that announces it, holds for all.
    const bool hasDiffered = std::ranges::any_of(said, [&](const auto& entry) {
        return !isAllOn(entry.second) &&
               std::ranges::any_of(entry.second.byConsumer, [](const auto& mark) { return mark.second; });
    });
    std::map<int, std::set<Date>> dates; // By consumer.
    if (speaksForAll)
        dates[everyone];
    for (const auto& [number, period] : said) {
        const bool isShared = speaksForAll && isAllOn(period) && (!hasDiffered || isMost(period.byConsumer));
        for (const auto& [consumer, isOn] : period.byConsumer)
            if (std::set<Date>& its = dates[consumer]; isOn)
                (isShared ? dates[everyone] : its).insert(period.date);
    }
    eventNamed(shared, own.heading.name);
    for (auto& [consumer, fresh] : dates) {
        std::vector<Event>& events = consumer == everyone ? shared : needs[consumer]->events;
        Event& event = eventNamed(events, own.heading.name);
        for (const Date date : event.dates)
            if (!said.contains(periodNumber(date, length)))
                fresh.insert(date);
        event.dates.assign(fresh.begin(), fresh.end());
        if (consumer != everyone)
            std::erase_if(events, [](const Event& local) { return local.dates.empty(); });
    }
}

void EventMarks::storeForEach(const Column& own, std::span<const Date> labelDates, Project& project,
                              std::optional<int> product)
{
    for (const int each : productsMeant(project, product))
        if (periodCount(project.products[each].needs) > 0) {
            std::vector<Event> events = eventsOf(project, each);
            store(own, labelDates, project.calendar.period, events, needsOf(project, each));
            setEvents(project, each, events);
        }
}

void EventMarks::store(std::span<const Date> labelDates, Project& project, std::optional<int> product)
{
    QStringList taken;
    for (Column& own : columns_) {
        std::ranges::sort(own.marks, {},
                          [](const Mark& mark) { return std::tuple(mark.label, mark.consumer, mark.isOn); });
        const QString name = toQt(own.heading.name);
        for (const Event& known : project.calendar.events)
            if (toQt(known.name).compare(name, Qt::CaseInsensitive) == 0)
                own.heading.name = known.name;
        if (const QString objection = objectionTo(own, project); !objection.isEmpty()) {
            reader_.note(QStringLiteral("left out %1, as %2").arg(quotation(name), objection));
            continue;
        }
        if (reader_.hasProducts() && reader_.kind() == TableKind::History)
            store(own, labelDates, project.calendar.period, project.calendar.events, needsOf(project, {}));
        else
            storeForEach(own, labelDates, project, product);
        taken << name;
    }
    taken.removeDuplicates();
    if (!taken.isEmpty())
        reader_.note(QStringLiteral("took %1 for %2")
                         .arg(quotations(taken), taken.size() > 1 ? "events" : "an event"));
}

} // namespace stochtrans
