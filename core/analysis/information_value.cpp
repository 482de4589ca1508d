#include "core/analysis/information_value.h"

#include "core/analysis/analysis.h"
#include "core/random/moments.h"
#include "core/recourse/simulation.h"
#include "core/scenario/editing.h"
#include "core/scenario/fields.h"
#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr int branchesForEachOutcome = 200;

/// Solves the scenario for demands that are known.
class Foresight {
public:
    Foresight(const Scenario& scenario, const Plan& plan, const Interrupt& interrupt)
        : scenario_(scenario), plan_(plan), interrupt_(interrupt), own_(ownDeliveryCosts(scenario))
    {
    }

    [[nodiscard]] const std::vector<DeliveryCost>& own() const { return own_; }

    [[nodiscard]] Plan planForMeans() const
    {
        std::vector<DeliveryCost> costs = own_;
        for (DeliveryCost& cost : costs)
            cost.demand = certainDemand(cost.demand->mean());
        return solveFlow(scenario_, costs, {.wholeUnits = scenario_.wholeUnits, .interrupt = interrupt_})
            .plan;
    }

    /// What the plan costs in this outcome beyond the best plan for it. A service level never asks for more
    /// than the demand that is known.
    [[nodiscard]] double regret(std::span<const double> demands) const
    {
        interrupt_.check();
        std::vector<DeliveryCost> costs;
        for (std::size_t j = 0; j < own_.size(); ++j)
            costs.push_back(
                {certainDemand(demands[j]), own_[j].penalties, std::clamp(demands[j], 0.0, own_[j].floor)});
        const FlowOptions options{.wholeUnits = scenario_.wholeUnits,
                                  .start = &plan_,
                                  .interrupt = interrupt_,
                                  .mostBranches = branchesForEachOutcome};
        return std::max(0.0, planCost(scenario_, costs, plan_) - solveFlow(scenario_, costs, options).cost);
    }

private:
    const Scenario& scenario_;
    const Plan& plan_;
    Interrupt interrupt_;
    std::vector<DeliveryCost> own_;
};

struct JointOutcome {
    std::vector<double> demands;
    double probability = 1;
};

/// Each outcome so far, combined with each of `count` choices.
template <typename Choose>
void branch(std::vector<JointOutcome>& outcomes, std::size_t count, Choose choose)
{
    std::vector<JointOutcome> combined;
    for (const JointOutcome& outcome : outcomes)
        for (std::size_t k = 0; k < count; ++k)
            choose(combined.emplace_back(outcome), k);
    outcomes = std::move(combined);
}

/// Every joint outcome of demand; none when there are more than `most`, or a copula decides their
/// probabilities.
std::vector<JointOutcome> allOutcomes(const Scenario& scenario, std::span<const DeliveryCost> own,
                                      std::size_t most)
{
    const std::size_t periods = periodCount(scenario);
    if (scenario.correlation.common != 0 || !fields::correlation.isDefault(scenario) || periods > most)
        return {};
    std::vector<JointOutcome> outcomes{{std::vector<double>(own.size())}};
    if (periods > 0)
        branch(outcomes, periods, [&](JointOutcome& outcome, std::size_t period) {
            outcome.probability = scenario.historyWeights.empty() ? 1 : scenario.historyWeights[period];
            for (std::size_t j = 0; j < own.size(); ++j)
                if (const Demand& demand = scenario.consumers[j].demand; demand.type == DemandType::History)
                    outcome.demands[j] = demand.values[period];
        });
    for (std::size_t j = 0; j < own.size(); ++j) {
        if (const Demand& demand = scenario.consumers[j].demand; demand.type == DemandType::History) {
            if (std::ranges::any_of(demand.values, [](double value) { return std::isnan(value); }))
                return {};
            continue;
        }
        if (own[j].demand->support() != Support::Finite)
            return {};
        const std::vector<Atom> atoms = own[j].demand->atoms(-unlimited, unlimited);
        if (outcomes.size() * atoms.size() > most)
            return {};
        branch(outcomes, atoms.size(), [&](JointOutcome& outcome, std::size_t k) {
            outcome.demands[j] = atoms[k].value;
            outcome.probability *= atoms[k].probability;
        });
    }
    return outcomes;
}

struct RegretTally final : Tally {
    explicit RegretTally(const Foresight& solver) : foresight(solver), demands(solver.own().size()) {}

    void add(Outcome& outcome) override
    {
        for (int j = 0; j < std::ssize(demands); ++j)
            demands[j] = outcome.demand(j);
        moments.add(foresight.regret(demands));
    }
    void merge(Tally& later) override { moments.merge(static_cast<RegretTally&>(later).moments); }

    const Foresight& foresight;
    std::vector<double> demands;
    Moments moments;
};

Estimate expectedRegret(const Scenario& scenario, const Foresight& foresight, const Progress& progress)
{
    const double branches =
        scenario.wholeUnits && !fields::yield.isDefault(scenario) ? branchesForEachOutcome : 1;
    const double work = branches * scenario.consumerCount() * (1 + scenario.supplierCount() / 20.0);
    const auto solves = static_cast<std::int64_t>(std::clamp(1.5e6 / work, 128.0, 2e4));
    const std::vector<JointOutcome> outcomes = allOutcomes(scenario, foresight.own(), solves);
    if (outcomes.empty()) {
        const Recourse recourse(scenario, progress.interrupt);
        const Sampling sampling{{scenario.solver.seed, Purpose::Analysis}, solves, progress};
        return simulate(recourse, sampling, RegretTally(foresight))
            .moments.estimate(scenario.solver.confidence);
    }
    double sum = 0;
    double weight = 0;
    for (std::size_t k = 0; k < outcomes.size(); ++k) {
        progress.report(static_cast<double>(k) / static_cast<double>(outcomes.size()));
        sum += outcomes[k].probability * foresight.regret(outcomes[k].demands);
        weight += outcomes[k].probability;
    }
    return exactEstimate(sum / weight, scenario.solver.confidence);
}

} // namespace

InformationValue valueOfInformation(const Scenario& scenario, const Plan& plan, const Progress& progress)
{
    const Foresight foresight(scenario, plan, progress.interrupt);
    const Plan meanPlan = foresight.planForMeans();
    const double share = isSeparable(scenario) ? 0.01 : 0.25;
    InformationValue value{
        expectedCost(scenario, plan, progress.part(0, share)),
        expectedCost(scenario, meanPlan, progress.part(share, 2 * share)),
        costDifference(scenario, plan, scenario, meanPlan, progress.part(2 * share, 4 * share)),
        {},
        {}};
    if (isSeparable(scenario)) {
        const Estimate regret = expectedRegret(scenario, foresight, progress.part(4 * share, 1));
        const double cost = value.expectedCost.value;
        value.evpi = regret;
        value.perfectInformationCost = {cost - regret.value, cost - regret.upper, cost - regret.lower,
                                        regret.confidence, regret.samples};
    }
    return value;
}

} // namespace stochtrans
