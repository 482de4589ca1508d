#include "core/analysis/information_value.h"

#include "core/analysis/plan_costs.h"
#include "core/random/moments.h"
#include "core/sampling/simulation.h"
#include "core/solver/attainable.h"
#include "core/solver/solve_flow.h"
#include "core/validation/support.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// What a plan costs in one outcome beyond the best plan for it. The limits differ where that best plan could
/// not be proven.
struct Regret {
    double least = 0;
    double most = 0;
};

/// A gap of less than this share of the cost is round-off.
constexpr double provenGap = 1e-7;

/// Solves the scenario for demands that are known.
class Foresight {
public:
    Foresight(const Model& model, const Plan& plan, const Interrupt& interrupt)
        : model_(model), plan_(plan), interrupt_(interrupt), costs_(attainableCosts(model, interrupt))
    {
    }

    [[nodiscard]] Plan planForMeans() const
    {
        std::vector<DeliveryCost> costs = costs_;
        for (DeliveryCost& cost : costs)
            cost.demand = certainDemand(cost.demand->mean());
        return solveFlow(model_.network(), costs, interrupt_, {.wholeUnits = model_.wholeUnits()}).plan;
    }

    /// A service level never asks for more than the demand that is known.
    [[nodiscard]] Regret regret(std::span<const double> demands) const
    {
        interrupt_.check();
        std::vector<DeliveryCost> costs = costs_;
        for (std::size_t j = 0; j < costs.size(); ++j)
            costs[j] = {certainDemand(demands[j]), costs[j].penalties,
                        std::clamp(demands[j], 0.0, costs[j].floor), costs[j].ceiling};
        const FlowOptions options{
            .wholeUnits = model_.wholeUnits(), .start = &plan_, .effort = WholeEffort::Brief};
        const FlowSolution best = solveFlow(model_.network(), costs, interrupt_, options);
        const double least = planCost(model_.network(), costs, plan_) - best.cost;
        const auto significant = [&](double amount) {
            return std::abs(amount) > provenGap * best.scale ? amount : 0;
        };
        return {significant(least), significant(least) + significant(best.gap())};
    }

private:
    const Model& model_;
    const Plan& plan_;
    Interrupt interrupt_;
    std::vector<DeliveryCost> costs_;
};

struct RegretTally final : Tally {
    explicit RegretTally(const Foresight& solver) : foresight(solver) {}

    void add(Batch& batch) override
    {
        std::vector<double> demands(batch.draws().demand.rows());
        for (int s = 0; s < batch.size(); ++s) {
            for (int j = 0; j < std::ssize(demands); ++j)
                demands[j] = batch.draws().demand(j, s);
            const Regret regret = foresight.regret(demands);
            least.add(regret.least);
            most.add(regret.most);
        }
    }
    void merge(Tally& later) override
    {
        least.merge(static_cast<RegretTally&>(later).least);
        most.merge(static_cast<RegretTally&>(later).most);
    }

    const Foresight& foresight;
    Moments least;
    Moments most;
};

/// From the lower limit of one estimate to the upper limit of the other.
Estimate spanning(const Estimate& least, const Estimate& most, std::int64_t outcomes)
{
    if (least.value == most.value)
        return least;
    return {std::midpoint(least.lower, most.upper), least.lower, most.upper, least.confidence, outcomes};
}

/// As many outcomes as can be solved in a few seconds, but enough for an interval. A search for whole units
/// is slow only with many consumers, whose sum varies little, so there a few will do.
std::int64_t affordableSolves(const Model& model)
{
    const bool isSearch = needsWholeSearch(model.network(), model.wholeUnits());
    const double relaxations = isSearch ? static_cast<int>(WholeEffort::Brief) : 1;
    const double work = relaxations * model.consumerCount() * (1 + model.network().supplierCount() / 20.0);
    return static_cast<std::int64_t>(std::clamp(1.5e6 / work, isSearch ? 16.0 : 128.0, 2e4));
}

Estimate expectedRegret(const Model& model, const Foresight& foresight, const Progress& progress)
{
    const double confidence = model.options().confidence;
    const std::int64_t solves = affordableSolves(model);
    const std::vector<JointOutcome> outcomes = model.outcomes(solves);
    if (outcomes.empty()) {
        const Sampling sampling{{model.options().seed, Purpose::Analysis}, solves, progress};
        const RegretTally tally = simulate<RegretTally>(model, sampling, foresight);
        return spanning(tally.least.estimate(confidence), tally.most.estimate(confidence), solves);
    }
    Regret sum;
    double weight = 0;
    for (std::size_t k = 0; k < outcomes.size(); ++k) {
        progress.report(static_cast<double>(k) / static_cast<double>(outcomes.size()));
        const Regret regret = foresight.regret(outcomes[k].demands);
        sum.least += outcomes[k].probability * regret.least;
        sum.most += outcomes[k].probability * regret.most;
        weight += outcomes[k].probability;
    }
    return spanning(exactEstimate(sum.least / weight, confidence),
                    exactEstimate(sum.most / weight, confidence), std::ssize(outcomes));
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
    if (!whyNot(Job::Evpi, model.product())) {
        const Estimate regret = expectedRegret(model, foresight, progress.part(4 * share, 1));
        value.evpi = regret;
        value.perfectInformationCost = sumOf(value.expectedCost, negated(regret));
    }
    return value;
}

} // namespace stochtrans
