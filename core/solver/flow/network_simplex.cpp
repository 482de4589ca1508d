#include "core/solver/flow/network_simplex.h"

#include "core/support/vectorized.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// The least reduced cost among the routes to one consumer. `yields` may be null.
STOCHTRANS_VECTORIZED double leastReducedCost(int count, const double* costs, const double* prices,
                                              const double* yields, double worth)
{
    double least = closedRoute;
    if (yields == nullptr) {
#pragma omp simd reduction(min : least)
        for (int i = 0; i < count; ++i) {
            const double reduced = costs[i] + prices[i] - worth;
            least = reduced < least ? reduced : least;
        }
    } else {
#pragma omp simd reduction(min : least)
        for (int i = 0; i < count; ++i) {
            const double reduced = costs[i] + prices[i] - yields[i] * worth;
            least = reduced < least ? reduced : least;
        }
    }
    return least;
}

} // namespace

NetworkSimplex::NetworkSimplex(const Network& network, std::vector<CostCurve> curves, double breachPrice,
                               const Plan& start)
    : network_(network), curves_(std::move(curves)), breachPrice_(breachPrice),
      basis_(network.supplierCount() + network.consumerCount()), deliveries_(curves_.size()),
      entryCost_(network.consumerCount(), network.supplierCount()), full_(curves_.size()),
      supplierPrices_(network.supplierCount()), order_(curves_.size())
{
    for (int j = 0; j < network.consumerCount(); ++j) {
        std::ranges::copy(network.costsTo(j), entryCost_.row(j).begin());
        for (int i = 0; i < network.supplierCount() && network.hasCapacities(); ++i)
            if (network.capacity(i, j) == 0)
                entryCost_(j, i) = closedRoute;
    }
    std::iota(order_.begin(), order_.end(), 0);
    load(start);
}

Variable NetworkSimplex::route(int supplier, int consumer, double flow) const
{
    return {supplier,
            node(consumer),
            flow,
            {0, network_.capacity(supplier, consumer), network_.cost(supplier, consumer)},
            network_.yield(supplier, consumer)};
}

Variable NetworkSimplex::kept(int supplier, double amount) const
{
    const Network::Source& own = network_.supplier(supplier);
    return {.supplier = supplier,
            .value = amount,
            .range = {0, unlimited, own.shipAll ? breachPrice_ : own.holdingCost}};
}

void NetworkSimplex::load(const Plan& start)
{
    std::vector<Variable> routes;
    for (int i = 0; i < network_.supplierCount(); ++i) {
        double left = network_.supplier(i).stock;
        for (int j = 0; j < network_.consumerCount(); ++j)
            if (start(i, j) > 0) {
                routes.push_back(route(i, j, start(i, j)));
                left -= start(i, j);
                deliveries_[j].value += routes.back().yield * start(i, j);
            }
        basis_.assign(i, kept(i, std::max(0.0, left)));
    }
    for (int j = 0; j < network_.consumerCount(); ++j)
        basis_.assign(node(j), {.consumer = node(j), .value = deliveries_[j].value});
    rereadCosts();
    // Each route in use moves, never for the worse, until it is basic or on a bound.
    for (const Variable& variable : routes)
        move(variable, reducedCost(variable) < 0 ? Direction::Up : Direction::Down);
}

void NetworkSimplex::rereadCosts()
{
    for (int i = 0; i < network_.supplierCount(); ++i)
        if (basis_.isRoot(i))
            basis_.assign(i, kept(i, basis_.variable(i).value));
    for (int j = 0; j < network_.consumerCount(); ++j) {
        const double value = delivered(j);
        const Segment above = curves_[j].segment(value, Direction::Up, breachPrice_);
        if (basis_.isRoot(node(j)))
            basis_.assign(node(j), {.consumer = node(j), .value = value, .range = above});
        else
            deliveries_[j] = {value, curves_[j].segment(value, Direction::Down, breachPrice_), above};
    }
}

