#include "ui/document/project_patch.h"

#include "core/project/fields.h"
#include "core/random/family.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace stochtrans::ui {
namespace {

// Numbers are compared by their bits: a NaN stands for an empty cell or for text, and must equal itself.
bool isSame(double a, double b)
{
    return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

template <typename Item>
bool isSame(const Item& a, const Item& b)
{
    return a == b;
}

bool isSame(const std::vector<double>& a, const std::vector<double>& b)
{
    return std::ranges::equal(a, b, [](double x, double y) { return isSame(x, y); });
}

bool isSame(const Link& a, const Link& b)
{
    return a.row == b.row && a.column == b.column && isSame(a.value, b.value);
}

template <typename Row>
bool hasSameFields(const Row& a, const Row& b)
{
    return a.name == b.name && std::ranges::all_of(fields::of<Row>(), [&](const RowField<Row>& field) {
               const auto first = field.get(a);
               const auto second = field.get(b);
               return first && second ? isSame(*first, *second) : first == second;
           });
}

bool isSame(const std::optional<Location>& a, const std::optional<Location>& b)
{
    return a && b ? isSame(a->latitude, b->latitude) && isSame(a->longitude, b->longitude) : a == b;
}

bool isSame(const Supplier& a, const Supplier& b)
{
    return hasSameFields(a, b) && isSame(a.location, b.location);
}

bool isSame(const Consumer& a, const Consumer& b)
{
    const auto agrees = [&](const Parameter& parameter) {
        return isSame(a.demand.*parameter.member, b.demand.*parameter.member);
    };
    return hasSameFields(a, b) && isSame(a.location, b.location) && a.demand.type == b.demand.type &&
           std::ranges::all_of(familyOf(a.demand.type).parameters, agrees) &&
           isSame(a.demand.values, b.demand.values) &&
           isSame(a.demand.probabilities, b.demand.probabilities) && isSame(a.records, b.records) &&
           a.events == b.events;
}

bool isSame(const Limit& a, const Limit& b)
{
    return a.supplier == b.supplier && a.consumer == b.consumer && isSame(a.load, b.load);
}

template <typename Item>
bool areSame(std::span<const Item> a, std::span<const Item> b)
{
    return std::ranges::equal(a, b, [](const Item& x, const Item& y) { return isSame(x, y); });
}

bool haveSameInputs(const Product& a, const Product& b)
{
    return hasSameFields(a, b) && a.events == b.events &&
           isSame(a.correlation.common, b.correlation.common) &&
           areSame<Supplier>(a.suppliers, b.suppliers) && areSame<Consumer>(a.consumers, b.consumers) &&
           std::ranges::all_of(fields::tables, [&](const TableField& field) {
               return areSame(field.table(a).values(), field.table(b).values()) &&
                      areSame(field.links(a), field.links(b));
           });
}

bool isSame(const Product& a, const Product& b)
{
    return haveSameInputs(a, b) && a.ownPlan == b.ownPlan;
}

template <typename SomeProduct>
auto productDetailsOf(SomeProduct& product)
{
    return std::tie(product.name, product.size, product.pack, product.correlation.common, product.events);
}

template <typename SomeProject>
auto detailsOf(SomeProject& project)
{
    return std::tie(project.name, project.notes, project.quantityUnit, project.currency,
                    project.correlation.common, project.wholeUnits, project.pack, project.meetDemand,
                    project.importChoices, project.solver, project.zerosAreClosed,
                    project.calendar.period, project.calendar.planFor, project.calendar.planDate,
                    project.tariff);
}

} // namespace

template <typename Item>
ProjectPatch::Splice<Item>::Splice(std::span<const Item> from, std::span<const Item> to)
{
    const std::size_t shorter = std::min(from.size(), to.size());
    while (offset < shorter && isSame(from[offset], to[offset]))
        ++offset;
    std::size_t tail = 0;
    while (offset + tail < shorter && isSame(from[from.size() - 1 - tail], to[to.size() - 1 - tail]))
        ++tail;
    replacedCount = from.size() - offset - tail;
    items.assign(to.begin() + offset, to.end() - tail);
}

template <typename Item>
void ProjectPatch::Splice<Item>::swapWith(std::vector<Item>& list)
{
    const auto first = list.begin() + offset;
    std::vector<Item> replaced(first, first + replacedCount);
    list.insert(list.erase(first, first + replacedCount), items.begin(), items.end());
    replacedCount = items.size();
    items = std::move(replaced);
}

template <typename Holder>
ProjectPatch::Contents::Contents(const Holder& from, const Holder& to)
    : suppliers(from.suppliers, to.suppliers), consumers(from.consumers, to.consumers),
      ownPlan(from.ownPlan, to.ownPlan)
{
    for (const TableField& field : fields::tables) {
        const Table& table = field.table(to);
        tables.push_back({table.rows(),
                          table.columns(),
                          {field.table(from).values(), table.values()},
                          {field.links(from), field.links(to)}});
    }
}

bool ProjectPatch::Contents::changesInputs() const
{
    return !suppliers.isEmpty() || !consumers.isEmpty() ||
           !std::ranges::all_of(
               tables, [](const TableSplice& own) { return own.values.isEmpty() && own.links.isEmpty(); });
}

template <typename Holder>
void ProjectPatch::Contents::swapWith(Holder& holder)
{
    suppliers.swapWith(holder.suppliers);
    consumers.swapWith(holder.consumers);
    ownPlan.swapWith(holder.ownPlan);
    for (std::size_t k = 0; k < tables.size(); ++k) {
        const TableField& field = fields::tables.at(k);
        Table& table = field.access(holder);
        TableSplice& splice = tables[k];
        if (field.accessLinks != nullptr)
            splice.links.swapWith(field.accessLinks(holder));
        if (splice.rows == table.rows() && splice.columns == table.columns()) {
            std::ranges::swap_ranges(splice.values.items, table.values().subspan(splice.values.offset));
            continue;
        }
        std::vector<double> values(table.values().begin(), table.values().end());
        splice.values.swapWith(values);
        const int rows = std::exchange(splice.rows, table.rows());
        const int columns = std::exchange(splice.columns, table.columns());
        table = Table(rows, columns, std::move(values));
    }
}

ProjectPatch::ProjectPatch(const Project& from, const Project& to)
    : contents_(from, to), weights_(from.historyWeights, to.historyWeights),
      dates_(from.calendar.dates, to.calendar.dates), events_(from.calendar.events, to.calendar.events),
      unreadable_(from.unreadableEntries, to.unreadableEntries), limits_(from.limits, to.limits),
      pins_(from.pins, to.pins)
{
    detailsOf(details_) = detailsOf(to);
    if (from.products.size() != to.products.size())
        products_ = {from.products, to.products};
    for (std::size_t k = 0; k < to.products.size() && products_.isEmpty(); ++k)
        if (!isSame(from.products[k], to.products[k])) {
            editedProducts_.push_back({k, {from.products[k], to.products[k]}, {}});
            productDetailsOf(editedProducts_.back().details) = productDetailsOf(to.products[k]);
            changesInputs_ = changesInputs_ || !haveSameInputs(from.products[k], to.products[k]);
            changesDecisions_ = changesDecisions_ || !editedProducts_.back().contents.ownPlan.isEmpty();
        }
    changesInputs_ = changesInputs_ || contents_.changesInputs() || !weights_.isEmpty() ||
                     !dates_.isEmpty() || !events_.isEmpty() || !limits_.isEmpty() || !products_.isEmpty() ||
                     detailsOf(from) != detailsOf(to);
    changesDecisions_ = changesDecisions_ || !contents_.ownPlan.isEmpty() || !pins_.isEmpty();
}

void ProjectPatch::swapWith(Project& project)
{
    const auto swapTies = [](auto ours, auto theirs) { ours.swap(theirs); };
    contents_.swapWith(project);
    weights_.swapWith(project.historyWeights);
    dates_.swapWith(project.calendar.dates);
    events_.swapWith(project.calendar.events);
    unreadable_.swapWith(project.unreadableEntries);
    limits_.swapWith(project.limits);
    pins_.swapWith(project.pins);
    products_.swapWith(project.products);
    swapTies(detailsOf(details_), detailsOf(project));
    for (ProductPatch& patch : editedProducts_) {
        patch.contents.swapWith(project.products[patch.product]);
        swapTies(productDetailsOf(patch.details), productDetailsOf(project.products[patch.product]));
    }
}

} // namespace stochtrans::ui
