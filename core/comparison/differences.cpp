#include "core/comparison/differences.h"

#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/project/shared_limits.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace stochtrans {
namespace {

constexpr std::size_t mostListedChanges = 2000;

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

std::string yesOrNo(bool value)
{
    return value ? "yes" : "no";
}

std::string plannedText(const Scenario& scenario)
{
    const std::optional<Date> date = plannedDate(scenario);
    return date ? isoText(*date) : "no date";
}

class ChangeList {
public:
    ChangeList(const Scenario& before, const Scenario& after)
        : before_(before), after_(after), suppliers_(matchByName(before.suppliers, after.suppliers)),
          consumers_(matchByName(before.consumers, after.consumers))
    {
    }

    /// Adds to `unlisted` how many were too many.
    std::vector<InputChange> collect(std::size_t& unlisted)
    {
        compareRows(before_.suppliers, after_.suppliers, "Supplier");
        compareRows(before_.consumers, after_.consumers, "Consumer");
        for (const TableField& field : fields::tables)
            if (field.accessLinks != nullptr)
                compareLinks(field);
            else if (!field.table(before_).empty() || !field.table(after_).empty())
                compareTable(field);
        note("Rate for distance", shown(before_.tariff), shown(after_.tariff));
        note("Common correlation", shown(before_.correlation.common), shown(after_.correlation.common));
        if (!sameNumbers(before_.historyWeights, after_.historyWeights))
            add({"Weights of history", "as before", "changed"});
        note("Zeros are closed days", yesOrNo(before_.zerosAreClosed), yesOrNo(after_.zerosAreClosed));
        note("Plan for", plannedText(before_), plannedText(after_));
        if (before_.calendar.dates != after_.calendar.dates)
            add({"Dates of history", "as before", "changed"});
        if (before_.calendar.events != after_.calendar.events)
            add({"Events", "as before", "changed"});
        note("Whole units", yesOrNo(before_.wholeUnits), yesOrNo(after_.wholeUnits));
        note("Pack", shown(before_.pack), shown(after_.pack));
        note("Meet all demand", yesOrNo(before_.meetDemand), yesOrNo(after_.meetDemand));
        for (const Choice& choice : solverChoices())
            note(std::string(choice.label), std::string(choice.word(before_.solver)),
                 std::string(choice.word(after_.solver)));
        for (const Setting& setting : solverSettings())
            note(std::string(setting.label), shown(setting.value(before_.solver)),
                 shown(setting.value(after_.solver)));
        unlisted += count_ - changes_.size();
        return std::move(changes_);
    }

private:
    void add(InputChange change)
    {
        if (++count_ <= mostListedChanges)
            changes_.push_back(std::move(change));
    }

    void note(std::string what, std::string before, std::string after)
    {
        if (before != after)
            add({std::move(what), std::move(before), std::move(after)});
    }

    template <typename Row>
    void compareRow(const Row& was, const Row& is)
    {
        if constexpr (std::is_same_v<Row, Consumer>)
            compareDemand(was, is);
        if (!isSameLocation(was.location, is.location))
            add({"Place of " + is.name, shown(was.location), shown(is.location)});
        for (const RowField<Row>& field : fields::of<Row>()) {
            const auto text = [&](const Row& row) {
                return field.isFlag() ? yesOrNo(field.get(row) != 0) : shown(field.get(row));
            };
            note(fmt::format("{} of {}", field.label, is.name), text(was), text(is));
        }
    }

    void compareDemand(const Consumer& was, const Consumer& is)
    {
        const bool sameOutcomes = sameNumbers(was.demand.values, is.demand.values) &&
                                  sameNumbers(was.records, is.records) &&
                                  sameNumbers(was.demand.probabilities, is.demand.probabilities);
        if (was.events != is.events)
            add({"Events at " + is.name, "as before", "changed"});
        const bool looksTheSame = describe(was.demand) == describe(is.demand);
        note("Demand of " + is.name, describe(was.demand),
             describe(is.demand) + (looksTheSame && !sameOutcomes ? ", changed" : ""));
    }

    template <typename Row>
    void compareRows(const std::vector<Row>& before, const std::vector<Row>& after, const std::string& noun)
    {
        const Origins origins = matchByName(before, after);
        for (std::size_t k = 0; k < after.size(); ++k)
            if (const auto origin = origins[k])
                compareRow(before[*origin], after[k]);
            else
                add({noun + " " + after[k].name, "absent", "added"});
        const Origins survivors = matchByName(after, before);
        for (std::size_t k = 0; k < before.size(); ++k)
            if (!survivors[k])
                add({noun + " " + before[k].name, "present", "removed"});
    }

    void compareLinks(const TableField& field)
    {
        for (const LinkChange& change : linkChanges(before_, after_, field))
            add({describe(after_, {field.section, std::string(field.key), change.row, change.column}),
                 shown(change.before), shown(change.after)});
    }

    void compareTable(const TableField& field)
    {
        for (int row = 0; row < field.rows(after_); ++row)
            for (int column = 0; column < after_.consumerCount(); ++column) {
                const auto oldRow = (field.isSquare() ? consumers_ : suppliers_)[row];
                const auto oldColumn = consumers_[column];
                if (!oldRow || !oldColumn ||
                    field.at(before_, *oldRow, *oldColumn) == field.at(after_, row, column))
                    continue;
                const std::string place =
                    describe(after_, {field.section, std::string(field.key), row, column});
                const auto text = [&](double value) {
                    return &field == &fields::cost && value == closedRoute ? "closed" : shown(value);
                };
                add({field.isSquare() ? place : fmt::format("{}: {}", place, field.label),
                     text(field.at(before_, *oldRow, *oldColumn)), text(field.at(after_, row, column))});
            }
    }

