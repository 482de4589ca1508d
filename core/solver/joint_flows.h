#pragma once

#include "core/model/model.h"
#include "core/solver/flow/flow_solver.h"

#include <functional>
#include <vector>

namespace stochtrans {

/// One for each product, as is the next.
using Plans = std::vector<Plan>;
using JointCosts = std::vector<std::vector<DeliveryCost>>;

struct JointSolution {
    Plans plans;
    double cost = 0;
    double gap = 0;   ///< No plans save more than this.
    double scale = 0; ///< What the gap is measured against.

    [[nodiscard]] double relativeGap() const { return scale > 0 ? gap / scale : 0; }
};

/// Sees each round's feasible plans, and answers whether to go on.
using JointWatcher = std::function<bool(const JointSolution&)>;

/// Those of FlowOptions, for several products.
struct JointOptions {
    bool wholeUnits = false; ///< Whether each product that has packs keeps to them.
    double gap = FlowOptions::defaultGap;
    std::span<const Plan> starts = {};
    JointWatcher onRound = {};
    bool isApproximate = false;
    WholeEffort effort = WholeEffort::Thorough;
    double wideGap = SolverOptions().tolerance;
};

/// Products that are planned together, and the exact solver for any separable costs of their deliveries. The
/// surrogate method and the analyses ask it, and need not know what ties the products to one another. In this
/// base class nothing does.
class JointFlows {
public:
    /// The models must outlive it.
    explicit JointFlows(std::vector<const Model*> models) : models_(std::move(models)) {}
    JointFlows(const Model& only) : models_{&only} {}
    virtual ~JointFlows() = default;

    [[nodiscard]] int size() const { return static_cast<int>(models_.size()); }
    [[nodiscard]] const Model& model(int product) const { return *models_[product]; }
    [[nodiscard]] bool hasClosedForm() const;
    [[nodiscard]] bool hasDips() const;
    [[nodiscard]] bool wholeUnits() const;
    [[nodiscard]] JointCosts ownCosts() const;
    /// With freight and holding.
    [[nodiscard]] double costOf(const JointCosts& costs, const Plans& plans) const;

    /// As solveFlow().
    [[nodiscard]] virtual JointSolution solve(const JointCosts& costs, const Interrupt& interrupt,
                                              const JointOptions& options) const;
    /// Whether anything ties the products or their routes together, which makes a solve slower.
    [[nodiscard]] virtual bool isTied() const { return false; }
    /// Whether plans that are each feasible are so together.
    [[nodiscard]] virtual bool fitTogether(const Plans& /*plans*/) const { return true; }
    /// A product's network, with no route larger than what these plans leave it.
    [[nodiscard]] virtual Network roomOf(int product, const Plans& /*plans*/) const
    {
        return model(product).network();
    }

    /// The feasible plans whose deliveries come nearest to those of `plans`, which need not be feasible.
    [[nodiscard]] Plans nearest(const Plans& plans, const Interrupt& interrupt, JointOptions options) const;
    /// The cheapest way to make the same deliveries as feasible plans.
    [[nodiscard]] Plans rerouted(const Plans& plans, const Interrupt& interrupt) const;

private:
    std::vector<const Model*> models_;
};

} // namespace stochtrans
