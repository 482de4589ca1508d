#include "core/analysis/risk.h"

#include "core/random/special_functions.h"
#include "core/sampling/cost_sample.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

constexpr double riskLevel = 0.95;
/// Quantiles need the costs themselves; this many bound the memory.
constexpr std::int64_t mostKeptCosts = 4'000'000;

struct ConsumerTally {
    enum Figure { Shortage, Surplus, Unfilled, Covered, ShortageAction, SurplusAction, FigureCount };
    std::array<Moments, FigureCount> figures;
};

/// Where the draws of a product are added to those of the others.
struct TotalDraws {
    std::span<double> costs = {};
    /// What is added for each unit of its freight score, beyond its own cost.
    double freightSd = 0;
};

struct RiskTally final : Tally {
    RiskTally(const PricedPlan& priced, std::span<const double> unfilled, std::span<double> kept,
              const TotalDraws& all)
        : plan(priced), unfilledShares(unfilled), keptCosts(kept), total(all), consumers(unfilled.size())
    {
    }

    void add(Batch& batch) override
    {
        const Corrections& corrections = batch.correct(plan.delivered(), {.amounts = true});
        const BatchRow totals = plan.totals(batch, corrections);
        for (int s = 0; s < batch.size(); ++s) {
            cost.add(totals[s]);
            shortageCost.add(corrections.shortage.costs[s]);
            surplusCost.add(corrections.surplus.costs[s]);
            if (batch.index(s) < std::ssize(keptCosts))
                keptCosts[batch.index(s)] = totals[s];
            if (batch.index(s) < std::ssize(total.costs))
                total.costs[batch.index(s)] += totals[s] + total.freightSd * batch.draws().freightScore(s);
        }
        for (int j = 0; j < std::ssize(consumers); ++j)
            addConsumer(j, batch, corrections);
    }

    void addConsumer(int j, const Batch& batch, const Corrections& corrections)
    {
        const std::span<const double> gaps = batch.gaps().row(j);
        const std::span<const double> demand = batch.draws().demand.row(j);
        const auto addRow = [&](ConsumerTally::Figure figure, std::span<const double> row) {
            consumers[j].figures[figure].add(row.first(batch.size()));
        };
        const auto addEach = [&](ConsumerTally::Figure figure, auto figureOf) {
            BatchRow row;
            for (int s = 0; s < batchSize; ++s)
                row[s] = figureOf(s, gaps[s] > 0 ? gaps[s] : 0);
            addRow(figure, row);
        };
        addEach(ConsumerTally::Shortage, [](int, double lacking) { return lacking; });
        addEach(ConsumerTally::Surplus, [&](int s, double lacking) { return lacking - gaps[s]; });
        // The error of the ratio shortage / demand, to first order.
        addEach(ConsumerTally::Unfilled,
                [&](int s, double lacking) { return lacking - unfilledShares[j] * demand[s]; });
        addEach(ConsumerTally::Covered, [](int, double lacking) { return lacking > 0 ? 0.0 : 1.0; });
        addRow(ConsumerTally::ShortageAction, corrections.shortage.amounts.row(j));
        addRow(ConsumerTally::SurplusAction, corrections.surplus.amounts.row(j));
    }

    void merge(Tally& later) override
    {
        const auto& other = static_cast<RiskTally&>(later);
        cost.merge(other.cost);
        shortageCost.merge(other.shortageCost);
        surplusCost.merge(other.surplusCost);
        for (std::size_t j = 0; j < consumers.size(); ++j)
            mergeEach(consumers[j].figures, other.consumers[j].figures);
    }

