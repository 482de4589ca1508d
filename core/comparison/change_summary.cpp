#include "core/comparison/differences.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/fields.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/random/family.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

namespace stochtrans {
namespace {

/// With `byDate`, records are compared elsewhere. Otherwise a history that only grew is unchanged.
bool keepsDemand(const Demand& was, const Demand& is, bool byDate)
{
    const bool isHistory = was.type == DemandType::History;
    const std::size_t compared = isHistory ? std::min(was.values.size(), is.values.size()) : is.values.size();
    return was.type == is.type && was.probabilities == is.probabilities &&
           ((isHistory && byDate) || sameNumbers(was.values, std::span(is.values).first(compared))) &&
           std::ranges::all_of(familyOf(is.type).parameters, [&](const Parameter& own) {
               return isSameNumber(was.*own.member, is.*own.member);
           });
}

struct Count {
    long long count = 0;
    std::string noun;
    std::string rest;
};

using Parts = std::vector<Count>;
/// What was added, changed and removed.
using ChangeCounts = std::array<Parts, 3>;

void add(Parts& parts, long long count, std::string_view noun, std::string_view rest = {})
{
    if (count > 0)
        parts.push_back({count, std::string(noun), std::string(rest)});
}

/// Products share their sites and periods, so of each count the largest is kept.
void takeIn(Parts& parts, const Parts& more)
{
    for (const Count& own : more)
        if (const auto same = std::ranges::find_if(
                parts, [&](const Count& part) { return part.noun == own.noun && part.rest == own.rest; });
            same != parts.end())
            same->count = std::max(same->count, own.count);
        else
            parts.push_back(own);
}

std::string listed(const Parts& parts)
{
    std::string text;
    for (const Count& part : parts)
        text += (text.empty() ? "" : ", ") + counted(part.count, part.noun) + part.rest;
    return text.empty() ? "nothing" : text;
}

class ChangeTally {
public:
    ChangeTally(const Scenario& before, const Scenario& after) : before_(before), after_(after)
    {
        const Origins suppliers = countRows(before.suppliers, after.suppliers, "supplier");
        const Origins consumers = countRows(before.consumers, after.consumers, "consumer");
        countEntries(suppliers, consumers);
        countEvents(consumers);
        const int kept = isByDate()      ? countSharedDates(consumers)
                         : keepsHistory_ ? std::min(periodCount(before), periodCount(after))
                                         : 0;
        add(added_, periodCount(after) - kept, "period", " of history");
        add(removed_, periodCount(before) - kept, "period", " of history");
    }

    [[nodiscard]] ChangeCounts counts() const { return {added_, changed_, removed_}; }

private:
    template <typename Row>
    Origins countRows(const std::vector<Row>& before, const std::vector<Row>& after, std::string_view noun)
    {
        Origins origins = matchByName(before, after);
        int changed = 0;
        for (std::size_t k = 0; k < after.size(); ++k)
            if (const auto origin = origins[k])
                changed += isUnchanged(before[*origin], after[k]) ? 0 : 1;
        add(added_, std::ranges::count(origins, std::optional<int>()), noun);
        add(changed_, changed, noun);
        add(removed_, std::ranges::count(matchByName(after, before), std::optional<int>()), noun);
        return origins;
    }

    template <typename Row>
    bool isUnchanged(const Row& was, const Row& is)
    {
        if constexpr (std::is_same_v<Row, Consumer>)
            if (!keepsDemand(was.demand, is.demand, isByDate())) {
                keepsHistory_ = keepsHistory_ && was.demand.type != DemandType::History;
                return false;
            }
        return isSameLocation(was.location, is.location) &&
               std::ranges::all_of(fields::of<Row>(), [&](const RowField<Row>& field) {
                   return isSameNumber(field.get(was), field.get(is));
               });
    }

    [[nodiscard]] bool isByDate() const
    {
        return isDated(before_) && isDated(after_) && before_.calendar.period == after_.calendar.period;
    }

    void countEvents(const Origins& consumers)
    {
        std::set<std::string> changed;
        const auto compare = [&](const std::vector<Event>& was, const std::vector<Event>& is) {
            for (const auto& [some, others] : {std::pair(&was, &is), {&is, &was}})
                for (const Event& event : *some)
                    if (std::ranges::find(*others, event) == others->end())
                        changed.insert(event.name);
        };
        compare(before_.calendar.events, after_.calendar.events);
        for (std::size_t j = 0; j < consumers.size(); ++j)
            if (const auto origin = consumers[j])
                compare(before_.consumers[*origin].events, after_.consumers[j].events);
        add(changed_, std::ssize(changed), "event");
    }

