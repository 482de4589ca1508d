#include "tests/bench/coupled_bench.h"

#include "core/model/correction.h"
#include "core/model/lcp/lcp_solver.h"
#include "core/project/settings.h"
#include "core/sampling/slope_sample.h"
#include "core/support/parallel.h"
#include "tests/bench/peers.h"
#include "tests/bench/timing.h"
#include "tests/support/networks.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace stochtrans::test {
namespace {

/// Consumers with penalties of 1 and a full matrix, whose entries fall off with distance from `coupling`.
Scenario fullyCoupled(int size, double coupling)
{
    Scenario scenario = generatedNetwork(1, size, 1, coupling);
    for (Consumer& consumer : scenario.consumers)
        consumer.shortagePenalty = consumer.surplusPenalty = 1;
    return scenario;
}

Table randomGaps(int size, int draws, double least)
{
    Dice dice(1);
    Table gaps(size, draws);
    std::ranges::generate(gaps.values(), [&] { return dice.between(least, 40); });
    return gaps;
}

/// The time of one draw with its slopes, and the cost of all of them.
PeerRun solveSideBySide(const Scenario& scenario, const Table& gaps)
{
    std::vector<Table> batches(gaps.columns() / batchSize, Table(gaps.rows(), batchSize));
    for (int j = 0; j < gaps.rows(); ++j)
        for (int s = 0; s < gaps.columns(); ++s)
            batches[s / batchSize](j, s % batchSize) = gaps(j, s);
    const Terms terms = termsOf(scenario);
    const auto stage = makeCorrection(terms.view());
    const auto corrector = stage->makeCorrector();
    PeerRun run;
    run.seconds = bestTime(5,
                           [&] {
                               run.answer = 0;
                               for (const Table& batch : batches) {
                                   const Corrections& found =
                                       corrector->correct(batch, batchSize, {.slopes = true}, {});
                                   for (int s = 0; s < batchSize; ++s)
                                       run.answer += found.cost(s);
                               }
                           }) /
                  gaps.columns();
    return run;
}

/// Likewise, one draw and one side at a time.
PeerRun solveByElimination(const Scenario& scenario, const Table& gaps)
{
    const LcpData data(SparseMatrix(scenario.correction.shortage).transposed(),
                       std::vector(gaps.rows(), 1.0));
    LcpSolver solver(data);
    SingleDraw draw(gaps.rows());
    PeerRun run;
    run.seconds = bestTime(3,
                           [&] {
                               run.answer = 0;
                               for (int s = 0; s < gaps.columns(); ++s)
                                   for (const double sign : {1, -1}) {
                                       draw.members.clear();
                                       for (int j = 0; j < gaps.rows(); ++j)
                                           if (draw.gaps[j] = sign * gaps(j, s); draw.gaps[j] > 0)
                                               draw.members.push_back(j);
                                       solver.solve(draw);
                                       run.answer +=
                                           std::accumulate(draw.amounts.begin(), draw.amounts.end(), 0.0);
                                   }
                           }) /
                  gaps.columns();
    return run;
}

void compareWithSiconos(int size, double coupling, int problems)
{
    Scenario scenario = fullyCoupled(size, coupling);
    scenario.correction.surplus = {};
    const Table gaps = randomGaps(size, problems, 0);
    const PeerRun own = solveSideBySide(scenario, gaps);
    const PeerRun peer = solveWithSiconos(scenario.correction.shortage, gaps, own.answer);
    printRatio(fmt::format("LCP of size {}, full at {}: Siconos {} / own (answers differ by {:.0e})", size,
                           coupling, peer.method, own.answer / peer.answer - 1),
               peer.seconds, own.seconds);
}

void compareWithElimination(double coupling)
{
    const Scenario scenario = fullyCoupled(1000, coupling);
    const Table gaps = randomGaps(1000, 2 * batchSize, -40);
    const PeerRun own = solveSideBySide(scenario, gaps);
    const PeerRun peer = solveByElimination(scenario, gaps);
    printRatio(fmt::format("A draw of 1,000, full at {}: elimination / own (answers differ by {:.0e})",
                           coupling, own.answer / peer.answer - 1),
               peer.seconds, own.seconds);
}

/// With validation and the final price. A run that does not converge takes for ever.
double timeToConverge(const Scenario& scenario)
{
    Result result;
    const double seconds = bestTime(3, [&] { result = solve(scenario); });
    return result.status == Status::Converged ? seconds : unlimited;
}

/// When the run first held a plan within 0.1% of the best, judged on common draws.
double timeToNear(const Scenario& scenario, const Result& best)
{
    const Model model(termsOf(scenario));
    std::atomic<bool> stop = false;
    double seconds = unlimited;
    const auto judge = [&](const Iteration& iteration, const Plan& plan) {
        if (stop || (iteration.number > 20 && iteration.number % 5 != 0))
            return;
        stop = sampleCostChange(model, {{7, Purpose::Analysis}, 4000}, best.plan, plan, {}).mean() <=
               1e-3 * best.expectedCost.value;
        seconds = stop ? iteration.seconds : seconds;
    };
    std::ignore = solve(scenario, {.onIteration = judge, .stop = &stop});
    return seconds;
}

} // namespace