    const PricedPlan& plan;
    std::span<const double> unfilledShares;
    std::span<double> keptCosts;
    TotalDraws total;
    Moments cost;
    Moments shortageCost;
    Moments surplusCost;
    std::vector<ConsumerTally> consumers;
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

CostSplit costSplit(const Model& model, const Plan& plan, const RiskTally& tally)
{
    const double confidence = model.options().confidence;
    const auto costOf = [&](Side side, const Moments& sampled) {
        const std::optional<double> exact = model.exactCost(side, tally.plan.delivered());
        return exact ? exactEstimate(*exact, confidence) : sampled.estimate(confidence);
    };
    const FirstStage first = model.network().firstStage(plan);
    return {exactEstimate(first.freight, confidence), exactEstimate(first.holding, confidence),
            costOf(Side::Shortage, tally.shortageCost), costOf(Side::Surplus, tally.surplusCost)};
}

/// Fills in the figures that need every cost.
void describeTail(std::vector<double> costs, double confidence, Risk& risk)
{
    constexpr int bins = 50;
    std::ranges::sort(costs);
    risk.valueAtRisk = valueAtRisk(costs, confidence);
    risk.conditionalValueAtRisk = conditionalValueAtRisk(costs, risk.valueAtRisk);
    risk.histogram = histogramOf(costs, bins);
}

/// A route's freight cost is one draw for all that it carries: sqrt(sum over routes of (sum over products of
/// x sd)^2).
double totalFreightSd(const Instance& instance, std::span<const Plan> plans)
{
    std::vector<double> spreads(plans.front().values().size());
    for (const int product : instance.numbers()) {
        const std::span<const double> own = instance.terms(product).tables.costSd.table.values();
        for (std::size_t route = 0; route < own.size(); ++route)
            spreads[route] += own[route] * plans[product].values()[route];
    }
    return std::sqrt(std::inner_product(spreads.begin(), spreads.end(), spreads.begin(), 0.0));
}

Risk simulatedRisk(const Model& model, const Plan& plan, std::int64_t samples, const TotalDraws& total,
                   const Progress& progress)
{
    const double confidence = model.options().confidence;
    const PricedPlan priced(model, plan, {.drawFreight = true});
    std::vector<double> unfilledShares;
    for (int j = 0; j < model.consumerCount(); ++j) {
        const Distribution& demand = model.demand(j);
        unfilledShares.push_back(demand.mean() > 0 ? demand.shortage(priced.delivered()[j]) / demand.mean()
                                                   : 0);
    }
    std::vector<double> costs(std::min(samples, mostKeptCosts));
    const RiskTally tally =
        simulate<RiskTally>(model, {{model.options().seed, Purpose::Evaluation}, samples, progress}, priced,
                            unfilledShares, std::span(costs), total);

    Risk risk{};
    risk.cost = tally.cost.estimate(confidence);
    risk.split = costSplit(model, plan, tally);
    describeTail(std::move(costs), confidence, risk);
    for (int j = 0; j < model.consumerCount(); ++j)
        risk.consumers.push_back(
            consumerRisk(tally.consumers[j], model.demand(j),
                         withoutRoundOff(priced.delivered()[j] - model.network().onHand(j)),
                         unfilledShares[j], confidence));
    return risk;
}

} // namespace

Risk assessRisk(const Model& model, const Plan& plan, std::int64_t samples, const Progress& progress)
{
    return simulatedRisk(model, plan, samples, {}, progress);
}

TotalRisk assessRisk(const Instance& instance, std::span<const Plan> plans, std::int64_t samples,
                     const Progress& progress)
{
    if (instance.size() == 1) {
        const Risk only = assessRisk(instance.model(0), plans.front(), samples, progress);
        return {only, {only}};
    }
    const double confidence = instance.outline().solver.confidence;
    std::vector<double> totals(std::min(samples, mostKeptCosts));
    TotalRisk risk{};
    for (int product = 0; product < instance.size(); ++product) {
        // The total leaves out each product's own freight bill, and draws that of all with the first one's
        // score.
        const Model& model = instance.model(product);
        const TotalDraws total{totals, (product == 0 ? totalFreightSd(instance, plans) : 0) -
                                           model.freightSd(plans[product])};
        const Risk& own = risk.products.emplace_back(
            simulatedRisk(model, plans[product], samples, total, progress.step(product, instance.size())));
        for (Estimate CostSplit::*part :
             {&CostSplit::freight, &CostSplit::holding, &CostSplit::shortage, &CostSplit::surplus})
            risk.total.split.*part = sumOf(risk.total.split.*part, own.split.*part);
    }
    Moments cost;
    cost.add(totals);
    risk.total.cost = cost.estimate(confidence);
    describeTail(std::move(totals), confidence, risk.total);
    return risk;
}

} // namespace stochtrans
