#include "core/comparison/differences.h"

#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/project/shared_limits.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace stochtrans {
namespace {

std::string shown(std::optional<double> value)
{
    return value == byDistance ? "by distance" : value && std::isfinite(*value) ? brief(*value, 10) : "none";
}

std::string shown(const std::optional<Location>& location)
{
    return location ? shown(location->latitude) + " N, " + shown(location->longitude) + " E" : "none";
}

std::string shown(const std::optional<Tariff>& tariff)
{
    return tariff ? shown(tariff->rate) + " a km, road factor " + shown(tariff->detour) : "none";
}

std::string shown(std::optional<Date> date)
{
    return date ? isoText(*date) : "no date";
}

std::string yesOrNo(bool value)
{
    return value ? "yes" : "no";
}

enum class Fate { Added, Changed, Removed };

/// Of a value that differs, where `none` says that the thing is not there.
Fate fateOf(std::optional<double> was, std::optional<double> is, std::optional<double> none)
{
    return was == none ? Fate::Added : is == none ? Fate::Removed : Fate::Changed;
}

/// How many things of one kind have had the same fate, such as: 2 periods of history.
struct ChangeCount {
    Fate fate;
    long long count = 0;
    std::string noun;
    std::string rest;
};

/// The one walk over two projects. It counts every change, and words the first `mostListed`.
class Comparison {
public:
    Comparison(const Project& before, const Project& after, std::size_t mostListed)
        : before_(before), after_(after), mostListed_(mostListed),
          suppliers_(matchByName(before.suppliers, after.suppliers)),
          consumers_(matchByName(before.consumers, after.consumers)),
          keptSuppliers_(matchByName(after.suppliers, before.suppliers)),
          keptConsumers_(matchByName(after.consumers, before.consumers))
    {
        compareProducts();
        compareSettings();
        compareLimits();
        if (unlisted_ > 0)
            changes_.push_back({fmt::format("... and {} more", unlisted_), "", ""});
    }

    [[nodiscard]] std::vector<InputChange> takeChanges() { return std::move(changes_); }

    [[nodiscard]] std::string summaryOf(Fate fate) const
    {
        std::string text;
        for (const ChangeCount& part : counts_)
            if (part.fate == fate)
                text += (text.empty() ? "" : ", ") + counted(part.count, part.noun) + part.rest;
        return text.empty() ? "nothing" : text;
    }

private:
    /// Products share their sites and periods, so of each count the largest is kept.
    void count(Fate fate, long long count, std::string noun, std::string rest = {})
    {
        const auto same = std::ranges::find_if(counts_, [&](const ChangeCount& own) {
            return own.fate == fate && own.noun == noun && own.rest == rest;
        });
        if (same != counts_.end())
            same->count = std::max(same->count, count);
        else if (count > 0)
            counts_.push_back({fate, count, std::move(noun), std::move(rest)});
    }

    /// Whether the next change is to be listed. If not, it counts among the rest.
    bool hasRoom()
    {
        unlisted_ += changes_.size() < mostListed_ ? 0 : 1;
        return changes_.size() < mostListed_;
    }

    void note(std::string_view what, std::string before, std::string after)
    {
        if (before != after && hasRoom())
            changes_.push_back({std::string(what), std::move(before), std::move(after)});
    }

    void noteUnless(bool isSame, std::string_view what)
    {
        note(what, "as before", isSame ? "as before" : "changed");
    }

    /// `compare` takes the places of a row that both have, and says whether it has changed.
    template <typename Named, typename Compare>
    void compareRows(const std::vector<Named>& before, const std::vector<Named>& after,
                     const Origins& origins, const Origins& successors, const std::string& noun,
                     Compare compare)
    {
        const std::string title = static_cast<char>(std::toupper(noun.front())) + noun.substr(1) + " ";
        count(Fate::Added, std::ranges::count(origins, std::optional<int>()), noun);
        count(Fate::Removed, std::ranges::count(successors, std::optional<int>()), noun);
        long long changed = 0;
        for (int k = 0; k < std::ssize(after); ++k)
            if (const std::optional<int> origin = origins[k])
                changed += compare(*origin, k) ? 1 : 0;
            else
                note(title + after[k].name, "absent", "added");
        for (std::size_t k = 0; k < before.size(); ++k)
            if (!successors[k])
                note(title + before[k].name, "present", "removed");
        count(Fate::Changed, changed, noun);
    }

