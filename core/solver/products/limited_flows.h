#pragma once

#include "core/model/instance.h"
#include "core/solver/joint_flows.h"

#include <memory>
#include <optional>
#include <vector>

namespace stochtrans {

/// The products of an instance under its shared limits.
class LimitedFlows final : public JointFlows {
public:
    /// The instance must outlive it.
    explicit LimitedFlows(const Instance& instance);

    /// Throws InputError, which names each limit that no plan can keep.
    [[nodiscard]] JointSolution solve(const JointCosts& costs, const Interrupt& interrupt,
                                      const JointOptions& options) const override;
    [[nodiscard]] bool isTied() const override { return true; }
    [[nodiscard]] bool fitTogether(const Plans& plans) const override;
    [[nodiscard]] Network roomOf(int product, const Plans& plans) const override;

    enum class Valuing { Without, With };
    struct Outcome {
        JointSolution solution;
        bool isSettled = false; ///< Whether the problem in fractions is solved.
        /// What one more unit of each limit would save, as in LimitUse. Empty unless asked for, and settled.
        std::vector<std::optional<double>> values = {};
    };
    /// The same, where the optima of the products by themselves are known to pass a limit. They are the
    /// starts.
    [[nodiscard]] Outcome solveBinding(const JointCosts& costs, const Interrupt& interrupt,
                                       const JointOptions& options, Valuing valuing) const;
    /// The relative gap that it closes.
    [[nodiscard]] double aimedGap(const JointOptions& options) const;

private:
    const Instance& instance_;
};

/// Under its limits, if it has any. The instance must outlive the result.
[[nodiscard]] std::unique_ptr<const JointFlows> flowsOf(const Instance& instance);

} // namespace stochtrans
