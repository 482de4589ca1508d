#include "core/solver/run.h"

#include <algorithm>

namespace stochtrans {

Run::Run(const SolverOptions& options, const SolveControl& control,
         std::optional<Interrupt::Clock::time_point> deadline)
    : options_(options), control_(control),
      started_(Interrupt::Clock::now()), interrupt_{control.stop, deadline}, result_{.method = options.method,
                                                                                     .seed = options.seed}
{
    constexpr double aYear = 3e7; // Longer limits would overflow the clock.
    if (options.timeLimit && !deadline)
        interrupt_.deadline =
            started_ + std::chrono::duration_cast<Interrupt::Clock::duration>(
                           std::chrono::duration<double>(std::min(*options.timeLimit, aYear)));
}

double Run::elapsed() const
{
    return std::chrono::duration<double>(Interrupt::Clock::now() - started_).count();
}

void Run::moveTo(const Plan& plan)
{
    result_.plan = plan;
    isPriced_ = false;
}

RoundWatcher Run::follower()
{
    return [this](const FlowSolution& round) {
        moveTo(round.plan);
        return true;
    };
}

void Run::record(Iteration iteration, const Plan& plan)
{
    iteration.number = static_cast<int>(iterationNumber());
    iteration.seconds = elapsed();
    result_.iterations.push_back(iteration);
    result_.plan = plan;
    isPriced_ = true;
    result_.expectedCost = iteration.cost;
    result_.lowerBound = iteration.lowerBound;
    if (!control_.onIteration)
        return;
    const auto before = Interrupt::Clock::now();
    control_.onIteration(iteration, plan);
    const auto pause = Interrupt::Clock::now() - before;
    started_ += pause;
    if (interrupt_.deadline)
        *interrupt_.deadline += pause;
}

void Run::hold(const Plan& plan, const Estimate& cost)
{
    held_ = {plan, cost, result_.iterations.size()};
}

Result Run::finish(Status status, Plan plan, const Estimate& cost)
{
    result_.status = status;
    result_.plan = std::move(plan);
    result_.expectedCost = cost;
    result_.seconds = elapsed();
    return std::move(result_);
}

} // namespace stochtrans
