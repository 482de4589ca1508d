#include "core/solver/surrogate/surrogate.h"

#include "core/project/fields.h"
#include "core/random/moments.h"
#include "core/solver/attainable.h"
#include "core/solver/precision.h"
#include "core/solver/solve_flow.h"
#include "core/solver/surrogate/descent.h"
#include "core/solver/surrogate/neighbour_search.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A start need not be exact.
constexpr double startGap = 1e-4;
/// On common draws, this many tell apart two plans whose costs differ by a tenth of the usual tolerance.
constexpr double comparisonSamples = 20'000;

/// The optimum without the coupling, or the feasible plan nearest to the caller's.
Plan firstStart(const Model& model, Run& run)
{
    const Plan& hint = run.start();
    const bool hasHint = model.network().fits(hint) && std::ranges::all_of(hint.values(), [](double x) {
                             return isInRange(x, Range::NotNegative);
                         });
    const FlowOptions options{.gap = startGap, .onRound = run.follower()};
    return hasHint ? nearestPlan(model.network(), model.ownCosts(), hint, run.interrupt(), options)
                   : solveFlow(model.network(), model.ownCosts(), run.interrupt(), options).plan;
}

/// The uncoupled optimum under randomly scaled shortage penalties, which favours other consumers each time.
Plan laterStart(const Model& model, const Run& run, std::uint32_t number)
{
    std::vector<DeliveryCost> costs = model.ownCosts();
    Table scores(model.consumerCount(), batchSize);
    Stream{run.options().seed, Purpose::Starts, number}.fillNormal(0, scores);
    for (int j = 0; j < model.consumerCount(); ++j) {
        Penalties& penalties = costs[j].penalties;
        penalties.shortage = std::max(penalties.shortage * std::exp(2 * scores(j, 0)), -penalties.surplus);
    }
    return solveFlow(model.network(), costs, run.interrupt(), {.gap = startGap}).plan;
}

Sampling commonDraws(Run& run)
{
    return run.sampling(Purpose::Comparison, 0, allowedSamples(run.options(), comparisonSamples));
}

/// With the discrete deliveries held, the cost is smooth in the others.
void settleContinuous(const Model& model, Run& run, LocalOptimum& found)
{
    std::vector<DeliveryCost> costs = model.ownCosts();
    const std::vector<double> delivered = model.network().deliveries(found.plan);
    for (std::size_t j = 0; j < costs.size(); ++j)
        if (costs[j].demand->support() != Support::Continuous)
            costs[j].floor = costs[j].ceiling = delivered[j];
    if (!run.hasIterationsLeft() || std::ranges::all_of(costs, &DeliveryCost::isPinned))
        return;
    const LocalOptimum settled = descend(model, run, costs, found.plan);
    found.plan = settled.plan;
    found.status = settled.status;
}

LocalOptimum localOptimum(const Model& model, Run& run, const Plan& start)
{
    LocalOptimum found = descend(model, run, model.ownCosts(), start);
    const bool isWhole = model.wholeUnits();
    if (found.status == Status::IterationLimit || (!model.hasDips() && !isWhole))
        return found;
    bool isSettled = searchNeighbours(model, run, commonDraws(run), found);
    if (!model.hasDips())
        return found;
    found.status = Status::Converged;
    if (!isWhole) {
        settleContinuous(model, run, found);
        isSettled = isSettled && searchNeighbours(model, run, commonDraws(run), found);
    }
    found.status = isSettled ? found.status : Status::Stalled;
    return found;
}

/// For a run that is cut short during a later start.
void holdBest(const Model& model, Run& run, const LocalOptimum& best)
{
    const Sampling fresh = run.sampling(Purpose::Pricing, 0, pilotSamples(run.options()));
    run.hold(
        best.plan,
        sampleCost(model, fresh, best.plan, {.control = best.control}).estimate(run.options().confidence));
}

/// A local optimum, by solving one separable stand-in after another.
Result solveCoupled(const Model& model, Run& run)
{
    LocalOptimum best = localOptimum(model, run, firstStart(model, run));
    if (run.options().starts > 1)
        holdBest(model, run, best);
    for (std::uint32_t start = 1; start < run.options().starts && run.hasIterationsLeft(); ++start) {
        LocalOptimum rival = localOptimum(model, run, laterStart(model, run, start));
        const Moments change =
            sampleCostChange(model, commonDraws(run), best.plan, rival.plan, {.control = best.control});
        if (change.mean() < 0) {
            best = std::move(rival);
            holdBest(model, run, best);
        }
    }
    const Status status = best.status == Status::Converged && best.hasWideGap ? Status::Stalled : best.status;
    return finishOnFreshDraws(run, status, model, best.plan, {.control = best.control});
}

/// The exact optimum, with a proven bound and no sampling.
Result solveSeparable(const Model& model, Run& run)
{
    const SolverOptions& options = run.options();
    const double gap = std::min(FlowOptions::defaultGap, options.tolerance);
    const double tolerance = toleratedGap(options);
    // A flow problem closes its gap almost for free, but a search for whole units is only asked for the
    // tolerance.
    const double threshold = needsWholeSearch(model.network(), model.wholeUnits()) ? tolerance : gap;
    const auto onRound = [&](const FlowSolution& round) {
        run.record({.cost = exactEstimate(round.cost, options.confidence),
                    .lowerBound = std::min(round.lowerBound, round.cost),
                    .test = {round.relativeGap(), threshold}},
                   round.plan);
        return run.hasIterationsLeft();
    };
    const std::vector<DeliveryCost> costs = attainableCosts(model, run.interrupt(), run.follower());
    const Plan start = model.meetsDemand() ? run.soFar().plan : run.start();
    FlowSolution solution = solveFlow(model.network(), costs, run.interrupt(),
                                      {.wholeUnits = model.wholeUnits(),
                                       .gap = gap,
                                       .start = &start,
                                       .onRound = onRound,
                                       .wideGap = tolerance});

    Status status = solution.relativeGap() <= tolerance ? Status::Converged : Status::Stalled;
    if (solution.relativeGap() > threshold && !run.hasIterationsLeft())
        status = Status::IterationLimit;
    return run.finish(status, std::move(solution.plan), exactEstimate(solution.cost, options.confidence));
}

} // namespace

Result solveBySurrogate(const Model& model, Run& run)
{
    return model.hasClosedForm() ? solveSeparable(model, run) : solveCoupled(model, run);
}

} // namespace stochtrans
