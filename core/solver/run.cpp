#include "core/solver/run.h"

#include "core/random/moments.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {

namespace {

Plan totalPlan(const Plans& plans)
{
    Plan total = plans.front();
    for (const Plan& own : std::span(plans).subspan(1))
        std::ranges::transform(total.values(), own.values(), total.values().begin(), std::plus());
    return total;
}

} // namespace

Estimate Standing::cost() const
{
    return std::accumulate(costs.begin() + 1, costs.end(), costs.front(), sumOf);
}

Run::Run(const SolverOptions& options, const SolveControl& control,
         std::optional<Interrupt::Clock::time_point> deadline)
    : options_(options), control_(control),
      started_(Interrupt::Clock::now()), interrupt_{control.stop, deadline}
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

JointWatcher Run::follower()
{
    return [this](const JointSolution& round) {
        moveTo(round.plans);
        return true;
    };
}

void Run::record(Iteration iteration, Standing standing)
{
    standing_ = std::move(standing);
    iteration.number = static_cast<int>(iterationNumber());
    iteration.cost = standing_.cost();
    iteration.seconds = elapsed();
    iterations_.push_back(iteration);
    if (!control_.onIteration)
        return;
    const auto before = Interrupt::Clock::now();
    if (onStanding_)
        onStanding_(standing_);
    control_.onIteration(iteration, totalPlan(standing_.plans));
    const auto pause = Interrupt::Clock::now() - before;
    started_ += pause;
    if (interrupt_.deadline)
        *interrupt_.deadline += pause;
}

Result Run::finish(Status status, Standing standing)
{
    Result total = resultOf(std::move(standing));
    const auto label = [&](Result& result) {
        result.status = status;
        result.method = options_.method;
        result.seed = options_.seed;
    };
    label(total);
    std::ranges::for_each(total.products, label);
    total.lowerBound = iterations_.empty() ? std::nullopt : iterations_.back().lowerBound;
    total.iterations = std::move(iterations_);
    total.seconds = elapsed();
    return total;
}

Result resultOf(Standing standing)
{
    Result total{.plan = totalPlan(standing.plans), .expectedCost = standing.cost()};
    for (std::size_t product = 0; product < standing.plans.size(); ++product)
        total.products.push_back(
            {.plan = std::move(standing.plans[product]), .expectedCost = standing.costs[product]});
    return total;
}

} // namespace stochtrans