    const Scenario& before_;
    const Scenario& after_;
    Origins suppliers_;
    Origins consumers_;
    std::vector<InputChange> changes_;
    std::size_t count_ = 0;
};

/// A change that every product has is told once.
std::vector<InputChange> productChanges(const Scenario& before, const Scenario& after, std::size_t& unlisted)
{
    std::vector<InputChange> changes;
    std::vector<std::pair<int, InputChange>> own;
    std::map<std::tuple<std::string, std::string, std::string>, int> sharers;
    int compared = 0;
    const Origins origins = matchProducts(before, after);
    for (int product = 0; product < std::ssize(origins); ++product) {
        const std::optional<int> origin = origins[product];
        if (!origin) {
            changes.push_back({"Product " + after.products[product].name, "absent", "added"});
            continue;
        }
        std::vector<InputChange> list =
            ChangeList(productScenario(before, *origin), productScenario(after, product)).collect(unlisted);
        if (const double was = sizeOf(before, *origin), is = sizeOf(after, product); !isSameNumber(was, is))
            list.push_back({"Size", shown(was), shown(is)});
        for (InputChange& change : list) {
            ++sharers[{change.what, change.before, change.after}];
            own.emplace_back(product, std::move(change));
        }
        ++compared;
    }
    for (int product = 0; const std::optional<int> survivor : matchProducts(after, before)) {
        if (!survivor)
            changes.push_back({"Product " + before.products[product].name, "present", "removed"});
        ++product;
    }
    for (auto& [product, change] : own)
        if (sharers[{change.what, change.before, change.after}] < compared)
            changes.push_back(
                {after.products[product].name + ": " + change.what, change.before, change.after});
        else if (product == own.front().first)
            changes.push_back(change);
    return changes;
}

} // namespace

std::vector<InputChange> inputChanges(const Scenario& before, const Scenario& after)
{
    std::size_t unlisted = 0;
    std::vector<InputChange> changes = before.products.empty() && after.products.empty()
                                           ? ChangeList(before, after).collect(unlisted)
                                           : productChanges(before, after, unlisted);
    for (const LimitChange& change : limitChanges(before, after))
        changes.push_back({"Limit " + change.routes, shown(change.before), shown(change.after)});
    if (const std::size_t count = changes.size() + unlisted; count > mostListedChanges) {
        changes.resize(std::min(changes.size(), mostListedChanges));
        changes.push_back({fmt::format("... and {} more", count - changes.size()), "", ""});
    }
    return changes;
}

std::vector<LimitChange> limitChanges(const Scenario& before, const Scenario& after)
{
    std::map<std::string, LimitChange> all;
    for (const auto& [scenario, side] :
         {std::pair(&before, &LimitChange::before), {&after, &LimitChange::after}})
        for (const Limit& limit : scenario->limits) {
            const std::string routes = routesOf(*scenario, limit);
            all.try_emplace(routes, LimitChange{routes}).first->second.*side = limit.load;
        }
    std::vector<LimitChange> changes;
    for (const auto& [routes, change] : all)
        if (!isSameNumber(change.before, change.after))
            changes.push_back(change);
    return changes;
}

std::vector<LinkChange> linkChanges(const Scenario& before, const Scenario& after, const TableField& field)
{
    const Origins successors = matchByName(after.consumers, before.consumers);
    std::vector<LinkChange> all;
    for (const Link& link : linksOf(before, field))
        if (const auto row = successors[link.row], column = successors[link.column]; row && column)
            all.push_back({*row, *column, link.value, field.defaultAt(*row, *column)});
    for (const Link& link : linksOf(after, field))
        all.push_back({link.row, link.column, field.defaultAt(link.row, link.column), link.value});
    const auto placeOf = [](const LinkChange& change) { return std::pair(change.row, change.column); };
    std::ranges::stable_sort(all, {}, placeOf);
    std::vector<LinkChange> changes;
    for (const LinkChange& change : all)
        if (!changes.empty() && placeOf(changes.back()) == placeOf(change))
            changes.back().after = change.after;
        else
            changes.push_back(change);
    std::erase_if(changes,
                  [](const LinkChange& change) { return isSameNumber(change.before, change.after); });
    return changes;
}

std::vector<ShipmentChange> planChanges(const Scenario& beforeScenario, const Plan& before,
                                        const Scenario& afterScenario, const Plan& after)
{
    std::vector<ShipmentChange> changes;
    const Plan carried = carryOver(beforeScenario, before, afterScenario);
    for (int i = 0; i < after.rows(); ++i)
        for (int j = 0; j < after.columns(); ++j)
            if (std::abs(after(i, j) - carried(i, j)) > 1e-4 * std::max(after(i, j), carried(i, j)))
                changes.push_back({afterScenario.suppliers[i].name, afterScenario.consumers[j].name,
                                   carried(i, j), after(i, j)});
    const Origins suppliers = matchByName(afterScenario.suppliers, beforeScenario.suppliers);
    const Origins consumers = matchByName(afterScenario.consumers, beforeScenario.consumers);
    for (int i = 0; i < before.rows(); ++i)
        for (int j = 0; j < before.columns(); ++j)
            if (before(i, j) > 0 && (!suppliers[i] || !consumers[j]))
                changes.push_back(
                    {beforeScenario.suppliers[i].name, beforeScenario.consumers[j].name, before(i, j), 0});
    std::ranges::stable_sort(changes, std::greater(), [](const ShipmentChange& change) {
        return std::abs(change.after - change.before);
    });
    return changes;
}

} // namespace stochtrans
