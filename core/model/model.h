#pragma once

#include "core/model/delivery_cost.h"
#include "core/model/network.h"
#include "core/model/second_stage.h"
#include "core/random/demand_sampler.h"
#include "core/random/joint_outcomes.h"
#include "core/random/score_density.h"
#include "core/support/sparse_matrix.h"

#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// One product compiled for the solvers and the analyses: the network, the demand that deliveries have to
/// meet, and the second stage. It cannot be changed, and threads can share it.
class Model {
public:
    explicit Model(Terms terms);

    [[nodiscard]] const Terms& terms() const { return terms_; }
    [[nodiscard]] const ProductView& product() const { return product_; }
    [[nodiscard]] const Outline& outline() const { return product_.outline; }
    [[nodiscard]] const SolverOptions& options() const { return outline().solver; }
    [[nodiscard]] const Network& network() const { return network_; }
    [[nodiscard]] const SecondStage& secondStage() const { return *secondStage_; }
    [[nodiscard]] int consumerCount() const { return network_.consumerCount(); }
    /// Whether shipments keep to multiples of the network's pack.
    [[nodiscard]] bool wholeUnits() const { return terms_.pack.has_value(); }
    /// Whether the floors are the demands themselves, and give way where they cannot all be reached.
    [[nodiscard]] bool meetsDemand() const { return outline().meetDemand; }
    [[nodiscard]] const Distribution& demand(int consumer) const { return *ownCosts_[consumer].demand; }
    /// Zero for none.
    [[nodiscard]] double serviceLevel(int consumer) const;

    /// What each consumer's gaps would cost if it corrected them alone, with the floor of its service level.
    [[nodiscard]] const std::vector<DeliveryCost>& ownCosts() const { return ownCosts_; }
    /// The correction matrix of a side, built for each call.
    [[nodiscard]] SparseMatrix coupling(Side side) const;
    /// Whether the own costs are the true ones, so that nothing needs to be sampled.
    [[nodiscard]] bool hasClosedForm() const
    {
        return secondStage_->isSeparable(Side::Shortage) && secondStage_->isSeparable(Side::Surplus);
    }
    /// The expected cost of a plan, where it has a closed form.
    [[nodiscard]] std::optional<double> exactCost(const Plan& plan) const;
    /// The same for one side of the second stage.
    [[nodiscard]] std::optional<double> exactCost(Side side, std::span<const double> delivered) const;
    /// Whether discrete demand meets a cost that jumps. The expected cost then dips wherever a delivery
    /// equals a value of its demand, which no slope can show.
    [[nodiscard]] bool hasDips() const;

    /// The deliveries, with one that misses a value of a discrete demand by round-off moved onto it.
    [[nodiscard]] std::vector<double> delivered(const Plan& plan) const;
    /// The standard deviation of the freight bill: sqrt(sum x^2 sd^2).
    [[nodiscard]] double freightSd(const Plan& plan) const;
    /// Whether the plan has the right shape, and keeps to stocks, capacities, minimums and packs.
    [[nodiscard]] bool admits(const Plan& plan) const;

    /// Built at the first call, as a closed form needs none and a large copula takes long. Throws
    /// Interrupted.
    [[nodiscard]] const DemandSampler& sampler(const Interrupt& interrupt) const;
    /// Likewise.
    [[nodiscard]] const ScoreDensity& scoreDensity(const Interrupt& interrupt) const;
    /// The time to draw and correct one outcome, in units of the time to draw one demand.
    [[nodiscard]] double workPerDraw() const;
    /// Every joint outcome of demand; none when there are more than `most`, or they cannot be listed.
    [[nodiscard]] std::vector<JointOutcome> outcomes(std::size_t most) const;

private:
    const Terms terms_;
    const ProductView product_;
    Network network_;
    std::vector<DistributionPointer> demands_;
    std::vector<DeliveryCost> ownCosts_;
    std::unique_ptr<const SecondStage> secondStage_;
    mutable std::mutex samplerMutex_;
    mutable std::optional<DemandSampler> sampler_;
    mutable std::optional<ScoreDensity> scoreDensity_;
};

using ModelPointer = std::shared_ptr<const Model>;

} // namespace stochtrans
