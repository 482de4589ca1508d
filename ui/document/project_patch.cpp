#include "ui/document/project_patch.h"

#include "core/project/equality.h"
#include "core/project/fields.h"

#include <algorithm>
#include <concepts>
#include <span>
#include <utility>

namespace stochtrans::ui {

namespace {

using Cut = ProjectPatch::Cut;

void forEachTable(auto& whole, Tables& rest, const auto& visit)
{
    for (const TableField& field : fields::tables) {
        visit(field.of(whole).table, field.of(rest).table);
        visit(field.of(whole).links, field.of(rest).links);
    }
}

/// Visits each long list of a project, but for the list of products, beside that of what is left of another.
/// It enters the products that are left if they pair up.
void forEachList(auto& whole, Project& rest, const Cut& products, const auto& visit)
{
    visit(whole.suppliers, rest.suppliers);
    visit(whole.consumers, rest.consumers);
    visit(whole.limits, rest.limits);
    visit(whole.calendar.dates, rest.calendar.dates);
    visit(whole.calendar.events, rest.calendar.events);
    visit(whole.historyWeights, rest.historyWeights);
    visit(whole.unreadableEntries, rest.unreadableEntries);
    forEachTable(whole.tables, rest.tables, visit);
    if (whole.products.size() != products.head + rest.products.size() + products.tail)
        return;
    for (std::size_t k = products.head; ProductInput & left : rest.products) {
        auto& product = whole.products[k++];
        visit(product.supplies, left.supplies);
        visit(product.needs, left.needs);
        visit(product.ownPlan, left.ownPlan);
        forEachTable(product.tables, left.tables, visit);
    }
}

template <typename Item>
std::vector<Item> takeMiddle(std::span<Item> items, const Cut& cut)
{
    return {std::move_iterator(items.begin() + cut.head), std::move_iterator(items.end() - cut.tail)};
}

template <typename Item>
std::vector<Item> takeEnds(std::span<Item> items, const Cut& cut, std::span<Item> middle)
{
    std::vector<Item> joined;
    joined.reserve(cut.head + middle.size() + cut.tail);
    for (const std::span<Item> part : {items.first(cut.head), middle, items.last(cut.tail)})
        joined.insert(joined.end(), std::move_iterator(part.begin()), std::move_iterator(part.end()));
    return joined;
}

template <typename List>
Cut commonEnds(const List& a, const List& b)
{
    const auto agree = []<typename Item>(const Item& x, const Item& y) {
        if constexpr (std::same_as<Item, double>)
            return x == y || isSameNumber(x, y); // The call is slow beside the comparison.
        else
            return x == y;
    };
    const std::size_t shorter = std::min(a.size(), b.size());
    Cut cut;
    while (cut.head < shorter && agree(a[cut.head], b[cut.head]))
        ++cut.head;
    while (cut.head + cut.tail < shorter && agree(a.rbegin()[cut.tail], b.rbegin()[cut.tail]))
        ++cut.tail;
    return cut;
}

/// Leaves only its middle, as one row.
void cutTable(Table& table, Cut& cut)
{
    cut.rows = table.rows();
    cut.columns = table.columns();
    table = {1, static_cast<int>(table.values().size() - cut.head - cut.tail),
             takeMiddle(table.values(), cut)};
}

template <typename Item>
Cut cutCommonEnds(const std::vector<Item>& whole, std::vector<Item>& rest)
{
    const Cut cut = commonEnds(whole, rest);
    rest = takeMiddle<Item>(rest, cut);
    return cut;
}

Cut cutCommonEnds(const Table& whole, Table& rest)
{
    Cut cut = commonEnds(whole.values(), std::as_const(rest).values());
    cutTable(rest, cut);
    return cut;
}

template <typename Item>
void handOverEnds(std::vector<Item>& whole, std::vector<Item>& rest, const Cut& cut)
{
    rest = takeEnds<Item>(whole, cut, rest);
    whole = takeMiddle<Item>(whole, cut);
}

void handOverEnds(Table& whole, Table& rest, Cut& cut)
{
    rest = {cut.rows, cut.columns, takeEnds(whole.values(), cut, rest.values())};
    cutTable(whole, cut);
}

} // namespace

ProjectPatch::ProjectPatch(const Project& from, Project to)
    : rest_(std::move(to)), products_(cutCommonEnds(from.products, rest_.products))
{
    forEachList(from, rest_, products_,
                [this](const auto& whole, auto& rest) { cuts_.push_back(cutCommonEnds(whole, rest)); });
}

void ProjectPatch::swapWith(Project& project)
{
    auto cut = cuts_.begin();
    forEachList(project, rest_, products_,
                [&cut](auto& whole, auto& rest) { handOverEnds(whole, rest, *cut++); });
    handOverEnds(project.products, rest_.products, products_);
    std::swap(project, rest_);
}

} // namespace stochtrans::ui