    /// Also counts those among them whose records have changed.
    int countSharedDates(const Origins& consumers)
    {
        std::unordered_map<int, std::size_t> places;
        for (std::size_t k = 0; k < before_.calendar.dates.size(); ++k)
            places.emplace(periodNumber(before_.calendar.dates[k], before_.calendar.period), k);
        const auto recordAt = [](const Consumer& consumer, std::size_t period) {
            return period < recordsOf(consumer).size() ? recordsOf(consumer)[period] : missing;
        };
        int shared = 0;
        int changed = 0;
        for (std::size_t k = 0; k < after_.calendar.dates.size(); ++k) {
            const auto place = places.find(periodNumber(after_.calendar.dates[k], after_.calendar.period));
            if (place == places.end())
                continue;
            bool isSame = true;
            for (std::size_t j = 0; j < consumers.size() && isSame; ++j)
                isSame = !consumers[j] ||
                         isSameNumber(recordAt(before_.consumers[consumers[j].value_or(0)], place->second),
                                      recordAt(after_.consumers[j], k));
            ++shared;
            changed += isSame ? 0 : 1;
        }
        add(changed_, changed, "period", " of history");
        return shared;
    }

    void countLinks(const TableField& field)
    {
        const std::vector<LinkChange> changes = linkChanges(before_, after_, field);
        const auto added = std::ranges::count(changes, 0, &LinkChange::before);
        const auto removed = std::ranges::count(changes, 0, &LinkChange::after);
        const std::string noun = std::string(field.key) + " link";
        add(added_, added, noun);
        add(removed_, removed, noun);
        add(changed_, std::ssize(changes) - added - removed, noun);
    }

    void countEntries(const Origins& suppliers, const Origins& consumers)
    {
        for (const TableField& field : fields::tables) {
            if (field.accessLinks != nullptr) {
                countLinks(field);
                continue;
            }
            const Origins& rows = field.isSquare() ? consumers : suppliers;
            long long opened = 0;
            long long closed = 0;
            long long changed = 0;
            for (int i = 0;
                 i < std::ssize(rows) && !(field.table(before_).empty() && field.table(after_).empty()); ++i)
                for (int j = 0; j < std::ssize(consumers); ++j) {
                    const double was = rows[i] && consumers[j]
                                           ? field.at(before_, rows[i].value_or(0), consumers[j].value_or(0))
                                           : field.defaultAt(i, j);
                    const double is = field.at(after_, i, j);
                    const bool isCost = &field == &fields::cost;
                    if (!isSameNumber(was, is))
                        ++(isCost && was == closedRoute  ? opened
                           : isCost && is == closedRoute ? closed
                                                         : changed);
                }
            add(added_, opened, "route");
            add(removed_, closed, "route");
            add(changed_, changed, "value", " of " + std::string(field.label));
        }
    }

    const Scenario& before_;
    const Scenario& after_;
    bool keepsHistory_ = true;
    Parts added_;
    Parts changed_;
    Parts removed_;
};

} // namespace

std::string changeSummary(const Scenario& before, const Scenario& after)
{
    ChangeCounts all;
    auto& [added, changed, removed] = all;
    const Origins origins = matchProducts(before, after);
    add(added, std::ranges::count(origins, std::optional<int>()), "product");
    add(removed, std::ranges::count(matchProducts(after, before), std::optional<int>()), "product");
    long long resized = 0;
    for (int product = 0; product < std::ssize(origins); ++product)
        if (const std::optional<int> origin = origins[product]) {
            const Scenario was = productScenario(before, *origin);
            const Scenario is = productScenario(after, product);
            resized += sizeOf(before, *origin) != sizeOf(after, product) || was.pack != is.pack ? 1 : 0;
            const ChangeCounts own = ChangeTally(was, is).counts();
            for (std::size_t k = 0; k < all.size(); ++k)
                takeIn(all.at(k), own.at(k));
        }
    add(changed, resized, "product");
    add(changed, before.tariff == after.tariff ? 0 : 1, "rate");
    const std::vector<LimitChange> limits = limitChanges(before, after);
    const auto fresh = std::ranges::count(limits, std::optional<double>(), &LimitChange::before);
    const auto gone = std::ranges::count(limits, std::optional<double>(), &LimitChange::after);
    add(added, fresh, "limit");
    add(changed, std::ssize(limits) - fresh - gone, "limit");
    add(removed, gone, "limit");
    return fmt::format("Added: {}. Changed: {}. Removed: {}.", listed(added), listed(changed),
                       listed(removed));
}

} // namespace stochtrans