// A grid that is already far finer than the others waits. Each of their moves would cost it countless pivots.
void NetworkSimplex::refine(int halvings)
{
    std::vector<double> coarseness(curves_.size());
    for (int j = 0; j < network_.consumerCount(); ++j)
        coarseness[j] = curves_[j].coarseness(delivered(j));
    const double least = 1e-5 * std::ranges::max(coarseness);
    for (int j = 0; j < network_.consumerCount(); ++j)
        for (int k = 0; k < halvings && !(coarseness[j] < least); ++k)
            curves_[j].refine();
    rereadCosts();
}

void NetworkSimplex::setBreachPrice(double price)
{
    breachPrice_ = price;
    rereadCosts();
}

double NetworkSimplex::reducedCost(const Variable& variable)
{
    const double taken =
        basis_.price(variable.supplier == Variable::none ? variable.consumer : variable.supplier);
    const double given = variable.isRoute() ? variable.yield * basis_.price(variable.consumer) : 0;
    const double reduced = variable.range.slope + taken - given;
    const double roundOff =
        1e-13 * (std::abs(variable.range.slope) + std::abs(taken) + std::abs(given)) + priceRoundOff_;
    return std::abs(reduced) > roundOff ? reduced : 0;
}

bool NetworkSimplex::tryMove(const Variable& variable, Direction direction)
{
    const bool saves = reducedCost(variable) * static_cast<int>(direction) < 0;
    if (saves)
        move(variable, direction);
    return saves;
}

void NetworkSimplex::move(const Variable& variable, Direction direction)
{
    const double savingRate = std::abs(reducedCost(variable));
    if (variable.isRoute() && entryCost_(variable.consumer - node(0), variable.supplier) == closedRoute) {
        std::erase(full_[variable.consumer - node(0)], variable.supplier);
        entryCost_(variable.consumer - node(0), variable.supplier) = variable.range.slope;
    }
    const auto [distance, blocked, heading] = basis_.pivot(variable, direction);
    pass_.saving += savingRate * distance;
    ++pass_.pivots;
    largestFlow_ = std::max(largestFlow_, distance);

    const int j = blocked.consumer - node(0);
    if (blocked.isRoute() && heading == Direction::Up) {
        full_[j].push_back(blocked.supplier);
        entryCost_(j, blocked.supplier) = closedRoute;
    } else if (blocked.supplier == Variable::none) {
        const Segment next = curves_[j].segment(blocked.value, heading, breachPrice_);
        deliveries_[j] = heading == Direction::Up ? Delivery{blocked.value, blocked.range, next}
                                                  : Delivery{blocked.value, next, blocked.range};
    }
}

void NetworkSimplex::improveDelivery(int consumer)
{
    const Delivery& delivery = deliveries_[consumer];
    const auto step = [&](const Segment& segment, Direction direction) {
        return !basis_.isRoot(node(consumer)) &&
               tryMove({.consumer = node(consumer), .value = delivery.value, .range = segment}, direction);
    };
    constexpr int mostSteps = 1000;
    for (int steps = 0; steps < mostSteps; ++steps)
        if (!step(delivery.above, Direction::Up) && !step(delivery.below, Direction::Down))
            break;
}

void NetworkSimplex::improveRoutes(int consumer)
{
    const int count = network_.supplierCount();
    if (supplierPricesVersion_ != basis_.version()) {
        for (int i = 0; i < count; ++i)
            supplierPrices_[i] = basis_.price(i);
        supplierPricesVersion_ = basis_.version();
    }
    const double worth = basis_.price(node(consumer));
    const double* costs = &entryCost_(consumer, 0);
    const double* yields = network_.yieldsTo(consumer).data();
    const double least = leastReducedCost(count, costs, supplierPrices_.data(), yields, worth);
    if (least < -priceRoundOff_)
        for (int i = 0; i < count; ++i)
            if (costs[i] + supplierPrices_[i] - network_.yield(i, consumer) * worth <= least) {
                if (!basis_.hasRoute(i, node(consumer)))
                    tryMove(route(i, consumer, 0), Direction::Up);
                break;
            }
    for (const int i : std::vector(full_[consumer]))
        tryMove(route(i, consumer, network_.capacity(i, consumer)), Direction::Down);
}

