#pragma once

#include "core/sampling/simulation.h"
#include "core/solver/joint_flows.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <functional>

namespace stochtrans {

/// Where a run stands.
struct Standing {
    Plans plans;
    std::vector<Estimate> costs = {}; ///< One for each plan; empty until they are priced.

    [[nodiscard]] Estimate cost() const;
};

/// The bookkeeping of one solve: its clock, its limits, its iterations and the plans to return if it is cut
/// short.
class Run {
public:
    struct Held {
        Standing standing;
        std::size_t iterations = 0; ///< That had been recorded by then.
    };

    /// A `deadline` takes the place of the time limit, for a run that is part of another.
    Run(const SolverOptions& options, const SolveControl& control,
        std::optional<Interrupt::Clock::time_point> deadline = {});

    [[nodiscard]] const SolverOptions& options() const { return options_; }
    [[nodiscard]] const Plan& start() const { return control_.start; }
    [[nodiscard]] const Interrupt& interrupt() const { return interrupt_; }
    [[nodiscard]] const std::vector<Iteration>& iterations() const { return iterations_; }
    [[nodiscard]] bool hasIterationsLeft() const { return std::ssize(iterations_) < options_.maxIterations; }
    /// Of the iteration that has not been recorded yet; it keys that iteration's draws.
    [[nodiscard]] std::uint32_t iterationNumber() const
    {
        return static_cast<std::uint32_t>(iterations_.size() + 1);
    }
    [[nodiscard]] double elapsed() const;
    [[nodiscard]] const Standing& standing() const { return standing_; }

    /// Draws with the run's seed and interrupt.
    [[nodiscard]] Sampling sampling(Purpose purpose, std::uint32_t number, std::int64_t count,
                                    std::span<const double> blur = {})
    {
        return {{options_.seed, purpose, number}, count, {interrupt_}, blur, &batches_};
    }

    /// Has this called for each iteration, just before SolveControl::onIteration.
    void reportTo(std::function<void(const Standing&)> onStanding) { onStanding_ = std::move(onStanding); }
    /// Moves to plans that are not an iteration, so that they are returned if the run is cut short.
    void moveTo(Plans plans) { standing_ = {std::move(plans)}; }
    /// Does so with the plans of each round of a flow solve.
    [[nodiscard]] JointWatcher follower();
    /// Numbers, prices and times the iteration, and tells the caller of solve().
    void record(Iteration iteration, Standing standing);
    /// Keeps the outcome of a finished search, which later iterations from other starts may fall short of.
    void hold(Standing standing) { held_ = {std::move(standing), iterations_.size()}; }
    [[nodiscard]] const std::optional<Held>& held() const { return held_; }
    /// The total, with a result for each product.
    [[nodiscard]] Result finish(Status status, Standing standing);

private:
    SolverOptions options_;
    const SolveControl& control_;
    std::function<void(const Standing&)> onStanding_;
    Interrupt::Clock::time_point started_; ///< Moves on by the time that callbacks take.
    Interrupt interrupt_;
    std::vector<Iteration> iterations_;
    Standing standing_;
    std::optional<Held> held_;
    BatchPool batches_;
};

/// The same as far as a standing tells it: plans and costs.
[[nodiscard]] Result resultOf(Standing standing);

} // namespace stochtrans
