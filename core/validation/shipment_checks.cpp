// What each supplier must send, against what it has and what its routes carry.

#include "core/project/plan.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

namespace stochtrans {
namespace {

std::string packsOf(double pack)
{
    return pack == 1 ? "whole units" : "packs of " + brief(pack);
}

void checkRoute(Findings& findings, int i, int j)
{
    const Scenario& scenario = findings.scenario();
    const bool hasLock = fields::locked.at(scenario, i, j) != unlimited;
    const Place place{Section::Routes, std::string((hasLock ? fields::locked : fields::minimum).key), i, j};
    const double least = minimumOf(scenario, i, j);
    const double most = capacityOf(scenario, i, j);
    if (!isOpen(scenario, i, j))
        findings.error(place, fmt::format("it must carry {}, but it is closed", brief(least)));
    else if (least > most)
        findings.error(place, fmt::format("it must carry {}, which is {} more than the {} that it may carry",
                                          brief(least), brief(least - most), brief(most)));
    else if (const auto [lowest, highest] = rangeOfRoute(scenario, i, j); lowest > highest)
        findings.error(place,
                       fmt::format("it must carry {}, which cannot be sent in {}. The nearest are {} and {}",
                                   brief(least), packsOf(packOf(scenario).value_or(1)), brief(highest),
                                   brief(lowest)));
}

void checkMinimums(Findings& findings, int i)
{
    const Scenario& scenario = findings.scenario();
    double needed = 0;
    for (int j = 0; j < scenario.consumerCount(); ++j)
        if (minimumOf(scenario, i, j) > 0) {
            checkRoute(findings, i, j);
            needed += rangeOfRoute(scenario, i, j).first;
        }
    if (const double stock = scenario.suppliers[i].stock; needed > stock * (1 + 1e-12))
        findings.error(
            {Section::Suppliers, "stock", i},
            fmt::format("the minimums and locks of its routes need {}, which is {} more than its stock",
                        brief(needed), brief(needed - stock)));
}

void checkOutlets(Findings& findings, int i)
{
    const Scenario& scenario = findings.scenario();
    const double stock = scenario.suppliers[i].stock;
    const Place place{Section::Suppliers, "stock", i};
    if (const auto pack = packOf(scenario); pack && packsWithin(stock, *pack) != packsFor(stock, *pack))
        findings.error(place, fmt::format("it must ship all {} in {}, which leaves {} over", stock,
                                          packsOf(*pack), brief(stock - *pack * packsWithin(stock, *pack))));
    double room = 0;
    for (int j = 0; j < scenario.consumerCount() && room < stock; ++j)
        room += rangeOfRoute(scenario, i, j).second;
    if (room < stock * (1 - 1e-12))
        findings.error(
            place,
            fmt::format("it must ship all {}, but its open routes carry at most {}, which is {} too little",
                        brief(stock), brief(room), brief(stock - room)));
}

} // namespace

std::pair<double, double> rangeOfRoute(const Scenario& scenario, int i, int j)
{
    const double least = minimumOf(scenario, i, j);
    const double most = capacityOf(scenario, i, j);
    const std::optional<double> pack = packOf(scenario);
    return pack ? std::pair(*pack * packsFor(least, *pack), *pack * packsWithin(most, *pack))
                : std::pair(least, most);
}

void checkShipments(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    for (int i = 0; i < scenario.supplierCount(); ++i) {
        if (!scenario.routes.minimum.empty() || !scenario.routes.locked.empty())
            checkMinimums(findings, i);
        if (mustShipAll(scenario, scenario.suppliers[i]))
            checkOutlets(findings, i);
    }
}

} // namespace stochtrans