// In a fixed order, a change in price would creep along the consumers one pass at a time.
void NetworkSimplex::shuffleConsumers()
{
    for (std::size_t k = order_.size(); k > 1; --k)
        std::swap(order_[k - 1], order_[shuffler_() % k]);
}

void NetworkSimplex::optimise(double patience, const Interrupt& interrupt)
{
    constexpr int mostPasses = 5000;
    double saved = 0;
    for (int passes = 0; passes < mostPasses; ++passes) {
        pass_ = {};
        double largestPrice = 0;
        for (int i = 0; i < network_.supplierCount(); ++i)
            largestPrice = std::max(largestPrice, std::abs(basis_.price(i)));
        // The allowance grows if round-off alone keeps the pivots going.
        priceRoundOff_ = 1e-14 * largestPrice * std::exp2(passes / 200);

        shuffleConsumers();
        for (const int j : order_)
            improveDelivery(j);
        for (int i = 0; i < network_.supplierCount(); ++i)
            if (!basis_.isRoot(i))
                tryMove(kept(i, 0), Direction::Up);
        int visited = 0;
        for (const int j : order_) {
            if (visited++ % 256 == 0)
                interrupt.check();
            improveRoutes(j);
        }
        saved += pass_.saving;
        basis_.setBreaksTiesAtRandom(pass_.saving == 0);
        if (pass_.pivots == 0 || (patience > 0 && passes > 0 && pass_.saving <= patience * saved))
            break;
    }
    assert(holdsInvariants());
}

bool NetworkSimplex::holdsInvariants() const
{
    Plan plan(network_.supplierCount(), network_.consumerCount());
    writePlan(plan);
    // Round-off gathers with the largest flow that was ever moved, and yields magnify it.
    const double share = 1e-7 * std::pow(network_.yieldSpread(), 2);
    const auto agree = [&](double first, double second) {
        return std::abs(first - second) <= share * (std::abs(first) + largestFlow_);
    };
    for (int i = 0; i < network_.supplierCount(); ++i)
        if (!agree(network_.supplier(i).stock,
                   shipped(plan, i) + (basis_.isRoot(i) ? basis_.variable(i).value : 0)))
            return false;
    const std::vector<double> arrived = network_.deliveries(plan);
    for (int j = 0; j < network_.consumerCount(); ++j)
        if (!agree(delivered(j), arrived[j]))
            return false;
    return basis_.isConsistent(share * largestFlow_);
}

double NetworkSimplex::delivered(int consumer) const
{
    return basis_.isRoot(node(consumer)) ? basis_.variable(node(consumer)).value
                                         : deliveries_[consumer].value;
}

double NetworkSimplex::stranded(int supplier) const
{
    const Network::Source& own = network_.supplier(supplier);
    const double left = own.shipAll && basis_.isRoot(supplier) ? basis_.variable(supplier).value : 0;
    return left > 1e-11 * own.stock + 1e-14 * largestFlow_ ? left : 0;
}

bool NetworkSimplex::isFeasible() const
{
    for (int i = 0; i < network_.supplierCount(); ++i)
        if (stranded(i) > 0)
            return false;
    for (int j = 0; j < network_.consumerCount(); ++j)
        if (curves_[j].cost().breach(delivered(j)) > 1e-14 * largestFlow_)
            return false;
    return true;
}

void NetworkSimplex::writePlan(Plan& plan) const
{
    std::ranges::fill(plan.values(), 0);
    for (int owner = 0; owner < node(network_.consumerCount()); ++owner)
        if (const Variable& basic = basis_.variable(owner);
            basic.isRoute() && basic.value > 1e-14 * largestFlow_)
            plan(basic.supplier, basic.consumer - node(0)) = std::min(basic.value, basic.range.high);
    for (int j = 0; j < network_.consumerCount(); ++j)
        for (const int i : full_[j])
            plan(i, j) = network_.capacity(i, j);
}

} // namespace stochtrans
