#include "ui/map/flow_map.h"

#include "core/analysis/service.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "ui/map/projection.h"

#include <QObject>

namespace stochtrans::ui {

FlowMap::FlowMap(const Outline& outline) : unit(outline.quantityUnit)
{
    for (const SiteRow& site : allSites(outline))
        if (const std::optional<Location>& location = site.of(outline).location;
            location && isSound(location))
            nodes.push_back({site, toQt(site.of(outline).name), projected(*location)});
        else
            ++unlocated;
}

FlowMap::FlowMap(const Study& study) : FlowMap(study.outline())
{
    hasPlan = true;
    const Plan& plan = study.plan();
    const std::vector<ConsumerService> served =
        serviceByConsumer(study.instance(), study.total(), study.part());
    for (Node& node : nodes) {
        const int row = node.site.row;
        node.quantity = node.site.isSupplier() ? shipped(plan, row) : served[row].received;
        if (!node.site.isSupplier() && served[row].demand > 0) {
            node.demand = served[row].demand;
            node.fillRate = fillRateOf(node.demand, served[row].shortage);
        }
    }
    std::ranges::stable_sort(nodes, std::greater(), [&](const Node& own) {
        return std::pair(own.site.isSupplier(),
                         own.site.isSupplier() ? own.quantity : served[own.site.row].shortage);
    });

    for (int from = 0; from < std::ssize(nodes) && nodes[from].site.isSupplier(); ++from)
        for (int to = from + 1; to < std::ssize(nodes); ++to)
            if (const SiteRow& site = nodes[to].site;
                !site.isSupplier() && plan(nodes[from].site.row, site.row) > 0)
                flows.push_back({from, to, plan(nodes[from].site.row, site.row)});
    std::ranges::stable_sort(flows, std::greater(), &Flow::quantity);
}

QString FlowMap::tipOf(const Node& node) const
{
    if (!hasPlan)
        return node.name;
    const QString quantity = withUnit(figure(node.quantity), unit);
    return (node.site.isSupplier() ? QObject::tr("%1 ships %2") : QObject::tr("%1 gets %2"))
               .arg(node.name, quantity) +
           (node.fillRate ? QObject::tr("\nMean demand %1, fill rate %2")
                                .arg(figure(node.demand), percentage(*node.fillRate))
                          : QString());
}

QString FlowMap::tipOf(const Flow& flow) const
{
    return QObject::tr("%1 → %2: %3")
        .arg(nodes[flow.from].name, nodes[flow.to].name, withUnit(figure(flow.quantity), unit));
}

bool canBeMapped(const Outline& outline)
{
    const std::vector<SiteRow> sites = allSites(outline);
    return 2 * std::ranges::count_if(sites,
                                     [&](const SiteRow& own) { return isSound(own.of(outline).location); }) >=
           std::ssize(sites);
}

} // namespace stochtrans::ui
