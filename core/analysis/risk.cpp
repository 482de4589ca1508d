#include "core/analysis/risk.h"

#include "core/random/special_functions.h"
#include "core/recourse/cost_sample.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

constexpr double riskLevel = 0.95;
/// Quantiles need the costs themselves; this many bound the memory.
constexpr std::int64_t mostKeptCosts = 4'000'000;

struct ConsumerTally {
    enum Figure { Shortage, Surplus, Unfilled, Covered, ShortageAction, SurplusAction, FigureCount };
    std::array<Moments, FigureCount> figures;
};

struct RiskTally final : Tally {
    RiskTally(const PricedPlan& priced, std::span<const double> unfilled, std::span<double> kept)
        : plan(priced), unfilledShares(unfilled), keptCosts(kept), consumers(unfilled.size()),
          shortageAmounts(unfilled.size()), surplusAmounts(unfilled.size())
    {
    }

    void add(Outcome& outcome) override
    {
        outcome.deliver(plan.delivered());
        const double shortage = outcome.shortage.cost(outcome.gaps);
        const double surplus = outcome.surplus.cost(outcome.gaps);
        const double total = plan.total(outcome, shortage + surplus);
        cost.add(total);
        shortageCost.add(shortage);
        surplusCost.add(surplus);
        if (outcome.index() < std::ssize(keptCosts))
            keptCosts[outcome.index()] = total;
        outcome.shortage.addAmounts(shortageAmounts);
        outcome.surplus.addAmounts(surplusAmounts);
        for (int j = 0; j < std::ssize(consumers); ++j) {
            const double gap = outcome.gaps[j];
            const double lacking = std::max(gap, 0.0);
            auto& figures = consumers[j].figures;
            figures[ConsumerTally::Shortage].add(lacking);
            figures[ConsumerTally::Surplus].add(lacking - gap);
            // The error of the ratio shortage / demand, to first order.
            figures[ConsumerTally::Unfilled].add(lacking - unfilledShares[j] * outcome.demand(j));
            figures[ConsumerTally::Covered].add(static_cast<double>(gap <= 0));
            figures[ConsumerTally::ShortageAction].add(std::exchange(shortageAmounts[j], 0));
            figures[ConsumerTally::SurplusAction].add(std::exchange(surplusAmounts[j], 0));
        }
    }

    void merge(Tally& later) override
    {
        const auto& other = static_cast<RiskTally&>(later);
        cost.merge(other.cost);
        shortageCost.merge(other.shortageCost);
        surplusCost.merge(other.surplusCost);
        for (std::size_t j = 0; j < consumers.size(); ++j)
            for (std::size_t k = 0; k < ConsumerTally::FigureCount; ++k)
                consumers[j].figures[k].merge(other.consumers[j].figures[k]);
    }

    const PricedPlan& plan;
    std::span<const double> unfilledShares;
    std::span<double> keptCosts;
    Moments cost;
    Moments shortageCost;
    Moments surplusCost;
    std::vector<ConsumerTally> consumers;
    std::vector<double> shortageAmounts;
    std::vector<double> surplusAmounts;
};

double twoSidedScore(double confidence)
{
    return -math::normalQuantile((1 - confidence) / 2);
}

/// Wilson's interval, which stays honest when every draw came out the same.
Estimate proportion(const Moments& hits, double confidence)
{
    const double share = std::clamp(hits.mean(), 0.0, 1.0);
    const double weight = std::pow(twoSidedScore(confidence), 2) / static_cast<double>(hits.count());
    const double centre = (share + weight / 2) / (1 + weight);
    const double reach = std::sqrt(weight * share * (1 - share) + weight * weight / 4) / (1 + weight);
    return {share, std::clamp(centre - reach, 0.0, share), std::clamp(centre + reach, share, 1.0), confidence,
            hits.count()};
}

Estimate clamped(Estimate estimate, double low, double high)
{
    for (double* figure : {&estimate.value, &estimate.lower, &estimate.upper})
        *figure = std::clamp(*figure, low, high);
    return estimate;
}

