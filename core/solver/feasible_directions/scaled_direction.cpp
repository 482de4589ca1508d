#include "core/solver/feasible_directions/scaled_direction.h"

#include "core/support/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// In kinks for each spread of demand. A flat cost needs some curvature for Newton's step to have a length.
/// With links it may also hide slopes that are too rare for the sample.
constexpr double leastOwnCurvature = 1e-4;
constexpr double leastLinkedCurvature = 3e-3;
/// A consumer without penalties takes this share of the largest price in the place of its kink.
constexpr double leastKinkShareOfPrices = 1e-6;
/// Curvature at a point is taken over this share of the spread to either side.
constexpr double pointWidth = 1.0 / 64;
/// A move of less than this share of the spread is round-off.
constexpr double shortestMove = 1e-9;
/// A step may meet this many times the curvature that it presumed, and still descends. Beyond that it is
/// found again with what it met, at most so often.
constexpr double curvatureSlack = 1.3;
constexpr int mostRefits = 30;
/// At this reach, a detour that costs anything worth mentioning is given up in one step. But a long reach
/// makes the face hard to find while the plan moves far. It grows after a search of few rounds, and shrinks
/// after one of more than twice as many.
constexpr double longestReach = 1e6;
constexpr double reachGrowth = 4;
constexpr int fewRounds = 8;
/// Links are strong where they cause this share of the variance of the slopes.
constexpr double strongLinkShare = 0.5;
/// Added to the eigenvalues of a correlation matrix. No direction then gets over 30 times the usual length.
constexpr double leastEigenvalue = 1e-3;

/// The inverse of the Hessian, but for its scale. With strong links the cost curves little in any direction
/// in which the slopes vary little, so it is the inverse root of their correlation. With weak ones that would
/// mostly show the correlation of demand, which adds no curvature.
Table complianceShape(const Observation& seen)
{
    const Table& covariance = seen.noise.covariance;
    const int size = covariance.rows();
    double linked = 0;
    double all = 0;
    for (int j = 0; j < size; ++j) {
        linked += seen.locals[j].scale * seen.locals[j].variance;
        all += seen.locals[j].scale * covariance(j, j);
    }
    Table correlation = identityMatrix(size);
    if (linked <= strongLinkShare * all)
        return correlation;
    for (int j = 0; j < size; ++j)
        for (int k = 0; k < size; ++k)
            if (const double spreads = std::sqrt(covariance(j, j) * covariance(k, k)); spreads > 0)
                correlation(j, k) = covariance(j, k) / spreads;
    return inverseRoot(correlation, leastEigenvalue);
}

std::vector<double> each(std::span<const LocalCost> locals, double LocalCost::*figure)
{
    std::vector<double> figures(locals.size());
    std::ranges::transform(locals, figures.begin(), figure);
    return figures;
}

Table scaledBy(Table shape, std::span<const double> curvatures)
{
    for (int j = 0; j < shape.rows(); ++j)
        for (int k = 0; k < shape.rows(); ++k)
            shape(j, k) /= std::sqrt(curvatures[j] * curvatures[k]);
    return shape;
}

} // namespace

std::vector<double> linkedScales(const Model& model)
{
    // At this share, neighbours of about one size leave each other's scales alone.
    constexpr double coverShare = 0.5;
    std::vector<double> scales(model.consumerCount());
    if (model.secondStage().jumps()) // A jump bends the cost within the consumer's own spread.
        return scales;
    for (const Side side : {Side::Shortage, Side::Surplus}) {
        const SparseMatrix matrix = model.coupling(side);
        for (int j = 0; j < matrix.size(); ++j)
            for (const auto& [other, share] : matrix.row(j))
                scales[j] = std::max(scales[j], coverShare * std::abs(share) / matrix.diagonal()[other] *
                                                    model.demand(other).sd());
    }
    return scales;
}

DirectionFinder::DirectionFinder(const Model& model, const Smoothing& smoothing, const Interrupt& interrupt)
    : model_(model), smoothing_(smoothing), interrupt_(interrupt)
{
    const double largest = std::max(model.network().largestCost(), steepestPenalty(model.ownCosts()));
    for (const DeliveryCost& cost : model.ownCosts())
        kinks_.push_back(
            std::max(cost.penalties.kink(), leastKinkShareOfPrices * (largest > 0 ? largest : 1)));
}

