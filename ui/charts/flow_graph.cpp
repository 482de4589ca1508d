#include "ui/charts/flow_graph.h"

#include "core/presentation/qt_text.h"
#include "core/project/plan.h"

#include <QLocale>

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

namespace stochtrans::ui {
namespace {

/// With more consumers than this, the smaller ones of each supplier are drawn as one.
constexpr int mostConsumers = 18;

/// The suppliers that ship most, with those that share consumers next to one another so that few flows cross.
std::vector<int> supplierOrder(const Plan& plan, const std::vector<double>& totals, int most)
{
    std::vector<int> largest(totals.size());
    std::iota(largest.begin(), largest.end(), 0);
    std::erase_if(largest, [&](int i) { return totals[i] == 0; });
    std::ranges::stable_sort(largest, std::greater(), [&](int i) { return totals[i]; });
    largest.resize(std::min<std::size_t>(largest.size(), most));

    std::vector<bool> isWaiting(totals.size());
    for (const int i : largest)
        isWaiting[i] = true;
    std::vector<int> order;
    for (std::vector<int> stack(largest.rbegin(), largest.rend()); !stack.empty();) {
        const int i = stack.back();
        stack.pop_back();
        if (!isWaiting[i])
            continue;
        isWaiting[i] = false;
        order.push_back(i);
        for (int j = 0; j < plan.columns(); ++j)
            for (int other = 0; plan(i, j) > 0 && other < plan.rows(); ++other)
                if (isWaiting[other] && plan(other, j) > 0)
                    stack.push_back(other);
    }
    return order;
}

FlowGraph::Node groupOf(const Outline& outline, std::span<const int> members, bool hasLeaders)
{
    constexpr std::size_t mostNamed = 12;
    if (members.size() == 1)
        return {toQt(outline.consumers[members.front()].name), {}};
    QStringList names;
    for (const int j : members.first(std::min(members.size(), mostNamed)))
        names.append(toQt(outline.consumers[j].name));
    const QString name =
        hasLeaders ? QObject::tr("%L1 smaller consumers").arg(members.size())
                   : QObject::tr("%1 and %2 more").arg(names.front(), QLocale().toString(members.size() - 1));
    return {name, names.join(u'\n') + (members.size() > mostNamed ? "\n…" : "")};
}

} // namespace

FlowGraph::FlowGraph(const Outline& outline, const Plan& plan, int mostSuppliers)
{
    std::vector<double> totals(plan.rows());
    for (int i = 0; i < plan.rows(); ++i)
        totals[i] = shipped(plan, i);
    const std::vector<int> order = supplierOrder(plan, totals, mostSuppliers);
    omittedSuppliers = static_cast<int>(
        std::ranges::count_if(totals, [](double total) { return total > 0; }) - std::ssize(order));
    if (order.empty())
        return;

    // Each consumer stands beside its main supplier.
    std::vector<std::vector<int>> served(order.size());
    std::vector<double> received(plan.columns());
    for (int j = 0; j < plan.columns(); ++j) {
        for (const int i : order)
            received[j] += plan(i, j);
        if (received[j] > 0)
            served[std::ranges::max_element(order, {}, [&](int i) { return plan(i, j); }) - order.begin()]
                .push_back(j);
    }
    const std::size_t places = plan.columns() <= mostConsumers
                                   ? mostConsumers
                                   : std::max<std::size_t>(1, (mostConsumers - 4) / order.size());
    std::vector<int> nodeOf(plan.columns());
    for (std::vector<int>& own : served) {
        std::ranges::stable_sort(own, std::greater(), [&](int j) { return received[j]; });
        for (std::size_t k = 0; k < std::min(own.size(), places); ++k) {
            const auto members = std::span(own).subspan(k, k + 1 < places ? 1 : own.size() - k);
            for (const int j : members)
                nodeOf[j] = static_cast<int>(consumers.size());
            consumers.push_back(groupOf(outline, members, k > 0));
        }
    }

    for (const int i : order) {
        std::map<int, double> byNode;
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) > 0)
                byNode[nodeOf[j]] += plan(i, j);
        for (const auto& [node, quantity] : byNode) {
            flows.push_back({static_cast<int>(suppliers.size()), node, quantity});
            consumers[node].quantity += quantity;
        }
        suppliers.push_back({toQt(outline.suppliers[i].name), {}, totals[i]});
    }
}

Figures FlowGraph::figures() const
{
    std::vector<double> quantities;
    for (const std::vector<Node>* nodes : {&suppliers, &consumers})
        std::ranges::transform(*nodes, std::back_inserter(quantities), &Node::quantity);
    return Figures(quantities);
}

} // namespace stochtrans::ui
