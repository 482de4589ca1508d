// Each figure is a ratio of two timings from this one run. docs/performance.md describes them.

#include "core/analysis/analysis.h"
#include "core/analysis/backtest.h"
#include "core/forecast/forecast.h"
#include "core/io/export/mps_writer.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/model/lcp_solver.h"
#include "core/sampling/slope_sample.h"
#include "core/scenario/history.h"
#include "core/scenario/settings.h"
#include "core/support/parallel.h"
#include "tests/support/networks.h"
#include "ui/document/document.h"

#include <stochtrans/scenario_file.h>

#include <ClpSimplex.hpp>
#include <LCP_Solvers.h>
#include <LinearComplementarityProblem.h>
#include <NumericsMatrix.h>
#include <QTemporaryDir>
#include <SolverOptions.h>
#include <fmt/format.h>
#include <lcp_cst.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <numeric>

namespace stochtrans::test {
namespace {

double bestTime(int repeats, const std::function<void()>& work)
{
    double best = unlimited;
    for (int k = 0; k < repeats; ++k) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best =
            std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

void printRatio(std::string_view what, double first, double second)
{
    fmt::print("{:58} {:10.3g} s / {:9.3g} s = {:6.3g}\n", what, first, second, first / second);
    std::fflush(stdout);
}

double timeToProof(const Scenario& scenario)
{
    double best = unlimited;
    for (int k = 0; k < 3; ++k)
        for (const Iteration& iteration : solve(scenario).iterations)
            best = iteration.test.statistic <= 1e-7 ? std::min(best, iteration.seconds) : best;
    return best;
}

/// Returns Clp's time.
double separable()
{
    const Scenario scenario = generatedNetwork(100, 1000, 1);
    const double own = timeToProof(scenario);
    printRatio("Separable 100 x 10,000 / 100 x 1,000", timeToProof(generatedNetwork(100, 10'000, 1)), own);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("Peak memory so far: {} MB\n", usage.ru_maxrss / 1024);

    const QTemporaryDir folder;
    writeBytes(folder.filePath("model.mps"), mpsModel(scenario, 100));
    ClpSimplex model;
    model.setLogLevel(0);
    model.readMps(qPrintable(folder.filePath("model.mps")));
    double clp = unlimited;
    for (int k = 0; k < 3; ++k) {
        ClpSimplex fresh(model);
        clp = std::min(clp, bestTime(1, [&] { fresh.dual(); }));
    }
    printRatio("Separable 100 x 1,000: Clp / surrogate", clp, own);
    return clp;
}

void complementarity(int size)
{
    constexpr int problems = 2000;
    Table matrix = generatedNetwork(1, size, 1, 0.5).correction.shortage;
    Dice dice(1);
    Table gaps(problems, size);
    std::ranges::generate(gaps.values(), [&] { return dice.between(0, 40); });
    std::vector<int> members(size);
    std::iota(members.begin(), members.end(), 0);
    const LcpData data(matrix, std::vector(size, 1.0));
    LcpSolver solver(data);
    double ownSum = 0;
    const double own = bestTime(5, [&] {
        for (int k = 0; k < problems; ++k)
            ownSum += solver.solve(members, gaps.row(k));
    });

    std::vector<double> offsets(size);
    std::vector<double> amounts(size);
    std::vector<double> slacks(size);
    LinearComplementarityProblem problem{
        size, NM_create_from_data(NM_DENSE, size, size, matrix.values().data()), offsets.data()};
    ::SolverOptions* options = solver_options_create(SICONOS_LCP_LEMKE);
    double peerSum = 0;
    const double peer = bestTime(5, [&] {
        for (int k = 0; k < problems; ++k) {
            int status = 0;
            std::ranges::transform(gaps.row(k), offsets.begin(), std::negate());
            lcp_lexicolemke(&problem, amounts.data(), slacks.data(), &status, options);
            peerSum = std::accumulate(amounts.begin(), amounts.end(), peerSum);
        }
    });
    printRatio(
        fmt::format("LCP of size {}: Siconos / own (answers differ by {:.0e})", size, ownSum / peerSum - 1),
        peer / problems, own / problems);
}

/// When the run first held a plan within 0.1% of the best, judged on common draws.
double timeToNear(const Scenario& scenario, const Result& best)
{
    const Model model(scenario);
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

void coupled(double clp)
{
    Scenario scenario = generatedNetwork(20, 100, 1, 0.5);
    scenario.solver.timeLimit = 20;
    const Result best = solve(scenario);
    const Scenario sampled = scenario;
    const Model model(sampled);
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

void trucks(double clp)
{
    const Scenario scenario = truckNetwork(30, 300, 1);
    Result result;
    const double seconds = bestTime(3, [&] { result = solve(scenario); });
    printRatio(fmt::format("Trucks 30 x 300, to a gap of {:.3f}% / Clp above",
                           100 * result.iterations.back().test.statistic),
               seconds, clp);
}

std::array<double, 4> handlingTimes(int consumers)
{
    const Scenario scenario = generatedNetwork(100, consumers, 1);
    std::string text;
    const double saving = bestTime(3, [&] { text = formatScenario(scenario); });
    const QByteArray book = workbookBytes(scenarioSheets(scenario));
    ui::Document document;
    document.reset(scenario);
    return {saving, bestTime(3, [&] { std::ignore = parseScenario(text); }),
            bestTime(1,
                     [&] {
                         std::ignore = importTables(
                             recognise(std::array{sourceOf(parseTableFile(book, "book"), "book")}, {}));
                     }),
            bestTime(3, [&] {
                document.edit({}, [](Scenario& edited) { edited.routes.cost(3, 3) += 1; });
                document.undoStack().undo();
            })};
}

void growth()
{
    const auto small = handlingTimes(1000);
    const auto large = handlingTimes(10'000);
    const std::array names{"Saving", "Loading", "Importing a workbook", "An edit and its undo"};
    for (std::size_t k = 0; k < names.size(); ++k)
        printRatio(fmt::format("{}: 100 x 10,000 / 100 x 1,000", names.at(k)), large.at(k), small.at(k));
}

void forecasts()
{
    // The size of the public bakery's network and history.
    const Scenario bakery = datedNetwork(3, 35, 1215, 1);
    printRatio("A year's backtest of 3 x 35 / one plain solve",
               bestTime(3, [&] { std::ignore = runBacktest(bakery, 364); }),
               bestTime(30, [&] { std::ignore = solve(bakery); }));
    const auto timeOf = [](int consumers, int days) {
        const Scenario scenario = datedNetwork(3, consumers, days, 1);
        return bestTime(5, [&] { std::ignore = forecastScenario(Forecaster(scenario, nextDate(scenario))); });
    };
    const double small = timeOf(100, 400);
    printRatio("Forecast of 400 days: 1,000 consumers / 100", timeOf(1000, 400), small);
    printRatio("Forecast of 100 consumers: 4,000 days / 400", timeOf(100, 4000), small);
}

/// Receipts of 50 shops over a year, each with its time, a product and a price.
double tillImportTime(int rows)
{
    Scenario scenario = generatedNetwork(5, 50, 1);
    Dice dice(1);
    QByteArray text = "Receipt,Date,Store,Product,Quantity,Price\n";
    for (int row = 0; row < rows; ++row)
        text += fmt::format("{},{} {}:{:02},{},Item {},{},{:.2f}\n", row + 1,
                            QDate(2025, 1, 1).addDays(365LL * row / rows).toString(Qt::ISODate).toStdString(),
                            8 + dice.below(12), dice.below(60), scenario.consumers[dice.below(50)].name,
                            dice.below(500), 1 + dice.below(9), dice.between(1, 20))
                    .c_str();
    return bestTime(3, [&] {
        importTables(recognise(std::array{sourceOf(parseTableFile(text, "till"), "till")}, scenario),
                     scenario)
            .log.throwErrors();
    });
}

} // namespace
} // namespace stochtrans::test

int main()
{
    using namespace stochtrans::test;
    const double clp = separable();
    complementarity(15);
    complementarity(50);
    coupled(clp);
    trucks(clp);
    growth();
    forecasts();
    printRatio("Importing a till export: 1,000,000 rows / 100,000", tillImportTime(1'000'000),
               tillImportTime(100'000));
}
