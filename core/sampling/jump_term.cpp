#include "core/sampling/jump_term.h"

#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// Up to this size, every consumer gets its exact jump in every draw.
constexpr int mostExactJumps = 8;
/// Where a density ends abruptly, as a uniform one does, the jumps put a kink in the expected cost, and the
/// optimum often lies on it. The density is averaged over this share of the spread to either side, so that
/// the slope passes through zero there. For a smooth density that changes only the sixth digit.
constexpr double rampWidth = 2e-3;
/// An estimate of zero can be wrong too. Each counts as at least this share of the draw's mean one...
constexpr double leastErrorShare = 0.2;
/// ...and each density as at least this many per spread, so that every consumer has its chance.
constexpr double leastImportance = 0.01;

} // namespace

JumpTerm::JumpTerm(const Model& model, const Sampling& sampling, std::span<const double> delivered)
    : sampling_(sampling), delivered_(delivered),
      isLocal_(model.secondStage().jumps() && model.consumerCount() > mostExactJumps)
{
    if (!model.secondStage().jumps())
        return;
    scoreDensity_ = &model.scoreDensity(sampling.progress.interrupt);
    const double drawsPerExactJump = isLocal_ ? model.consumerCount() : 1;
    for (int j = 0; j < model.consumerCount(); ++j) {
        const Distribution& demand = model.demand(j);
        const double width = demand.support() == Support::Continuous ? rampWidth * demand.scale() : 0;
        const double below = demand.cdf(delivered[j] - width);
        const double above = demand.cdf(delivered[j] + width);
        densities_.push_back(width > 0 ? (above - below) / (2 * width) : 0);
        scores_.push_back(math::normalQuantile(std::midpoint(below, above)));
        importances_.push_back(std::max(densities_[j], (width > 0 ? leastImportance : 1) / demand.scale()));
        // Weights multiply the variance by about 1 / sd. Drawing again spoils the local estimate, and so
        // multiplies it by the rarity of an exact jump.
        redrawsOthers_.push_back(blurOf(j) == 0 && densities_[j] > 0 &&
                                 scoreDensity_->sd(j) * drawsPerExactJump < 1);
    }
}

void JumpTerm::add(Batch& batch, Corrections& corrections) const
{
    if (scoreDensity_ == nullptr)
        return;
    const BatchRow scoreSums = scoreDensity_->sums(batch.draws().scores);
    if (isLocal_) {
        addLocal(batch, scoreSums, corrections);
        return;
    }
    for (int j = 0; j < std::ssize(delivered_); ++j) {
        const BatchRow density = crossingDensity(batch, scoreSums, j);
        if (std::ranges::max(density) == 0)
            continue;
        const std::vector<double> jumps = exactJumps(batch, std::vector(batch.size(), j));
        for (int s = 0; s < batch.size(); ++s)
            corrections.slopes(j, s) += density[s] * jumps[s];
    }
}

// Importance sampling: an estimate errs about in proportion to its size, and counts by its density.
JumpTerm::Visits JumpTerm::chooseVisits(const Batch& batch, const Table& estimates) const
{
    BatchRow least{};
    for (int j = 0; j < estimates.rows(); ++j)
        for (int s = 0; s < batchSize; ++s)
            least[s] += std::abs(estimates(j, s));
    for (double& sum : least)
        sum = sum > 0 ? leastErrorShare * sum / estimates.rows() : 1;
    const auto weightOf = [&](int j, int s) {
        return importances_[j] * (std::abs(estimates(j, s)) + least[s]);
    };

    BatchRow totals{};
    for (int j = 0; j < estimates.rows(); ++j)
        for (int s = 0; s < batchSize; ++s)
            totals[s] += weightOf(j, s);
    BatchRow left{}; // The score of the freight is unrelated to demand.
    for (int s = 0; s < batchSize; ++s)
        left[s] = math::normalCdf(batch.draws().freightScore(s)) * totals[s];
    std::array<int, batchSize> passed{};
    for (int j = 0; j + 1 < estimates.rows(); ++j)
        for (int s = 0; s < batchSize; ++s)
            passed[s] += (left[s] -= weightOf(j, s)) > 0 ? 1 : 0;

    Visits visits{passed, {}};
    for (int s = 0; s < batchSize; ++s)
        visits.chances[s] = weightOf(passed[s], s) / totals[s];
    return visits;
}

void JumpTerm::addLocal(Batch& batch, const BatchRow& scoreSums, Corrections& corrections) const
{
    const auto count = static_cast<int>(delivered_.size());
    const Visits visits = chooseVisits(batch, corrections.jumps);
    const std::vector<double> exact = exactJumps(batch, std::span(visits.consumers).first(batch.size()));
    for (int s = 0; s < batch.size(); ++s) {
        double& jump = corrections.jumps(visits.consumers[s], s);
        jump += (exact[s] - jump) / visits.chances[s];
    }
    for (int j = 0; j < count; ++j) {
        const BatchRow density = crossingDensity(batch, scoreSums, j);
        const std::span<const double> jumps = corrections.jumps.row(j);
        const std::span<double> slopes = corrections.slopes.row(j);
        for (int s = 0; s < batch.size(); ++s)
            slopes[s] += density[s] * jumps[s];
    }
}

BatchRow JumpTerm::crossingDensity(const Batch& batch, const BatchRow& scoreSums, int consumer) const
{
    BatchRow density{};
    if (const double blur = blurOf(consumer); blur > 0) {
        std::ranges::transform(batch.draws().demand.row(consumer), density.begin(), [&](double demand) {
            return std::abs(demand - delivered_[consumer]) < blur ? 0.5 / blur : 0;
        });
    } else if (redrawsOthers_[consumer]) {
        density.fill(densities_[consumer]);
    } else if (densities_[consumer] > 0) {
        density = scoreDensity_->ratios(batch.draws().scores, scoreSums, consumer, scores_[consumer]);
        for (double& ratio : density)
            ratio *= densities_[consumer];
    }
    return density;
}

std::vector<double> JumpTerm::exactJumps(Batch& batch, std::span<const int> consumers) const
{
    Table& gaps = batch.spareGaps();
    std::vector<double> demand(delivered_.size());
    for (int s = 0; s < batch.size(); ++s) {
        const int j = consumers[s];
        if (!redrawsOthers_[j])
            continue;
        for (int k = 0; k < gaps.rows(); ++k)
            demand[k] = batch.draws().demand(k, s);
        batch.sampler().condition(batch.draws(), s, j, scores_[j], demand);
        for (int k = 0; k < gaps.rows(); ++k)
            gaps(k, s) = demand[k] + batch.noise(k, s) - delivered_[k];
    }
    return batch.corrector().exactJumps(gaps, consumers, sampling_.progress.interrupt);
}

} // namespace stochtrans
