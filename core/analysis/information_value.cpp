#include "core/analysis/information_value.h"

#include "core/analysis/plan_costs.h"
#include "core/random/moments.h"
#include "core/solver/attainable.h"
#include "core/solver/solve_flow.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

namespace stochtrans {

namespace {

/// What plans cost in one outcome beyond the best plans for it. The limits differ where those could not be
/// proven.
struct Regret {
    double least = 0;
    double most = 0;
};

/// A gap of less than this share of the cost is round-off.
constexpr double provenGap = 1e-7;

/// Solves the scenario for demands that are known.
class Foresight {
public:
    Foresight(const JointFlows& flows, const Plans& plans, const Interrupt& interrupt)
        : flows_(flows), plans_(plans), interrupt_(interrupt)
    {
        for (int product = 0; product < flows.size(); ++product)
            costs_.push_back(attainableCosts(flows.model(product), interrupt));
    }

    [[nodiscard]] Plans plansForMeans() const
    {
        JointCosts costs = costs_;
        for (std::vector<DeliveryCost>& own : costs)
            for (DeliveryCost& cost : own)
                cost.demand = certainDemand(cost.demand->mean());
        return flows_.solve(costs, interrupt_, {.wholeUnits = true}).plans;
    }

    /// For the demands of one product after another. A service level never asks for more than the demand that
    /// is known.
    [[nodiscard]] Regret regret(std::span<const double> demands) const
    {
        interrupt_.check();
        JointCosts costs = costs_;
        auto demand = demands.begin();
        for (std::vector<DeliveryCost>& own : costs)
            for (DeliveryCost& cost : own) {
                cost = {certainDemand(*demand), cost.penalties, std::clamp(*demand, 0.0, cost.floor),
                        cost.ceiling};
                ++demand;
            }
        const JointSolution best = flows_.solve(
            costs, interrupt_, {.wholeUnits = true, .starts = plans_, .effort = WholeEffort::Brief});
        const double saving = flows_.costOf(costs, plans_) - best.cost;
        const auto significant = [&](double amount) { return amount > provenGap * best.scale ? amount : 0; };
        return {significant(saving), significant(saving + significant(best.gap))};
    }

private:
    const JointFlows& flows_;
    const Plans& plans_;
    Interrupt interrupt_;
    JointCosts costs_;
};

/// From the lower limit of one estimate to the upper limit of the other.
Estimate spanning(const Estimate& least, const Estimate& most, std::int64_t outcomes)
{
    if (least.value == most.value)
        return least;
    return {std::midpoint(least.lower, most.upper), least.lower, most.upper, least.confidence, outcomes};
}

/// As many outcomes as can be solved in a few seconds, but enough for an interval. A search for whole units
/// or under limits is slow only with many consumers, whose sum varies little, so there a few will do.
std::int64_t affordableSolves(const JointFlows& flows)
{
    // A solve under limits takes about as long as this many flows, and as one of so many more consumers.
    constexpr double flowsUnderLimits = 10;
    constexpr double programSetUp = 100;
    double work = flows.isTied() ? programSetUp : 0;
    bool isSlow = flows.isTied();
    for (int product = 0; product < flows.size(); ++product) {
        const Model& model = flows.model(product);
        const bool isSearch = needsWholeSearch(model.network(), model.wholeUnits());
        const double relaxations = isSearch         ? static_cast<int>(WholeEffort::Brief)
                                   : flows.isTied() ? flowsUnderLimits
                                                    : 1;
        work += relaxations * model.consumerCount() * (1 + model.network().supplierCount() / 20.0);
        isSlow = isSlow || isSearch;
    }
    return static_cast<std::int64_t>(std::clamp(1.5e6 / work, isSlow ? 16.0 : 128.0, 2e4));
}

/// Each has the demands of one product after another.
std::vector<JointOutcome> drawnOutcomes(const JointFlows& flows, std::int64_t count,
                                        const Interrupt& interrupt)
{
    std::vector<JointOutcome> outcomes(count);
    Draws draws;
    for (int product = 0; product < flows.size(); ++product) {
        const Model& model = flows.model(product);
        for (std::int64_t k = 0; k < count; ++k) {
            if (k % batchSize == 0)
                model.sampler(interrupt).draw({model.options().seed, Purpose::Analysis}, k / batchSize,
                                              draws);
            for (int j = 0; j < model.consumerCount(); ++j)
                outcomes[k].demands.push_back(draws.demand(j, static_cast<int>(k % batchSize)));
        }
    }
    return outcomes;
}

Estimate expectedRegret(const JointFlows& flows, const Foresight& foresight, const Progress& progress)
{
    const std::int64_t solves = affordableSolves(flows);
    std::vector<JointOutcome> outcomes =
        flows.size() == 1 ? flows.model(0).outcomes(solves) : std::vector<JointOutcome>();
    const bool isSample = outcomes.empty();
    if (isSample)
        outcomes = drawnOutcomes(flows, solves, progress.interrupt);

    std::vector<Regret> regrets(outcomes.size());
    std::atomic<int> done = 0;
    forEachIndex(0, static_cast<int>(outcomes.size()), [&](int k) {
        regrets[k] = foresight.regret(outcomes[k].demands);
        progress.report(++done / static_cast<double>(outcomes.size()));
    });
    const auto meanOf = [&, confidence = flows.model(0).options().confidence](double Regret::*limit) {
        Moments sample;
        double sum = 0;
        double weight = 0;
        for (std::size_t k = 0; k < outcomes.size(); ++k) {
            sample.add(regrets[k].*limit);
            sum += outcomes[k].probability * regrets[k].*limit;
            weight += outcomes[k].probability;
        }
        return isSample ? sample.estimate(confidence) : exactEstimate(sum / weight, confidence);
    };
    return spanning(meanOf(&Regret::least), meanOf(&Regret::most), std::ssize(outcomes));
}

} // namespace

InformationValue valueOfInformation(const JointFlows& flows, const Plans& plans, const Progress& progress)
{
    const Foresight foresight(flows, plans, progress.interrupt);
    const Plans meanPlans = foresight.plansForMeans();
    const double share = flows.hasClosedForm() ? 0.04 : 1;
    InformationValue value;
    for (int product = 0; product < flows.size(); ++product) {
        const Model& model = flows.model(product);
        const Progress own = progress.part(0, share).step(product, flows.size());
        const auto add = [product](Estimate& sum, const Estimate& part) {
            sum = product == 0 ? part : sumOf(sum, part);
        };
        add(value.expectedCost, expectedCost(model, plans[product], own.part(0, 0.25)));
        add(value.meanPlanCost, expectedCost(model, meanPlans[product], own.part(0.25, 0.5)));
        add(value.vss, costDifference(model, plans[product], model, meanPlans[product], own.part(0.5, 1)));
    }
    if (flows.hasClosedForm()) { // See Job::Evpi.
        const Estimate regret = expectedRegret(flows, foresight, progress.part(share, 1));
        value.evpi = regret;
        value.perfectInformationCost = sumOf(value.expectedCost, negated(regret));
    }
    return value;
}

} // namespace stochtrans
