#include "core/solver/course.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// The weight of the newest step in the travel, which so remembers about seven.
constexpr double newStepWeight = 0.15;
/// Momentum repeats this share of the travel, and so makes a steady drift five times as fast.
constexpr double momentumShare = 0.8;
/// Fewer steps than this are no trend.
constexpr int leastTravelSteps = 4;
/// Steps that have become this much shorter than the travel are converging, and need no help.
constexpr double convergingShare = 0.5;
/// Standard errors by which the cost must fall or rise along the travel.
constexpr double driftScore = 2;
/// A drift that saves less than this share of a negligible sum in a step would take hundreds of steps to
/// matter.
constexpr double slowestDrift = 0.005;
/// A small sample may miss a rare large slope, so a variance keeps this share of the one before.
constexpr double varianceMemory = 0.7;
/// A slope has met a hidden kink if it has changed by this many standard errors more than can be explained...
constexpr double kinkScore = 4;
/// ...and the kink is forgotten slowly, as the next few steps may all stay on one side of it.
constexpr double kinkMemory = 0.9;

/// `stepLength` is that of all deliveries, in spreads of demand.
double hiddenCurvature(const LocalCost& before, const LocalCost& after, double stepLength)
{
    const double move = after.delivered - before.delivered;
    const double explained =
        std::max(before.effective.kink(), after.effective.kink()) * std::abs(after.covered - before.covered) +
        std::sqrt(std::max(before.variance, after.variance)) * stepLength +
        kinkScore * std::sqrt(before.error + after.error);
    const double secant = (after.slope - before.slope) / move;
    const bool isHidden = move != 0 && std::abs(after.slope - before.slope) > 2 * explained;
    return std::max(kinkMemory * before.hiddenCurvature, isHidden ? secant : 0);
}

} // namespace

double Course::Move::rise(std::span<const LocalCost> costs) const
{
    double sum = firstStage;
    for (std::size_t j = 0; j < costs.size(); ++j)
        sum += deliveries[j] * costs[j].slope;
    return sum;
}

double Course::Move::riseError(std::span<const LocalCost> costs) const
{
    double variance = 0;
    for (std::size_t j = 0; j < costs.size(); ++j)
        variance += deliveries[j] * deliveries[j] * costs[j].error;
    return std::sqrt(variance);
}

double Course::Move::length(std::span<const LocalCost> costs) const
{
    double squares = 0;
    for (std::size_t j = 0; j < costs.size(); ++j)
        squares += std::pow(deliveries[j] / costs[j].scale, 2);
    return std::sqrt(squares);
}

void Course::addToTravel(const Move& step)
{
    if (travelSteps_++ == 0)
        travel_ = {0, std::vector<double>(step.deliveries.size())};
    const auto blend = [](double old, double fresh) { return std::lerp(old, fresh, newStepWeight); };
    travel_.firstStage = blend(travel_.firstStage, step.firstStage);
    std::ranges::transform(travel_.deliveries, step.deliveries, travel_.deliveries.begin(), blend);
}

void Course::follow(double firstStage, std::span<LocalCost> costs, double negligible)
{
    if (!last_.empty()) {
        Move step{firstStage - firstStage_};
        for (std::size_t j = 0; j < costs.size(); ++j)
            step.deliveries.push_back(costs[j].delivered - last_[j].delivered);
        const double startRise = step.rise(last_);
        descentLeft_ = startRise < 0 ? step.rise(costs) / startRise : 0;

        addToTravel(step);
        // The sample is fresh, so its noise has nothing in common with that which steered the travel.
        const double rise = travel_.rise(costs);
        const double doubt = std::max(driftScore * travel_.riseError(costs), slowestDrift * negligible);
        const double stepLength = step.length(costs);
        if (rise > doubt || stepLength < convergingShare * travel_.length(costs))
            travelSteps_ = 0;
        drifts_ = travelSteps_ >= leastTravelSteps && rise < -doubt;
        hasDrifted_ = hasDrifted_ || drifts_;

        for (std::size_t j = 0; j < costs.size(); ++j) {
            costs[j].hiddenCurvature = hiddenCurvature(last_[j], costs[j], stepLength);
            costs[j].variance = std::lerp(costs[j].variance, last_[j].variance, varianceMemory);
            costs[j].momentum = drifts_ ? momentumShare * travel_.deliveries[j] : 0;
        }
    }
    firstStage_ = firstStage;
    last_.assign(costs.begin(), costs.end());
}

} // namespace stochtrans