/// That of a parabola whose slope and value both rise at least as much as the cost's, over a move of the
/// delivery.
double DirectionFinder::curvatureOver(int consumer, const LocalCost& local, double move,
                                      double stiffness) const
{
    const Distribution& demand = *smoothing_.costs()[consumer].demand;
    const double from = local.delivered;
    if (std::abs(move) < shortestMove * demand.scale())
        return 0;
    double density = (demand.cdf(from + move) - demand.cdf(from)) / move;
    if (std::abs(move) > pointWidth * demand.scale()) // Over a shorter one, round-off would swamp the rise.
        density = std::max(
            density,
            2 * (demand.shortage(from + move) - demand.shortage(from) + (1 - demand.cdf(from)) * move) /
                (move * move));
    const double least = model_.hasClosedForm() ? leastOwnCurvature : leastLinkedCurvature;
    // Only where there is noise does a stiffer step average it out. Elsewhere it would just crawl.
    return std::max({stiffness * std::max(local.effective.kink() * density, local.linkCurvature()),
                     local.hiddenCurvature, least * kinks_[consumer] / local.scale});
}

ScaledOutcome DirectionFinder::project(Columns& columns, const Quadratic& cost,
                                       std::span<const LocalCost> locals)
{
    std::vector<double> lengths(locals.size());
    for (std::size_t j = 0; j < locals.size(); ++j)
        lengths[j] = reach_ * locals[j].scale / kinks_[j];
    for (std::vector<Column>& own : columns) {
        double largest = 0; // For the kept stock, which comes last.
        for (Column& column : own) {
            column.weight = column.yield > 0 ? lengths[column.consumer] / (column.yield * column.yield)
                            : largest > 0    ? largest
                                             : 1;
            largest = std::max(largest, column.weight);
        }
    }
    if (ends_.empty())
        ends_ = cost.slopes;
    return projectScaled(columns, cost, ends_, interrupt_);
}

Prospect DirectionFinder::scale(Columns& columns, const Observation& seen, Quadratic cost, double stiffness)
{
    const int count = model_.consumerCount();
    std::vector<double> curvatures;
    for (int j = 0; j < count; ++j) {
        const LocalCost& local = seen.locals[j];
        const double width = pointWidth * model_.demand(j).scale();
        curvatures.push_back(
            std::min(curvatureOver(j, local, width, stiffness), curvatureOver(j, local, -width, stiffness)));
    }
    const Table shape = complianceShape(seen);
    Prospect found;
    int mostRounds = 0;
    bool isTooFlat = true;
    for (int refits = 0; isTooFlat && refits <= mostRefits; ++refits) {
        cost.compliance = scaledBy(shape, curvatures);
        const ScaledOutcome outcome = project(columns, cost, seen.locals);
        found.saving = outcome.saving;
        mostRounds = std::max(mostRounds, outcome.rounds);
        isTooFlat = false;
        const std::vector<double> falls = deliveryFalls(columns, count);
        for (int j = 0; j < count; ++j)
            if (const double met = curvatureOver(j, seen.locals[j], -falls[j], stiffness);
                met > curvatureSlack * curvatures[j]) {
                curvatures[j] = met;
                isTooFlat = true;
            }
    }

    reach_ = std::clamp(reach_ * (mostRounds <= fewRounds      ? reachGrowth
                                  : mostRounds > 2 * fewRounds ? 1 / reachGrowth
                                                               : 1),
                        1.0, longestReach);
    for (int j = 0; j < count; ++j)
        found.noise += seen.locals[j].error / (2 * curvatures[j]);
    return found;
}

Columns DirectionFinder::forStep(const Observation& seen, const Plan& plan, double stiffness)
{
    Columns columns = columnsOf(model_.network(), plan);
    scale(columns, seen, {each(seen.locals, &LocalCost::slope), each(seen.locals, &LocalCost::momentum)},
          stiffness);
    return columns;
}

Prospect DirectionFinder::prospect(const Observation& seen, const Plan& plan)
{
    Columns columns = columnsOf(model_.network(), plan);
    const Quadratic cost{each(seen.locals, &LocalCost::slope), std::vector<double>(seen.locals.size())};
    while (true) {
        const double reach = reach_ = std::min(reach_ * reachGrowth * reachGrowth, longestReach);
        const Prospect found = scale(columns, seen, cost, 1);
        if (reach == longestReach)
            return found;
        reach_ = reach;
    }
}

} // namespace stochtrans
