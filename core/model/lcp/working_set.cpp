#include "core/model/lcp/working_set.h"

#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A consumer is taken in if its gap is overfilled by less than this share of the mean gap.
constexpr double marginShare = 0.15;
/// Each round takes in those that the last one should have.
constexpr int mostGatherings = 4;
/// An elimination costs about as much as a sweep for every other consumer, and also gives the slopes.
constexpr int consumersPerSweep = 4;
/// Changes overstate the residual as a rule. Ending at this share of it spares the exceptions another round.
constexpr double changeShare = 0.5;

double dotProduct(const Lanes* first, const Lanes* second, int blocks)
{
    Lanes sums;
    for (int block = 0; block < blocks; ++block) {
#pragma omp simd
        for (int lane = 0; lane < Lanes::width; ++lane)
            sums.values[lane] += first[block].values[lane] * second[block].values[lane];
    }
    const auto& s = sums.values;
    return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
}

} // namespace

STOCHTRANS_VECTORIZED bool WorkingSet::solve(SingleDraw& draw)
{
    double size = 0;
    for (const int j : draw.members)
        size += draw.gaps[j];
    for (int round = 0; round < mostGatherings; ++round) {
        if (cover(draw) <= residualShare * size && round > 0)
            return sweepSlopes(draw);
        gather(draw, marginShare * size / static_cast<double>(draw.members.size()));
        if (!sweepAmounts(draw, changeShare * residualShare * size))
            break;
    }
    return false;
}

int WorkingSet::mostSweeps() const
{
    return static_cast<int>(chosen_.size()) / consumersPerSweep;
}

double WorkingSet::cover(const SingleDraw& draw)
{
    acting_.clear();
    actions_.clear();
    for (const int j : draw.members)
        if (draw.amounts[j] > 0) {
            acting_.push_back(j);
            actions_.push_back(draw.amounts[j]);
        }
    data_.cover(acting_, actions_, coverage_.data());
    double residual = 0;
    for (const int j : draw.members)
        residual += std::abs(std::min(entry(coverage_.data(), j) - draw.gaps[j], draw.amounts[j]));
    return residual;
}

void WorkingSet::gather(const SingleDraw& draw, double margin)
{
    chosen_.clear();
    for (const int j : draw.members)
        if (draw.amounts[j] > 0 || entry(coverage_.data(), j) - draw.gaps[j] < margin)
            chosen_.push_back(j);
    blocks_ = blocksFor(static_cast<int>(chosen_.size()));
    matrix_.resize(std::max(matrix_.size(), chosen_.size() * blocks_));
    values_.assign(blocks_, {});
    for (std::size_t a = 0; a < chosen_.size(); ++a) {
        const Lanes* const source = data_.column(chosen_[a]);
        Lanes* const target = &matrix_[a * blocks_];
        target[blocks_ - 1] = {};
        for (std::size_t b = 0; b < chosen_.size(); ++b)
            entry(target, b) = entry(source, chosen_[b]);
        entry(values_.data(), a) = draw.gaps[chosen_[a]] - entry(coverage_.data(), chosen_[a]);
    }
}

bool WorkingSet::sweepAmounts(SingleDraw& draw, double allowed)
{
    for (int sweep = 0; sweep < mostSweeps(); ++sweep) {
        double changes = 0;
        for (std::size_t a = 0; a < chosen_.size(); ++a) {
            double& amount = draw.amounts[chosen_[a]];
            const double change = std::max(-amount, entry(values_.data(), a));
            if (change == 0)
                continue;
            amount += change;
            changes += std::abs(change);
            addMultiple(values_.data(), column(a), -change, blocks_);
        }
        if (changes <= allowed)
            return true;
    }
    return false;
}

bool WorkingSet::sweepSlopes(SingleDraw& draw)
{
    double size = 0;
    for (const int j : chosen_)
        size += std::abs(data_.penalties[j]);
    values_.assign(blocks_, {});
    // Without `moves` a pass changes nothing, and so gives the true residual.
    const auto pass = [&](bool moves) {
        double residual = 0;
        for (std::size_t a = 0; a < chosen_.size(); ++a)
            if (draw.amounts[chosen_[a]] > 0) {
                const double left =
                    data_.penalties[chosen_[a]] - dotProduct(column(a), values_.data(), blocks_);
                entry(values_.data(), a) += moves ? left : 0;
                residual += std::abs(left);
            }
        return residual;
    };
    for (int sweep = 0; sweep < mostSweeps(); ++sweep)
        if (pass(true) <= residualShare * size && pass(false) <= residualShare * size) {
            std::ranges::fill(draw.slopes, 0);
            for (std::size_t a = 0; a < chosen_.size(); ++a)
                draw.slopes[chosen_[a]] = entry(values_.data(), a);
            return true;
        }
    return false;
}

} // namespace stochtrans