ConsumerRisk consumerRisk(const ConsumerTally& tally, const Distribution& demand, double delivered,
                          double unfilledShare, double confidence)
{
    const auto amount = [&](ConsumerTally::Figure figure) {
        return clamped(tally.figures[figure].estimate(confidence), 0, unlimited);
    };
    const Moments& unfilled = tally.figures[ConsumerTally::Unfilled];
    const double perUnit = demand.mean() > 0 ? 1 / demand.mean() : 0;
    const Estimate fillRate =
        sampledEstimate(1 - unfilledShare - perUnit * unfilled.mean(), perUnit * unfilled.standardError(),
                        unfilled.count(), confidence);
    return {delivered,
            demand.quantile(0.05),
            demand.quantile(0.95),
            amount(ConsumerTally::Shortage),
            amount(ConsumerTally::Surplus),
            clamped(fillRate, 0, 1),
            proportion(tally.figures[ConsumerTally::Covered], confidence),
            amount(ConsumerTally::ShortageAction),
            amount(ConsumerTally::SurplusAction)};
}

/// The interval comes from the order statistics, and needs no assumption about the distribution.
Estimate valueAtRisk(std::span<const double> sorted, double confidence)
{
    const auto count = static_cast<double>(sorted.size());
    const auto at = [&](double rank) {
        return sorted[static_cast<std::size_t>(std::clamp(std::ceil(rank) - 1, 0.0, count - 1))];
    };
    const double reach = twoSidedScore(confidence) * std::sqrt(count * riskLevel * (1 - riskLevel));
    return {at(count * riskLevel), at(count * riskLevel - reach), at(count * riskLevel + reach), confidence,
            std::ssize(sorted)};
}

/// CVaR = VaR + E(cost - VaR)+ / (1 - level), which also holds when costs are tied at the VaR.
Estimate conditionalValueAtRisk(std::span<const double> costs, const Estimate& threshold)
{
    Moments excess;
    for (const double cost : costs)
        excess.add(std::max(0.0, cost - threshold.value) / (1 - riskLevel));
    return excess.estimate(threshold.confidence, threshold.value);
}

CostSplit costSplit(const Recourse& recourse, const Plan& plan, const RiskTally& tally)
{
    const Scenario& scenario = recourse.scenario;
    const double confidence = scenario.solver.confidence;
    const FirstStage first = firstStage(scenario, plan);
    CostSplit split{exactEstimate(first.freight, confidence), exactEstimate(first.holding, confidence),
                    tally.shortageCost.estimate(confidence), tally.surplusCost.estimate(confidence)};
    double shortage = 0;
    double surplus = 0;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        shortage +=
            ownPenalties(scenario, j).shortage * recourse.demand(j).shortage(tally.plan.delivered()[j]);
        surplus += ownPenalties(scenario, j).surplus * recourse.demand(j).surplus(tally.plan.delivered()[j]);
    }
    if (!recourse.shortage.coupling)
        split.shortage = exactEstimate(shortage, confidence);
    if (!recourse.surplus.coupling)
        split.surplus = exactEstimate(surplus, confidence);
    return split;
}

} // namespace

Risk assessRisk(const Scenario& scenario, const Plan& plan, std::int64_t samples, const Progress& progress)
{
    const double confidence = scenario.solver.confidence;
    const Recourse recourse(scenario, progress.interrupt);
    const PricedPlan priced(recourse, plan, {.drawFreight = true});
    std::vector<double> unfilledShares;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const Distribution& demand = recourse.demand(j);
        unfilledShares.push_back(demand.mean() > 0 ? demand.shortage(priced.delivered()[j]) / demand.mean()
                                                   : 0);
    }
    std::vector<double> costs(std::min(samples, mostKeptCosts));
    const RiskTally tally =
        simulate(recourse, {{scenario.solver.seed, Purpose::Evaluation}, samples, progress},
                 RiskTally(priced, unfilledShares, costs));
    std::ranges::sort(costs);

    constexpr int bins = 50;
    const Estimate threshold = valueAtRisk(costs, confidence);
    Risk risk{tally.cost.estimate(confidence),          threshold,
              conditionalValueAtRisk(costs, threshold), histogramOf(costs, bins),
              costSplit(recourse, plan, tally),         {}};
    for (int j = 0; j < scenario.consumerCount(); ++j)
        risk.consumers.push_back(consumerRisk(tally.consumers[j], recourse.demand(j), priced.delivered()[j],
                                              unfilledShares[j], confidence));
    return risk;
}

} // namespace stochtrans
