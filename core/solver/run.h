#pragma once

#include "core/sampling/simulation.h"
#include "core/solver/flow/flow_solver.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// The bookkeeping of one solve: its clock, its limits, its iterations and the plan to return if it is cut
/// short.
class Run {
public:
    struct Held {
        Plan plan;
        Estimate cost;
        std::size_t iterations = 0; ///< That had been recorded by then.
    };

    /// A `deadline` takes the place of the time limit, for a run that is part of another.
    Run(const SolverOptions& options, const SolveControl& control,
        std::optional<Interrupt::Clock::time_point> deadline = {});

    [[nodiscard]] const SolverOptions& options() const { return options_; }
    [[nodiscard]] const Plan& start() const { return control_.start; }
    [[nodiscard]] const Interrupt& interrupt() const { return interrupt_; }
    [[nodiscard]] bool hasIterationsLeft() const
    {
        return std::ssize(result_.iterations) < options_.maxIterations;
    }
    /// Of the iteration that has not been recorded yet; it keys that iteration's draws.
    [[nodiscard]] std::uint32_t iterationNumber() const
    {
        return static_cast<std::uint32_t>(result_.iterations.size() + 1);
    }
    [[nodiscard]] double elapsed() const;
    [[nodiscard]] const Result& soFar() const { return result_; }

    /// Draws with the run's seed and interrupt. All of a run's samples must be of one model.
    [[nodiscard]] Sampling sampling(Purpose purpose, std::uint32_t number, std::int64_t count,
                                    std::span<const double> blur = {})
    {
        return {{options_.seed, purpose, number}, count, {interrupt_}, blur, &batches_};
    }

    /// Whether the cost in soFar() is that of its plan.
    [[nodiscard]] bool isPriced() const { return isPriced_; }

    /// Moves to a plan that is not an iteration, so that it is returned if the run is cut short.
    void moveTo(const Plan& plan);
    /// Does so with the plan of each round of a flow solve.
    [[nodiscard]] RoundWatcher follower();
    /// Numbers and times the iteration, and tells the caller of solve().
    void record(Iteration iteration, const Plan& plan);
    /// Keeps the outcome of a finished search, which later iterations from other starts may fall short of.
    void hold(const Plan& plan, const Estimate& cost);
    [[nodiscard]] const std::optional<Held>& held() const { return held_; }
    [[nodiscard]] Result finish(Status status, Plan plan, const Estimate& cost);

private:
    SolverOptions options_;
    const SolveControl& control_;
    Interrupt::Clock::time_point started_; ///< Moves on by the time that callbacks take.
    Interrupt interrupt_;
    Result result_;
    bool isPriced_ = false;
    std::optional<Held> held_;
    BatchPool batches_;
};

} // namespace stochtrans
