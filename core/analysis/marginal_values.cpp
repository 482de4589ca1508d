#include "core/analysis/marginal_values.h"

#include "core/analysis/analysis.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/smoothing.h"
#include "core/solver/stand_in.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr std::size_t mostUnusedRoutes = 100'000;

bool isFull(const Scenario& scenario, const Plan& plan, int i, int j)
{
    return isOpen(scenario, i, j) && plan(i, j) >= capacityOf(scenario, i, j) * (1 - 1e-9);
}

/// At a kink many prices fit. A trace more stock everywhere picks those of one more unit.
Scenario withTraceMoreStock(const Scenario& scenario)
{
    Scenario more = scenario;
    double typical = 0;
    for (const Supplier& supplier : scenario.suppliers)
        typical = supplier.stock > 0 && (typical == 0 || supplier.stock < typical) ? supplier.stock : typical;
    for (int i = 0; i < more.supplierCount(); ++i) {
        Supplier& supplier = more.suppliers[i];
        const double trace = 1e-8 * std::max(supplier.stock, typical > 0 ? typical : 1);
        double room = supplier.shipAll ? 0 : unlimited;
        for (int j = 0; j < more.consumerCount(); ++j)
            room += capacityOf(more, i, j);
        if (room >= supplier.stock + 2 * trace)
            supplier.stock += trace;
    }
    return more;
}

/// One set of prices, and the costs that they belong to.
struct Replicate {
    Prices prices;
    std::vector<double> slopes; ///< Of each consumer's cost, just above its delivery.
};

Replicate solveForPrices(const Scenario& scenario, std::span<const DeliveryCost> costs, const Plan& start,
                         const Interrupt& interrupt)
{
    FlowSolution solution = solveFlow(
        scenario, costs, {.gap = 1e-12, .start = &start, .interrupt = interrupt, .exactPrices = true});
    const std::vector<double> delivered = deliveries(scenario, solution.plan);
    Replicate replicate{std::move(solution.prices), {}};
    // One more unit at a consumer goes to its own use, or frees the dearest shipment that it receives.
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        double& worth = replicate.prices.consumers[j];
        double dearest = -replicate.slopes.emplace_back(costs[j].slope(delivered[j] * (1 + 1e-11)));
        for (int i = 0; i < scenario.supplierCount(); ++i)
            if (solution.plan(i, j) > 0)
                dearest = std::max(dearest, (scenario.routes.cost(i, j) + replicate.prices.suppliers[i]) /
                                                yieldOf(scenario, i, j));
        worth = std::min(worth, dearest);
    }
    return replicate;
}

class PriceSample {
public:
    PriceSample(const Scenario& scenario, const Scenario& perturbed, const Plan& plan,
                const Progress& progress)
        : confidence_(scenario.solver.confidence)
    {
        const std::vector<DeliveryCost> own = ownDeliveryCosts(scenario);
        if (isSeparable(scenario)) {
            replicates_.push_back(solveForPrices(perturbed, own, plan, progress.interrupt));
            return;
        }
        constexpr int count = 10;
        const Recourse recourse(scenario, progress.interrupt);
        const Smoothing smoothing(own);
        samples_ = affordableSamples(scenario) / count * count;
        for (std::uint32_t k = 0; k < count; ++k) {
            const Sampling sampling{{scenario.solver.seed, Purpose::Analysis, k + 1},
                                    samples_ / count,
                                    progress.part(1.0 * k / count, (k + 1.0) / count),
                                    smoothing.halfWidths()};
            const StandIn standIn = fitStandIn(smoothing.costs(), recourse.delivered(plan),
                                               sampleSlopes(recourse, sampling, plan, {}), 1);
            replicates_.push_back(solveForPrices(perturbed, standIn.costs, plan, progress.interrupt));
        }
    }

    template <typename Figure>
    [[nodiscard]] Estimate of(Figure figure) const
    {
        Moments moments;
        for (const Replicate& replicate : replicates_)
            moments.add(figure(replicate));
        Estimate estimate =
            samples_ == 0 ? exactEstimate(moments.mean(), confidence_) : moments.estimate(confidence_);
        estimate.samples = samples_;
        return estimate;
    }

private:
    double confidence_;
    std::int64_t samples_ = 0;
    std::vector<Replicate> replicates_;
};