    template <typename Row>
    bool compareFields(const Row& was, const Row& is, std::string_view suffix)
    {
        bool differs = false;
        for (const RowField<Row>& field : fields::of<Row>())
            if (!isSameNumber(field.get(was), field.get(is))) {
                const auto text = [&](const Row& row) {
                    return field.isFlag() ? yesOrNo(field.get(row) != 0) : shown(field.get(row));
                };
                note(fmt::format("{}{}", field.label, suffix), text(was), text(is));
                differs = true;
            }
        return differs;
    }

    template <typename Row>
    bool compareSite(const Site& old, const Site& site, const Row& was, const Row& is)
    {
        if (old.location != site.location)
            note("Place of " + site.name, shown(old.location), shown(site.location));
        return compareFields(was, is, " of " + site.name) || old.location != site.location;
    }

    /// A change that every product has is told once.
    void compareProducts()
    {

        std::vector<std::pair<int, std::vector<InputChange>>> lists;
        std::map<InputChange, std::size_t> sharers;
        compareRows(before_.products, after_.products, matchProducts(before_, after_),
                    matchProducts(after_, before_), "product", [&](int was, int is) {
                        std::vector<InputChange> others = std::exchange(changes_, {});
                        compareProduct(was, is);
                        const bool differs = compareFields(before_.products[was], after_.products[is], "");
                        for (const InputChange& change : changes_)
                            ++sharers[change];
                        lists.emplace_back(is, std::exchange(changes_, std::move(others)));
                        return differs;
                    });
        for (const auto& [product, list] : lists)
            for (const InputChange& change : list)
                if (sharers[change] < lists.size())
                    note(after_.products[product].name + ": " + change.what, change.before, change.after);
                else if (product == lists.front().first)
                    note(change.what, change.before, change.after);
    }

    void compareProduct(int origin, int product)
    {
        const ProductView was = viewOf(before_, origin);
        const ProductView is = viewOf(after_, product);
        const int oldPeriods = periodCount(was.needs);
        const int periods = periodCount(is.needs);
        const bool isByDate = oldPeriods > 0 && periods > 0 && isDated(before_) && isDated(after_) &&
                              before_.calendar.period == after_.calendar.period;
        bool keepsHistory = true;
        std::set<std::string> events;
        compareRows(before_.suppliers, after_.suppliers, suppliers_, keptSuppliers_, "supplier",
                    [&](int old, int i) {
                        return compareSite(before_.suppliers[old], after_.suppliers[i], was.supplies[old],
                                           is.supplies[i]);
                    });
        compareRows(
            before_.consumers, after_.consumers, consumers_, keptConsumers_, "consumer", [&](int old, int j) {
                const Site& site = after_.consumers[j];
                compareEvents(was.needs[old].events, is.needs[j].events, "Events at " + site.name, events);
                const bool differs = compareDemand(was.needs[old], is.needs[j], site.name, isByDate);
                keepsHistory =
                    keepsHistory && !(differs && was.needs[old].demand.type == DemandType::History);
                return compareSite(before_.consumers[old], site, was.needs[old], is.needs[j]) || differs;
            });
        for (const TableField& field : fields::tables)
            if (field.takesLinks())
                compareLinks(field, field.of(was), field.of(is));
            else if (!field.of(was).table.empty() || !field.of(is).table.empty())
                compareTable(field, field.of(was), field.of(is));
        note("Common correlation", shown(fields::correlation.of(was).common),
             shown(fields::correlation.of(is).common));
        if (oldPeriods > 0 || periods > 0)
            compareEvents(eventsOf(before_, origin), eventsOf(after_, product), "Events", events);
        count(Fate::Changed, std::ssize(events), "event");
        const int kept = isByDate       ? compareByDate(was.needs, is.needs)
                         : keepsHistory ? std::min(oldPeriods, periods)
                                        : 0;
        count(Fate::Added, periods - kept, "period", " of history");
        count(Fate::Removed, oldPeriods - kept, "period", " of history");
    }

    void compareEvents(const std::vector<Event>& was, const std::vector<Event>& is, std::string_view what,
                       std::set<std::string>& changed)
    {
        noteUnless(was == is, what);
        for (const auto& [some, others] : {std::pair(&was, &is), {&is, &was}})
            for (const Event& event : *some)
                if (std::ranges::find(*others, event) == others->end())
                    changed.insert(event.name);
    }

