// Each figure is a ratio of two timings from this one run. docs/performance.md describes them.

#include "core/analysis/plan_costs.h"
#include "core/backtest/backtest.h"
#include "core/forecast/forecaster.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/import/import.h"
#include "core/io/scenario/project_file.h"
#include "core/prepare/prepare.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/solver/products/solve_products.h"
#include "tests/bench/coupled_bench.h"
#include "tests/bench/peers.h"
#include "tests/bench/timing.h"
#include "tests/support/networks.h"
#include "ui/document/document.h"
#include "ui/map/map_view.h"

#include <QApplication>
#include <QKeyEvent>
#include <fmt/format.h>

#include <algorithm>

namespace stochtrans::test {
namespace {

double timeToProof(const Scenario& scenario, double gap = 1e-7)
{
    double best = unlimited;
    for (int k = 0; k < 3; ++k)
        for (const Iteration& iteration : solve(scenario).iterations)
            best = iteration.test.statistic <= gap ? std::min(best, iteration.seconds) : best;
    return best;
}

void compareWithLemon(std::string_view what, const Scenario& scenario, double own)
{
    const PeerRun peer = solveWithLemon(scenario);
    printRatio(fmt::format("{}: LEMON {} / surrogate (costs differ by {:.0e})", what, peer.method,
                           peer.answer / solve(scenario).expectedCost.value - 1),
               peer.seconds, own);
}

/// Returns Clp's time.
double separable()
{
    Scenario scenario = generatedNetwork(100, 1000, 1);
    const double own = timeToProof(scenario);
    printRatio("Separable 100 x 10,000 / 100 x 1,000", timeToProof(generatedNetwork(100, 10'000, 1)), own);
    printPeakMemory();
    const PeerRun clp = solveWithClp(scenario);
    printRatio(fmt::format("Separable 100 x 1,000: Clp {} / surrogate", clp.method), clp.seconds, own);
    compareWithLemon("Separable 100 x 1,000", scenario, own);
    for (Consumer& consumer : scenario.consumers)
        consumer.demand = {.type = DemandType::Fixed, .value = consumer.demand.mean};
    compareWithLemon("Certain demand", scenario, timeToProof(scenario));
    return clp.seconds;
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

void manyProducts()
{
    const Scenario many = productNetwork(200, 10, 300, 1);
    const double all = bestTime(5, [&] { std::ignore = solve(many, {.threads = 2}); });
    // Products differ, so one of them stands for the mean of every tenth.
    constexpr int sampled = 20;
    double one = 0;
    const int count = static_cast<int>(many.products.size());
    for (int product = 0; product < count; product += count / sampled) {
        Scenario own = many;
        editAsProject(own, [&](Project& project) { keepOnlyProduct(project, product); });
        one += bestTime(5, [&] { std::ignore = solve(own); }) / sampled;
    }
    printRatio("200 products on 10 x 300, two threads / one of them", all, one);
    printPeakMemory();
}

void sharedLimits()
{
    Scenario scenario = productNetwork(20, 10, 300, 1);
    limitRoutesInUse(scenario);
    const PeerRun clp = solveWithClp(scenario, 50);
    const double own = timeToProof(scenario, 1e-4);
    printRatio(
        fmt::format("20 products under {} limits, to 1e-4: Clp {} / surrogate (costs differ by {:.0e})",
                    scenario.limits.size(), clp.method, clp.answer / solve(scenario).expectedCost.value - 1),
        clp.seconds, own);
    printRatio("The same to 1e-7 / to 1e-4", timeToProof(scenario), own);
}

std::array<double, 4> handlingTimes(int consumers)
{
    const Project project = projectOf(generatedNetwork(100, consumers, 1));
    std::string text;
    const double saving = bestTime(3, [&] { text = formatProject(project); });
    const QByteArray book = workbookBytes(scenarioSheets(project));
    ui::Document document;
    document.reset(project);
    return {saving, bestTime(3, [&] { std::ignore = parseProject(text); }),
            bestTime(1,
                     [&] {
                         std::ignore = importTables(
                             recognise(std::array{sourceOf(parseTableFile(book, "book"), "book")}, {}));
                     }),
            bestTime(3, [&] {
                document.edit({}, [](Project& edited) { edited.tables.cost.table(3, 3) += 1; });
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

/// Each frame moves the view, so that nothing of the last can be reused.
double mapFrameTime(int suppliers, int consumers, bool isZoomed)
{
    const auto project = std::make_shared<const Project>(projectOf(locatedNetwork(suppliers, consumers, 1)));
    const Instance instance = prepare(*project);
    ui::MapView view;
    view.resize(650, 400);
    view.setMap(ui::FlowMap(Study(project, instance, solve(instance))));
    const auto press = [&](Qt::Key key) {
        QKeyEvent event(QEvent::KeyPress, key, {});
        QApplication::sendEvent(&view, &event);
        view.grab();
    };
    for (int k = 0; k < (isZoomed ? 2 : 0); ++k)
        press(Qt::Key_Plus);
    return bestTime(10,
                    [&] {
                        press(Qt::Key_Left);
                        press(Qt::Key_Right);
                    }) /
           2;
}

void places()
{
    const double small = mapFrameTime(4, 8, false);
    printRatio("A frame of the map: 100 x 1,000 / 4 x 8", mapFrameTime(100, 1000, false), small);
    printRatio("The same zoomed in four times, with names / 4 x 8", mapFrameTime(100, 1000, true), small);
    Scenario scenario = locatedNetwork(100, 1000, 1);
    const double moved = bestTime(3, [&] {
        scenario.suppliers.front().location = {
            50, scenario.suppliers.front().location.value_or(Location()).longitude + 0.1};
        std::ignore = solve(scenario);
    });
    printRatio("100 x 1,000 by distance: a solve after a site has moved / after any other edit", moved,
               bestTime(3, [&] { std::ignore = solve(scenario); }));
}

void forecasts()
{
    // The size of the public bakery's network and history.
    const Project bakery = projectOf(datedNetwork(3, 35, 1215, 1));
    printRatio("A year's backtest of 3 x 35 / one plain solve",
               bestTime(3, [&] { std::ignore = runBacktest(bakery, 364); }),
               bestTime(30, [&] { std::ignore = solve(prepare(bakery)); }));
    const auto timeOf = [](int consumers, int days) {
        const Project project = projectOf(datedNetwork(3, consumers, days, 1));
        return bestTime(5, [&] { std::ignore = forecastNeeds(Forecaster(project, 0, nextDate(project))); });
    };
    const double small = timeOf(100, 400);
    printRatio("Forecast of 400 days: 1,000 consumers / 100", timeOf(1000, 400), small);
    printRatio("Forecast of 100 consumers: 4,000 days / 400", timeOf(100, 4000), small);
}

/// Receipts of 50 shops over a year, each with its time, a product and a price. The products are added up.
double tillImportTime(int rows)
{
    const Project project = projectOf(generatedNetwork(5, 50, 1));
    Dice dice(1);
    QByteArray text = "Receipt,Date,Store,Product,Quantity,Price\n";
    for (int row = 0; row < rows; ++row)
        text += fmt::format("{},{} {}:{:02},{},Item {},{},{:.2f}\n", row + 1,
                            QDate(2025, 1, 1).addDays(365LL * row / rows).toString(Qt::ISODate).toStdString(),
                            8 + dice.below(12), dice.below(60), project.consumers[dice.below(50)].name,
                            dice.below(500), 1 + dice.below(9), dice.between(1, 20))
                    .c_str();
    return bestTime(3, [&] {
        importTables(recognise(std::array{sourceOf(parseTableFile(text, "till"), "till")}, project,
                               {.columns = {{"Product", "ignore"}}}),
                     project)
            .log.throwErrors();
    });
}

} // namespace
} // namespace stochtrans::test

int main(int argc, char** argv)
{
    using namespace stochtrans::test;
    const double clp = separable();
    manyProducts();
    measureLinkedNetworks(clp);
    measureComplementarity();
    measureFullCoupling(clp);
    measureStrongLinks(clp);
    trucks(clp);
    sharedLimits();
    growth();
    forecasts();
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    places();
    printRatio("Importing a till export: 1,000,000 rows / 100,000", tillImportTime(1'000'000),
               tillImportTime(100'000));
}
