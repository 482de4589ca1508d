#include "core/analysis/marginal_values.h"

#include "core/analysis/plan_costs.h"
#include "core/solver/attainable.h"
#include "core/solver/smoothing.h"
#include "core/solver/solve_flow.h"
#include "core/solver/stand_in.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr std::size_t mostUnusedRoutes = 100'000;

bool isFull(const Network& network, const Plan& plan, int i, int j)
{
    return network.isOpen(i, j) && plan(i, j) >= network.capacity(i, j) * (1 - 1e-9);
}

/// At a kink many prices fit. A trace more stock everywhere picks those of one more unit.
Network withTraceMoreStock(Network network)
{
    double typical = 0;
    for (int i = 0; i < network.supplierCount(); ++i)
        if (const double stock = network.supplier(i).stock; stock > 0 && (typical == 0 || stock < typical))
            typical = stock;
    for (int i = 0; i < network.supplierCount(); ++i) {
        const Network::Source& supplier = network.supplier(i);
        const double trace = 1e-8 * std::max(supplier.stock, typical > 0 ? typical : 1);
        double room = supplier.shipAll ? 0 : unlimited;
        for (int j = 0; j < network.consumerCount(); ++j)
            room += network.capacity(i, j);
        if (room >= supplier.stock + 2 * trace)
            network.setStock(i, supplier.stock + trace);
    }
    return network;
}

/// One set of prices, and the costs that they belong to.
struct Replicate {
    Prices prices;
    std::vector<double> slopes; ///< Of each consumer's cost, just above its delivery.
};

Replicate solveForPrices(const Network& network, std::span<const DeliveryCost> costs, const Plan& start,
                         const Interrupt& interrupt)
{
    FlowSolution solution =
        solveFlow(network, costs, interrupt, {.gap = 1e-12, .start = &start, .exactPrices = true});
    const std::vector<double> delivered = network.deliveries(solution.plan);
    Replicate replicate{std::move(solution.prices), {}};
    // One more unit at a consumer goes to its own use, or frees the dearest shipment that it receives.
    for (int j = 0; j < network.consumerCount(); ++j) {
        double& worth = replicate.prices.consumers[j];
        double dearest = -replicate.slopes.emplace_back(costs[j].slope(delivered[j] * (1 + 1e-11)));
        bool isPriced = false; // Without a shipment that can change, the solver's price is only a bound.
        for (int i = 0; i < network.supplierCount(); ++i)
            if (solution.plan(i, j) > network.minimum(i, j)) {
                isPriced = true;
                dearest = std::max(dearest, (network.cost(i, j) + replicate.prices.suppliers[i]) /
                                                network.yield(i, j));
            }
        worth = isPriced ? std::min(worth, dearest) : dearest;
    }
    return replicate;
}