    /// Returns whether it differs in more than records that are compared by date, or that were appended.
    bool compareDemand(const Need& old, const Need& need, const std::string& consumer, bool isByDate)
    {
        const Demand& was = old.demand;
        const Demand& is = need.demand;
        if (was == is && sameNumbers(old.records, need.records))
            return false;
        const bool keepsOdds = sameNumbers(was.probabilities, is.probabilities);
        const bool keepsValues = sameNumbers(was.values, is.values);
        const bool hidesChange = describe(was) == describe(is) &&
                                 !(keepsOdds && keepsValues && sameNumbers(old.records, need.records));
        note("Demand of " + consumer, describe(was), describe(is) + (hidesChange ? ", changed" : ""));
        if (was.type == DemandType::History && is.type == was.type)
            return !isByDate && !sameNumbers(was.values, std::span(is.values).first(
                                                             std::min(was.values.size(), is.values.size())));
        return was.type != is.type || !keepsOdds || !keepsValues ||
               std::ranges::any_of(familyOf(is.type).parameters, [&](const Parameter& own) {
                   return !isSameNumber(was.*own.member, is.*own.member);
               });
    }

    /// Returns how many periods both have.
    int compareByDate(std::span<const Need> was, std::span<const Need> is)
    {
        std::unordered_map<int, std::size_t> places;
        for (std::size_t k = 0; k < before_.calendar.dates.size(); ++k)
            places.emplace(periodNumber(before_.calendar.dates[k], before_.calendar.period), k);
        const auto recordAt = [](const Need& need, std::size_t period) {
            return period < recordsOf(need).size() ? recordsOf(need)[period] : missing;
        };
        int shared = 0;
        int changed = 0;
        for (std::size_t k = 0; k < after_.calendar.dates.size(); ++k) {
            const auto place = places.find(periodNumber(after_.calendar.dates[k], after_.calendar.period));
            if (place == places.end())
                continue;
            bool isSame = true;
            for (std::size_t j = 0; j < is.size() && isSame; ++j)
                isSame =
                    !consumers_[j] ||
                    isSameNumber(recordAt(was[consumers_[j].value_or(0)], place->second), recordAt(is[j], k));
            ++shared;
            changed += isSame ? 0 : 1;
        }
        count(Fate::Changed, changed, "period", " of history");
        return shared;
    }

    void noteEntry(const TableField& field, int row, int column, double was, double is)
    {
        if (!hasRoom())
            return;
        const std::string place = describe(after_, {field.section, std::string(field.key), row, column});
        const auto text = [&](double value) {
            return &field == &fields::cost && value == closedRoute ? "closed" : shown(value);
        };
        changes_.push_back(
            {field.isSquare() ? place : fmt::format("{}: {}", place, field.label), text(was), text(is)});
    }

    /// The entries of a new site are counted, but not listed.
    void compareTable(const TableField& field, const Matrix& before, const Matrix& after)
    {
        const Origins& rows = field.isSquare() ? consumers_ : suppliers_;
        std::map<Fate, long long> entries;
        for (int i = 0; i < std::ssize(rows); ++i)
            for (int j = 0; j < std::ssize(consumers_); ++j) {
                const std::optional<int> row = rows[i];
                const std::optional<int> column = consumers_[j];
                const double was = row && column ? field.at(before, *row, *column) : field.defaultAt(i, j);
                const double is = field.at(after, i, j);
                if (was == is || isSameNumber(was, is))
                    continue;
                ++entries[&field == &fields::cost ? fateOf(was, is, closedRoute) : Fate::Changed];
                if (row && column)
                    noteEntry(field, i, j, was, is);
            }
        for (const auto& [fate, number] : entries)
            fate == Fate::Changed ? count(fate, number, "value", " of " + std::string(field.label))
                                  : count(fate, number, "route");
    }

    /// Links that went with a consumer are left out.
    void compareLinks(const TableField& field, const Matrix& before, const Matrix& after)
    {
        if (before == after && consumers_ == unchanged(before_.consumerCount()))
            return;
        std::map<std::pair<int, int>, std::pair<double, double>> shares;
        const auto sharesAt = [&](int row, int column) -> auto&
        {
            return shares
                .try_emplace({row, column}, field.defaultAt(row, column), field.defaultAt(row, column))
                .first->second;
        };
        for (const Link& link : linksOf(before))
            if (const auto row = keptConsumers_[link.row], column = keptConsumers_[link.column];
                row && column)
                sharesAt(*row, *column).first = link.value;
        for (const Link& link : linksOf(after))
            sharesAt(link.row, link.column).second = link.value;
        std::map<Fate, long long> links;
        for (const auto& [place, share] : shares)
            if (!isSameNumber(share.first, share.second)) {
                ++links[fateOf(share.first, share.second, 0)];
                noteEntry(field, place.first, place.second, share.first, share.second);
            }
        for (const auto& [fate, number] : links)
            count(fate, number, std::string(field.key) + " link");
    }

