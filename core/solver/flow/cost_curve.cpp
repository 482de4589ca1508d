#include "core/solver/flow/cost_curve.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

constexpr double firstSegments = 8;
constexpr double refinement = 2;

} // namespace

CostCurve::CostCurve(const DeliveryCost& cost, bool wholeDeliveries)
    : cost_(cost), wholeDeliveries_(wholeDeliveries)
{
    const Distribution& demand = *cost.demand;
    if (wholeDeliveries)
        cost_.floor = std::ceil(cost.floor * (1 - 1e-14));
    if (demand.support() == Support::Finite && !wholeDeliveries) {
        for (const Atom& atom : demand.atoms(-unlimited, unlimited))
            atoms_.push_back(atom.value);
        span_ = static_cast<double>(atoms_.size() - 1);
    } else {
        const double tail = demand.support() == Support::Finite ? 0 : 1e-14;
        const double last = std::max(0.0, demand.quantile(1 - tail));
        origin_ = std::max(0.0, demand.quantile(tail));
        if (wholeDeliveries)
            origin_ = std::floor(origin_);
        else if (demand.support() == Support::Continuous)
            finestStep_ = 1e-14 * last;
        span_ = last - origin_;
    }
    // Powers of two keep every point of a grid on all finer ones.
    step_ = std::max({span_ / firstSegments, finestStep_, 1e-290});
    step_ = std::exp2(std::ceil(std::log2(step_)));
    finestStep_ = std::max(finestStep_, 1e-290);
    if (span_ == 0)
        finestStep_ = step_;
}

double CostCurve::coarseness(double delivered) const
{
    if (isFinest())
        return 0;
    const double index = indexNear(delivered);
    const double low = point(std::max(index - 1, 0.0));
    const double high = point(std::min(index + 2, std::ceil(span_ / step_)));
    return (high - low) * (cost_.slope(high) - cost_.slope(low));
}

void CostCurve::refine()
{
    if (!isFinest())
        step_ /= refinement;
}

double CostCurve::point(double index) const
{
    if (index < 0)
        return -unlimited;
    if ((index - 1) * step_ >= span_)
        return unlimited;
    return atoms_.empty() ? origin_ + index * step_
                          : atoms_[static_cast<std::size_t>(std::min(index * step_, span_))];
}

double CostCurve::indexNear(double delivered) const
{
    const double position =
        atoms_.empty() ? delivered - origin_
                       : static_cast<double>(std::ranges::lower_bound(atoms_, delivered) - atoms_.begin());
    return std::floor(std::clamp(position, 0.0, span_) / step_);
}

double CostCurve::slopeBetween(double low, double high) const
{
    if (low == -unlimited)
        return -cost_.penalties.shortage;
    if (high == unlimited)
        return cost_.penalties.surplus;
    // A chord is exact at whole numbers; the slope at the middle stays accurate on the shortest segment.
    return wholeDeliveries_ ? (cost_(high) - cost_(low)) / (high - low) : cost_.slope(low + (high - low) / 2);
}

Segment CostCurve::segment(double delivered, Direction direction, double breachPrice) const
{
    const auto isPast = [&](double mark) {
        return direction == Direction::Up ? delivered >= mark : delivered > mark;
    };
    if (cost_.floor > 0 && !isPast(cost_.floor))
        return {-unlimited, cost_.floor, -breachPrice};
    if (isPast(cost_.ceiling))
        return {cost_.ceiling, unlimited, breachPrice};
    double index = indexNear(delivered);
    while (!isPast(point(index)))
        --index;
    while (isPast(point(index + 1)))
        ++index;
    const double low = point(index);
    const double high = point(index + 1);
    return {cost_.floor > 0 ? std::max(low, cost_.floor) : low, std::min(high, cost_.ceiling),
            slopeBetween(low, high)};
}

} // namespace stochtrans
