#include "core/solver/feasible_directions/paper_step.h"

#include "core/project/size_caps.h"
#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

double PaperStep::take(const Observation& seen, Plan& plan)
{
    const double length = std::min(nominal_, ratioTest(seen.projection.columns));
    applyStep(seen.projection.columns, length, plan);
    return length / nominal_;
}

// A consumer's cost curves by its kink times the density of its demand, which is taken to peak as a normal
// one does. Along its routes that curvature is multiplied by the sum of their squared yields.
double nominalLength(const Model& model)
{
    if (const std::optional<double> given = model.options().step)
        return *given;
    const Network& network = model.network();
    double steepest = 0;
    for (int j = 0; j < network.consumerCount(); ++j) {
        double squares = 0;
        for (int i = 0; i < network.supplierCount(); ++i)
            squares += network.isOpen(i, j) ? std::pow(network.yield(i, j), 2) : 0;
        const double peakDensity = math::normalDensity(0) / model.demand(j).scale();
        steepest = std::max(steepest, squares * model.ownCosts()[j].penalties.kink() * peakDensity);
    }
    return 1 / std::max(steepest, 1 / caps::magnitude); // A linear cost takes any length.
}

} // namespace stochtrans