    void compareSettings()
    {
        note("Rate for distance", shown(before_.tariff), shown(after_.tariff));
        count(Fate::Changed, before_.tariff == after_.tariff ? 0 : 1, "rate");
        noteUnless(sameNumbers(before_.historyWeights, after_.historyWeights), "Weights of history");
        note("Zeros are closed days", yesOrNo(before_.zerosAreClosed), yesOrNo(after_.zerosAreClosed));
        note("Plan for", shown(plannedDate(before_)), shown(plannedDate(after_)));
        noteUnless(before_.calendar.dates == after_.calendar.dates, "Dates of history");
        note("Whole units", yesOrNo(before_.wholeUnits), yesOrNo(after_.wholeUnits));
        note("Pack", shown(before_.pack), shown(after_.pack));
        note("Meet all demand", yesOrNo(before_.meetDemand), yesOrNo(after_.meetDemand));
        for (const Choice& choice : solverChoices())
            note(choice.label, std::string(choice.word(before_.solver)),
                 std::string(choice.word(after_.solver)));
        for (const Setting& setting : solverSettings())
            note(setting.label, shown(setting.value(before_.solver)), shown(setting.value(after_.solver)));
    }

    void compareLimits()
    {
        std::map<std::string, std::pair<std::optional<double>, std::optional<double>>> loads;
        for (const Limit& limit : before_.limits)
            loads[routesOf(before_, limit)].first = limit.load;
        for (const Limit& limit : after_.limits)
            loads[routesOf(after_, limit)].second = limit.load;
        std::map<Fate, long long> limits;
        for (const auto& [routes, load] : loads)
            if (!isSameNumber(load.first, load.second)) {
                ++limits[fateOf(load.first, load.second, std::nullopt)];
                note("Limit " + routes, shown(load.first), shown(load.second));
            }
        for (const auto& [fate, number] : limits)
            count(fate, number, "limit");
    }

    const Project& before_;
    const Project& after_;
    std::size_t mostListed_;
    Origins suppliers_; ///< For each row of the later project, its place in the earlier...
    Origins consumers_;
    Origins keptSuppliers_; ///< ...and the other way round.
    Origins keptConsumers_;
    std::vector<InputChange> changes_;
    std::size_t unlisted_ = 0;
    std::vector<ChangeCount> counts_;
};

} // namespace

std::vector<InputChange> inputChanges(const Project& before, const Project& after)
{
    constexpr std::size_t mostListed = 2000;
    return Comparison(before, after, mostListed).takeChanges();
}

std::string changeSummary(const Project& before, const Project& after)
{
    const Comparison comparison(before, after, 0);
    return fmt::format("Added: {}. Changed: {}. Removed: {}.", comparison.summaryOf(Fate::Added),
                       comparison.summaryOf(Fate::Changed), comparison.summaryOf(Fate::Removed));
}

std::vector<ShipmentChange> planChanges(const Outline& beforeOutline, const Plan& before,
                                        const Outline& afterOutline, const Plan& after)
{
    std::vector<ShipmentChange> changes;
    const Plan carried = carryOver(beforeOutline, before, afterOutline);
    for (int i = 0; i < after.rows(); ++i)
        for (int j = 0; j < after.columns(); ++j)
            if (std::abs(after(i, j) - carried(i, j)) > 1e-4 * std::max(after(i, j), carried(i, j)))
                changes.push_back({afterOutline.suppliers[i].name, afterOutline.consumers[j].name,
                                   carried(i, j), after(i, j)});
    const Origins suppliers = matchByName(afterOutline.suppliers, beforeOutline.suppliers);
    const Origins consumers = matchByName(afterOutline.consumers, beforeOutline.consumers);
    for (int i = 0; i < before.rows(); ++i)
        for (int j = 0; j < before.columns(); ++j)
            if (before(i, j) > 0 && (!suppliers[i] || !consumers[j]))
                changes.push_back(
                    {beforeOutline.suppliers[i].name, beforeOutline.consumers[j].name, before(i, j), 0});
    std::ranges::stable_sort(changes, std::greater(), [](const ShipmentChange& change) {
        return std::abs(change.after - change.before);
    });
    return changes;
}

} // namespace stochtrans
