#include "core/analysis/information_value.h"

#include "core/analysis/analysis.h"
#include "core/random/moments.h"
#include "core/sampling/simulation.h"
#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr int branchesForEachOutcome = 200;

/// Solves the scenario for demands that are known.
class Foresight {
public:
    Foresight(const Model& model, const Plan& plan, const Interrupt& interrupt)
        : model_(model), plan_(plan), interrupt_(interrupt)
    {
    }

    [[nodiscard]] Plan planForMeans() const
    {
        std::vector<DeliveryCost> costs = model_.ownCosts();
        for (DeliveryCost& cost : costs)
            cost.demand = certainDemand(cost.demand->mean());
        return solveFlow(model_.network(), costs, interrupt_, {.wholeUnits = model_.wholeUnits()}).plan;
    }

    /// What the plan costs in this outcome beyond the best plan for it. A service level never asks for more
    /// than the demand that is known.
    [[nodiscard]] double regret(std::span<const double> demands) const
    {
        interrupt_.check();
        std::vector<DeliveryCost> costs = model_.ownCosts();
        for (std::size_t j = 0; j < costs.size(); ++j)
            costs[j] = {certainDemand(demands[j]), costs[j].penalties,
                        std::clamp(demands[j], 0.0, costs[j].floor)};
        const FlowOptions options{
            .wholeUnits = model_.wholeUnits(), .start = &plan_, .mostBranches = branchesForEachOutcome};
        return std::max(0.0, planCost(model_.network(), costs, plan_) -
                                 solveFlow(model_.network(), costs, interrupt_, options).cost);
    }

private:
    const Model& model_;
    const Plan& plan_;
    Interrupt interrupt_;
};

struct RegretTally final : Tally {
    explicit RegretTally(const Foresight& solver) : foresight(solver) {}

    void add(Batch& batch) override
    {
        std::vector<double> demands(batch.draws().demand.rows());
        for (int s = 0; s < batch.size(); ++s) {
            for (int j = 0; j < std::ssize(demands); ++j)
                demands[j] = batch.draws().demand(j, s);
            moments.add(foresight.regret(demands));
        }
    }
    void merge(Tally& later) override { moments.merge(static_cast<RegretTally&>(later).moments); }

    const Foresight& foresight;
    Moments moments;
};

Estimate expectedRegret(const Model& model, const Foresight& foresight, const Progress& progress)
{
    const double branches = model.wholeUnits() && model.network().hasYields() ? branchesForEachOutcome : 1;
    const double work = branches * model.consumerCount() * (1 + model.network().supplierCount() / 20.0);
    const auto solves = static_cast<std::int64_t>(std::clamp(1.5e6 / work, 128.0, 2e4));
    const std::vector<JointOutcome> outcomes = model.outcomes(solves);
    if (outcomes.empty()) {
        const Sampling sampling{{model.options().seed, Purpose::Analysis}, solves, progress};
        return simulate<RegretTally>(model, sampling, foresight).moments.estimate(model.options().confidence);
    }
    double sum = 0;
    double weight = 0;
    for (std::size_t k = 0; k < outcomes.size(); ++k) {
        progress.report(static_cast<double>(k) / static_cast<double>(outcomes.size()));
        sum += outcomes[k].probability * foresight.regret(outcomes[k].demands);
        weight += outcomes[k].probability;
    }
    return exactEstimate(sum / weight, model.options().confidence);
}

} // namespace

InformationValue valueOfInformation(const Model& model, const Plan& plan, const Progress& progress)
{
    const Foresight foresight(model, plan, progress.interrupt);
    const Plan meanPlan = foresight.planForMeans();
    const double share = model.hasClosedForm() ? 0.01 : 0.25;
    InformationValue value{expectedCost(model, plan, progress.part(0, share)),
                           expectedCost(model, meanPlan, progress.part(share, 2 * share)),
                           costDifference(model, plan, model, meanPlan, progress.part(2 * share, 4 * share)),
                           {},
                           {}};
    if (model.hasClosedForm()) {
        const Estimate regret = expectedRegret(model, foresight, progress.part(4 * share, 1));
        const double cost = value.expectedCost.value;
        value.evpi = regret;
        value.perfectInformationCost = {cost - regret.value, cost - regret.upper, cost - regret.lower,
                                        regret.confidence, regret.samples};
    }
    return value;
}

} // namespace stochtrans
