#include "core/io/export/cost_pieces.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Solvers of linear programs work to about 1e-7, and some fail on narrower bounds. It is a share of the
/// mean.
constexpr double narrowestPiece = 1e-6;

/// The least that the consumer costs in any plan, with a salvage value counted as a cost so that nothing
/// cancels.
double leastCost(const DeliveryCost& cost, double freight)
{
    DeliveryCost positive = cost;
    positive.penalties.surplus = std::abs(cost.penalties.surplus);
    const double delivery = positive.bestDelivery(freight, cost.demand->quantile(1 - 1e-12));
    return positive(delivery) + freight * delivery;
}

/// Halves each piece until its middle is within the tolerance. As the cost is convex, all of it is then
/// within twice that.
std::vector<double> refined(const DeliveryCost& cost, std::vector<double> ahead, double tolerance,
                            double narrowest)
{
    std::ranges::reverse(ahead);
    std::vector<double> points{ahead.back()};
    for (ahead.pop_back(); !ahead.empty();) {
        const double low = points.back();
        const double high = ahead.back();
        const double middle = (low + high) / 2;
        if (high - low > 2 * narrowest && (cost(low) + cost(high)) / 2 - cost(middle) > tolerance) {
            ahead.push_back(middle);
        } else {
            ahead.pop_back();
            if (high - low >= narrowest)
                points.push_back(high);
        }
    }
    return points;
}

} // namespace

std::vector<double> breakpoints(const DeliveryCost& cost, double freight, int pieces, bool wholeDeliveries)
{
    const Distribution& demand = *cost.demand;
    const double first = demand.quantile(1e-12);
    const double last = demand.quantile(demand.support() == Support::Finite ? 1 : 1 - 1e-12);
    const bool fewWholeNumbers = last - first <= 10.0 * pieces;
    const bool hasAtoms =
        demand.support() == Support::Finite || (demand.support() == Support::Counts && fewWholeNumbers);
    const bool isExact = hasAtoms || (wholeDeliveries && fewWholeNumbers);
    std::vector<double> points;
    if (hasAtoms) {
        std::ranges::transform(demand.atoms(first, last), std::back_inserter(points), &Atom::value);
    } else if (isExact) {
        for (int k = 0; k <= last - first + 2; ++k)
            points.push_back(std::floor(first) + k);
    } else {
        points = {first, last};
        for (int k = 0; k < pieces; ++k)
            points.push_back(demand.quantile((k + 0.5) / pieces));
    }
    std::erase_if(points, [&](double point) { return point <= cost.floor; });
    points.push_back(cost.floor);
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (isExact)
        return points;
    // The error of a chord falls with the square of its width. This is 0.01% for 400 pieces.
    const double share = 16.0 / pieces / pieces;
    const double size = std::max(std::abs(demand.mean()), demand.sd());
    const double roundOff = 1e-12 * cost.penalties.kink() * size;
    return refined(cost, std::move(points), std::max(share * leastCost(cost, freight), roundOff),
                   narrowestPiece * size);
}

} // namespace stochtrans
