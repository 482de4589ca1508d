#include "core/solver/feasible_directions/curvature_step.h"

#include "core/solver/flow/flow_solver.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// On a parabola, a step of twice the way to the bottom no longer descends. The damping is cut well before.
constexpr double worstOvershoot = 1.5;
/// One cut mends such an overshoot, as 0.7 is about 1 / 1.5. Recovery takes three steps for each cut, so that
/// a noisy comparison errs on the short side.
constexpr double dampingCut = 0.7;
constexpr double dampingRecovery = 1.15;
/// Noise must not bring the steps to a halt.
constexpr double leastDamping = 0.01;
constexpr double leastSignal = 0.3;
/// The share of a step can be of any order of magnitude, so its binary logarithm is searched: from the end of
/// a double's digits, and to within 1.4%.
constexpr double leastLogShare = -60;
constexpr double logShareAccuracy = 0.02;

/// The share of a step, at most 1, after which the rise in the slopes has used up the descent.
double bottomOfCurve(const Projection& projection, double length, std::span<const DeliveryCost> costs,
                     std::span<const double> delivered)
{
    double descent = 0;
    for (const std::vector<Column>& columns : projection.suppliers)
        for (const Column& column : columns)
            descent += length * column.direction * column.direction;
    const std::vector<double> fall = projection.deliveryChange(static_cast<int>(costs.size()), length);
    std::vector<double> slopes;
    for (std::size_t j = 0; j < costs.size(); ++j)
        slopes.push_back(costs[j].slope(delivered[j]));
    double low = leastLogShare;
    double high = 0;
    while (high - low > logShareAccuracy) {
        const double middle = (low + high) / 2;
        double rise = 0;
        for (std::size_t j = 0; j < costs.size(); ++j)
            if (fall[j] != 0)
                rise += (slopes[j] - costs[j].slope(delivered[j] - std::exp2(middle) * fall[j])) * fall[j];
        (rise >= descent ? high : low) = middle;
    }
    return std::exp2(high);
}

} // namespace

double CurvatureStep::take(const Observation& seen, Plan& plan)
{
    const std::vector<double> delivered = network_.deliveries(plan);
    adaptDamping(delivered, seen.slopes);
    // Hotelling's statistic is about 1 for pure noise, so 1 - 1 / statistic is the share of d that is signal.
    const double statistic = seen.hotelling.test.statistic;
    const double signal = statistic > 0 ? std::max(leastSignal, 1 - 1 / statistic) : 1;

    std::vector<double> lengths = ratioTests(seen.projection);
    double longest = 0;
    for (const double limit : lengths)
        longest = limit == unlimited ? longest : std::max(longest, limit);
    const double share = bottomOfCurve(seen.projection, longest, smoothing_.costs(), delivered);
    nominal_ = longest * (share < 1 ? share * damping_ * signal : 1);
    for (double& length : lengths)
        length = std::min(length, nominal_);

    applyStep(seen.projection, lengths, plan);
    plan = rerouted(network_, plan, interrupt_);
    return 1;
}

/// The consumers' own costs ignore the coupling. This compares their curvature with what the last step
/// showed.
void CurvatureStep::adaptDamping(const std::vector<double>& delivered, const std::vector<double>& slopes)
{
    double observed = 0;
    double modelled = 0;
    for (std::size_t j = 0; j < lastDelivered_.size(); ++j) {
        const DeliveryCost& cost = smoothing_.costs()[j];
        const double move = delivered[j] - lastDelivered_[j];
        observed += move * (slopes[j] - lastSlopes_[j]);
        modelled += move * (cost.slope(delivered[j]) - cost.slope(lastDelivered_[j]));
    }
    if (modelled > 0) {
        const bool overshot = observed * damping_ > worstOvershoot * modelled;
        damping_ = std::clamp(damping_ * (overshot ? dampingCut : dampingRecovery), leastDamping, 1.0);
    }
    lastDelivered_ = delivered;
    lastSlopes_ = slopes;
}

} // namespace stochtrans
