#include "core/solver/feasible_directions/pooled_covariance.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

/// What is left of a draw's weight after each step. The plan moves on, and its covariance with it.
constexpr double covarianceMemory = 0.8;

} // namespace

void PooledCovariance::add(const SlopeSample& sample)
{
    const auto count = static_cast<double>(sample.cost.count());
    weight_ = covarianceMemory * weight_ + count;
    squaredWeight_ = covarianceMemory * covarianceMemory * squaredWeight_ + count;
    if (mean_.empty())
        mean_ = sample.covariance;
    std::ranges::transform(
        mean_.values(), sample.covariance.values(), mean_.values().begin(),
        [share = count / weight_](double old, double fresh) { return old + share * (fresh - old); });
}

Table PooledCovariance::matrix(std::span<const DeliveryCost> costs) const
{
    Table covariance = mean_;
    for (int j = 0; j < covariance.rows(); ++j)
        covariance(j, j) = std::max(0.0, covariance(j, j)) + std::pow(costs[j].penalties.kink(), 2) / draws();
    return covariance;
}

} // namespace stochtrans