void measureComplementarity()
{
    for (const double coupling : {0.02, 0.5}) {
        compareWithSiconos(15, coupling, 32 * batchSize);
        compareWithSiconos(50, coupling, 32 * batchSize);
        compareWithSiconos(500, coupling, 2 * batchSize);
    }
    for (const double coupling : {0.01, 0.08, 0.5})
        compareWithElimination(coupling);
}

void measureLinkedNetworks(double clp)
{
    Scenario scenario = linkedNetwork(20, 1000, 1, 0.08);
    const double usual = timeToConverge(scenario);
    printRatio("Linked 20 x 1,000, to convergence / Clp above", usual, clp);
    printRatio("Linked 20 x 10,000 / 20 x 1,000", timeToConverge(linkedNetwork(20, 10'000, 1, 0.08)), usual);
    printPeakMemory();
    printRatio("Links of -0.08 / links of 0.08", timeToConverge(linkedNetwork(20, 1000, 1, -0.08)), usual);
    scenario.correlation.common = 0.3;
    printRatio("A common correlation of 0.3 / none", timeToConverge(scenario), usual);
}

void measureFullCoupling(double clp)
{
    Scenario scenario = generatedNetwork(20, 100, 1, 0.5);
    scenario.solver.timeLimit = 20;
    const Result best = solve(scenario);
    const Model model(termsOf(scenario));
    const auto onThreads = [&](int threads) {
        return bestTime(3, [&] {
            withThreads(threads, [&] { std::ignore = sampleSlopes(model, {{}, 30'000}, best.plan, {}); });
        });
    };
    printRatio("Coupled sampling: one thread / two", onThreads(1), onThreads(2));
    // Each method is set against Clp, a yardstick that neither of them can move.
    for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
        scenario.solver.method = method;
        printRatio(fmt::format("Coupled 20 x 100 to 0.1%: {} / Clp above", keyOf(method)),
                   timeToNear(scenario, best), clp);
    }
}

void measureStrongLinks(double clp)
{
    for (const auto& [kind, name] : {std::pair(StrongLinks::OneGroup, "one group"),
                                     {StrongLinks::GroupsOfTen, "groups of ten"},
                                     {StrongLinks::Fading, "fading"}})
        for (const Method method : {Method::Surrogate, Method::FeasibleDirections}) {
            Scenario scenario = stronglyLinked(10, 300, 1, kind);
            scenario.solver = {.method = method, .timeLimit = 60};
            const Result result = solve(scenario);
            const bool isOwnEnd =
                result.status == Status::Converged && result.iterations.back().step != StepRule::Surrogate;
            printRatio(fmt::format("10 x 300 at a condition number of 1,000, {}, to convergence at {:.0f} in "
                                   "{} iterations: {} / Clp above",
                                   name, result.expectedCost.value, result.iterations.size(), keyOf(method)),
                       isOwnEnd ? result.seconds : unlimited, clp);
        }
}

} // namespace stochtrans::test
