#include "core/solver/flow/feasibility.h"

#include "core/solver/flow/network_simplex.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <fmt/format.h>

namespace stochtrans {

void requireFeasible(const Network& network, std::span<const CostCurve> curves, const Plan& start)
{
    const Network free = network.withoutCosts();
    std::vector<CostCurve> limitsOnly;
    for (const CostCurve& curve : curves)
        limitsOnly.emplace_back(DeliveryCost{certainDemand(0), {}, curve.cost().floor, curve.cost().ceiling},
                                false);
    NetworkSimplex simplex(free, limitsOnly, 1, start);
    simplex.optimise(0, {});
    if (simplex.isFeasible())
        return;

    Findings findings(network.names());
    for (int i = 0; i < network.supplierCount(); ++i)
        if (const double stranded = simplex.stranded(i); stranded > 0)
            findings.error({Section::Suppliers, "stock", i},
                           fmt::format("no plan exists, as {} of its stock has nowhere to go",
                                       briefAmount(network.inUnits(stranded))));
    for (int j = 0; j < network.consumerCount(); ++j)
        if (const double breach = limitsOnly[j].cost().breach(simplex.delivered(j)); breach > 0) {
            const double needed = network.inUnits(j, limitsOnly[j].cost().floor);
            const double lacking = network.inUnits(breach);
            findings.error(
                {Section::Consumers, "service_level", j},
                fmt::format("no plan exists, as its service level needs {}, but stocks, routes and the other "
                            "service levels leave it {}, which is {} too little",
                            briefAmount(needed), briefAmount(needed - lacking), briefAmount(lacking)));
        }
    throw NoPlan(findings.problems());
}

} // namespace stochtrans