class PriceSample {
public:
    PriceSample(const Model& model, const std::vector<DeliveryCost>& own, const Network& perturbed,
                const Plan& plan, const Progress& progress)
        : confidence_(model.options().confidence)
    {
        if (model.hasClosedForm()) {
            replicates_.push_back(solveForPrices(perturbed, own, plan, progress.interrupt));
            return;
        }
        constexpr int count = 10;
        const Smoothing smoothing(own);
        samples_ = affordableSamples(model) / count * count;
        for (std::uint32_t k = 0; k < count; ++k) {
            const Sampling sampling{{model.options().seed, Purpose::Analysis, k + 1},
                                    samples_ / count,
                                    progress.step(static_cast<int>(k), count),
                                    smoothing.halfWidths()};
            const StandIn standIn = fitStandIn(
                smoothing.costs(),
                localCosts(smoothing.costs(), model.delivered(plan), sampleSlopes(model, sampling, plan, {})),
                smoothing.terrain(model), 1);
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

void priceStock(const Model& model, const Network& perturbed, const Plan& plan, const PriceSample& sample,
                MarginalValues& values)
{
    for (int i = 0; i < plan.rows(); ++i) {
        const Network::Source& supplier = model.network().supplier(i);
        std::optional<Estimate>& saving = values.stock.emplace_back();
        // A stand-in may be tilted enough to use stock that the plan leaves, but one more unit would be left
        // too.
        if (!model.hasClosedForm() && shipped(plan, i) < 0.999 * supplier.stock)
            saving = exactEstimate(0 - supplier.holdingCost, model.options().confidence);
        else if (perturbed.supplier(i).stock > supplier.stock)
            saving = sample.of([i](const Replicate& replicate) { return replicate.prices.suppliers[i]; });
    }
}

/// A whole unit or pack is no small change, so the model is solved again for each supplier, unless that would
/// take long.
void priceWholeStock(const Model& model, std::span<const DeliveryCost> own, const Plan& plan,
                     const Progress& progress, MarginalValues& values)
{
    const std::optional<double> present = model.exactCost(plan);
    if (!present ||
        plan.rows() * std::ssize(plan.values()) > (model.network().hasYields() ? 2'000 : 1'000'000))
        return;
    Network more = model.network();
    for (int i = 0; i < plan.rows(); ++i) {
        progress.report(1.0 * i / plan.rows());
        const double stock = more.supplier(i).stock;
        more.setStock(i, stock + more.pack());
        try {
            const double cost =
                solveFlow(more, own, progress.interrupt, {.wholeUnits = true, .start = &plan}).cost;
            values.stock[i] = exactEstimate((*present - cost) / more.pack(), model.options().confidence);
        } catch (const InputError&) {
            values.stock[i].reset();
        }
        more.setStock(i, stock);
    }
}

void priceRoutes(const Model& model, const Plan& plan, const PriceSample& sample, MarginalValues& values)
{
    const Network& network = model.network();
    for (int i = 0; i < network.supplierCount(); ++i)
        for (int j = 0; j < network.consumerCount(); ++j) {
            const bool full = isFull(network, plan, i, j);
            const double least = network.minimum(i, j);
            if ((!full && (plan(i, j) > least || !network.isOpen(i, j))) ||
                (full && isLocked(model.product(), i, j)))
                continue;
            const Estimate value = sample.of([&](const Replicate& replicate) {
                const Prices& prices = replicate.prices;
                const double reduced =
                    network.cost(i, j) + prices.suppliers[i] - network.yield(i, j) * prices.consumers[j];
                const double size = full ? -reduced : reduced;
                return size > 1e-10 * std::abs(prices.consumers[j]) ? size : 0;
            });
            (full        ? values.fullRoutes
             : least > 0 ? values.minimums
                         : values.unusedRoutes)
                .push_back({i, j, value});
        }
    const auto byValue = [](const RouteValue& route) { return route.value.value; };
    std::ranges::stable_sort(values.fullRoutes, std::greater(), byValue);
    std::ranges::stable_sort(values.minimums, std::greater(), byValue);
    std::ranges::stable_sort(values.unusedRoutes, std::less(), byValue);
    values.unusedRoutes.resize(std::min(values.unusedRoutes.size(), mostUnusedRoutes));
}

void priceServiceLevels(const Model& model, const Plan& plan, const PriceSample& sample,
                        MarginalValues& values)
{
    const std::vector<DeliveryCost>& own = model.ownCosts();
    const Network& network = model.network();
    const std::vector<double> delivered = network.deliveries(plan);
    for (int j = 0; j < model.consumerCount(); ++j) {
        const double floor = own[j].floor;
        const double required = floor - network.onHand(j);
        const double needed =
            model.wholeUnits() ? network.pack() * packsFor(required, network.pack()) : required;
        if (required <= 0 || delivered[j] > (network.onHand(j) + needed) * (1 + 1e-6))
            continue;
        const double lastPoint = floor - own[j].demand->quantile(std::max(0.0, model.serviceLevel(j) - 0.01));
        const auto price = [&](double units) {
            return sample.of([&](const Replicate& replicate) {
                return units * std::max(0.0, replicate.prices.consumers[j] + replicate.slopes[j]);
            });
        };
        values.serviceLevels.push_back({j, required, price(1), price(lastPoint)});
    }
}

} // namespace

MarginalValues marginalValues(const Model& model, const Plan& plan, const Progress& progress)
{
    const Network perturbed = withTraceMoreStock(model.network());
    const std::vector<DeliveryCost> own = attainableCosts(model, progress.interrupt);
    const PriceSample sample(model, own, perturbed, plan, progress);
    MarginalValues values;
    priceStock(model, perturbed, plan, sample, values);
    if (model.wholeUnits())
        priceWholeStock(model, own, plan, progress, values);
    priceRoutes(model, plan, sample, values);
    if (model.meetsDemand()) // With the deliveries fixed, no cost opens a route to a consumer that gets
                             // nothing.
        std::erase_if(values.unusedRoutes, [&](const RouteValue& route) {
            return own[route.consumer].floor <= model.network().onHand(route.consumer);
        });
    else
        priceServiceLevels(model, plan, sample, values);
    return values;
}

} // namespace stochtrans