void priceStock(const Scenario& scenario, const Scenario& perturbed, const Plan& plan,
                const PriceSample& sample, MarginalValues& values)
{
    for (int i = 0; i < scenario.supplierCount(); ++i) {
        const Supplier& supplier = scenario.suppliers[i];
        std::optional<Estimate>& saving = values.stock.emplace_back();
        // A stand-in may be tilted enough to use stock that the plan leaves, but one more unit would be left
        // too.
        if (!isSeparable(scenario) && shipped(plan, i) < 0.999 * supplier.stock)
            saving = exactEstimate(0 - supplier.holdingCost, scenario.solver.confidence);
        else if (perturbed.suppliers[i].stock > supplier.stock)
            saving = sample.of([i](const Replicate& replicate) { return replicate.prices.suppliers[i]; });
    }
}

/// A whole unit is no small change, so the scenario is solved again for each supplier, unless that would take
/// long.
void priceWholeStock(const Scenario& scenario, const Plan& plan, const Progress& progress,
                     MarginalValues& values)
{
    if (scenario.supplierCount() * std::ssize(plan.values()) >
        (scenario.routes.yield.empty() ? 1'000'000 : 2'000))
        return;
    const std::vector<DeliveryCost> costs = ownDeliveryCosts(scenario);
    Scenario more = scenario;
    for (int i = 0; i < scenario.supplierCount(); ++i) {
        progress.report(1.0 * i / scenario.supplierCount());
        ++more.suppliers[i].stock;
        try {
            const double cost = solveFlow(more, costs, {.wholeUnits = true, .start = &plan}).cost;
            values.stock[i] =
                exactEstimate(planCost(scenario, costs, plan) - cost, scenario.solver.confidence);
        } catch (const InputError&) {
            values.stock[i].reset();
        }
        more.suppliers[i].stock = scenario.suppliers[i].stock;
    }
}

void priceRoutes(const Scenario& scenario, const Plan& plan, const PriceSample& sample,
                 MarginalValues& values)
{
    for (int i = 0; i < scenario.supplierCount(); ++i)
        for (int j = 0; j < scenario.consumerCount(); ++j) {
            const bool full = isFull(scenario, plan, i, j);
            if (!full && (plan(i, j) > 0 || !isOpen(scenario, i, j)))
                continue;
            const Estimate value = sample.of([&](const Replicate& replicate) {
                const Prices& prices = replicate.prices;
                const double reduced = scenario.routes.cost(i, j) + prices.suppliers[i] -
                                       yieldOf(scenario, i, j) * prices.consumers[j];
                const double size = full ? -reduced : reduced;
                return size > 1e-10 * std::abs(prices.consumers[j]) ? size : 0;
            });
            (full ? values.fullRoutes : values.unusedRoutes).push_back({i, j, value});
        }
    const auto byValue = [](const RouteValue& route) { return route.value.value; };
    std::ranges::stable_sort(values.fullRoutes, std::greater(), byValue);
    std::ranges::stable_sort(values.unusedRoutes, std::less(), byValue);
    values.unusedRoutes.resize(std::min(values.unusedRoutes.size(), mostUnusedRoutes));
}

void priceServiceLevels(const Scenario& scenario, const Plan& plan, const PriceSample& sample,
                        MarginalValues& values)
{
    const std::vector<DeliveryCost> own = ownDeliveryCosts(scenario);
    const std::vector<double> delivered = deliveries(scenario, plan);
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const double floor = own[j].floor;
        if (floor == 0 || delivered[j] > (scenario.wholeUnits ? std::ceil(floor) : floor) * (1 + 1e-6))
            continue;
        const double lastPoint =
            floor -
            own[j].demand->quantile(std::max(0.0, scenario.consumers[j].serviceLevel.value_or(0) - 0.01));
        const auto price = [&](double units) {
            return sample.of([&](const Replicate& replicate) {
                return units * std::max(0.0, replicate.prices.consumers[j] + replicate.slopes[j]);
            });
        };
        values.serviceLevels.push_back({j, floor, price(1), price(lastPoint)});
    }
}

} // namespace

MarginalValues marginalValues(const Scenario& scenario, const Plan& plan, const Progress& progress)
{
    const Scenario perturbed = withTraceMoreStock(scenario);
    const PriceSample sample(scenario, perturbed, plan, progress);
    MarginalValues values;
    priceStock(scenario, perturbed, plan, sample, values);
    if (scenario.wholeUnits && isSeparable(scenario))
        priceWholeStock(scenario, plan, progress, values);
    priceRoutes(scenario, plan, sample, values);
    priceServiceLevels(scenario, plan, sample, values);
    return values;
}

} // namespace stochtrans
