#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/service.h"
#include "core/io/export/csv_writer.h"
#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/presentation/attention_report.h"
#include "core/presentation/figures.h"
#include "core/presentation/product_report.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/settings.h"
#include "core/solver/products/solve_products.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans::cli {
namespace {

Json planJson(const Plan& plan)
{
    Json rows = Json::array();
    for (int i = 0; i < plan.rows(); ++i)
        rows.push_back(std::vector(plan.row(i).begin(), plan.row(i).end()));
    return rows;
}

Json unmetJson(const Assortment& assortment, const Result& result)
{
    Json unmet = Json::array();
    for (int product = 0; product < assortment.size(); ++product)
        for (const UnmetDemand& own :
             unmetDemand(assortment.scenario(product), resultOf(result, product).plan)) {
            unmet.push_back({{"name", assortment.whole().consumers[own.consumer].name},
                             {"demand", own.demand},
                             {"delivered", own.delivered}});
            if (assortment.hasProducts())
                unmet.back()["product"] = assortment.whole().products[product].name;
        }
    return unmet;
}

Json productsJson(const Assortment& assortment, const Result& result)
{
    Json products = Json::array();
    for (int product = 0; const Result& own : result.products) {
        products.push_back({{"name", assortment.whole().products[product].name},
                            {"status", keyOf(own.status)},
                            {"expected_cost", toJson(own.expectedCost)},
                            {"lower_bound", orNull(own.lowerBound)},
                            {"fill_rate", serviceOf(assortment.model(product), own.plan).fillRate},
                            {"plan", planJson(own.plan)}});
        ++product;
    }
    return products;
}

Json resultJson(const Assortment& assortment, const Result& result)
{
    const Scenario& scenario = assortment.whole();
    Json iterations = Json::array();
    for (const Iteration& it : result.iterations)
        iterations.push_back({{"iteration", it.number},
                              {"estimate", it.cost.value},
                              {"lower", it.cost.lower},
                              {"upper", it.cost.upper},
                              {"samples", it.cost.samples},
                              {"statistic", it.test.statistic},
                              {"threshold", it.test.threshold},
                              {"lower_bound", orNull(it.lowerBound)},
                              {"seconds", it.seconds},
                              {"step", it.step ? Json(keyOf(*it.step)) : Json()}});
    const std::optional<Date> date = plannedDate(scenario);
    return {{"status", keyOf(result.status)},
            {"method", keyOf(result.method)},
            {"seed", result.seed},
            {"expected_cost", toJson(result.expectedCost)},
            {"lower_bound", orNull(result.lowerBound)},
            {"plan", planJson(result.plan)},
            {"iterations", std::move(iterations)},
            {"seconds", result.seconds},
            {"handed_over_at", orNull(handOver(result.iterations))},
            {"unmet_demand", unmetJson(assortment, result)},
            {"date", date ? Json(isoText(*date)) : Json()},
            {"fill_rate", serviceOf(assortment, result).fillRate},
            {"products", productsJson(assortment, result)},
            {"limits", limitsJson(scenario, result)}};
}

void printSummary(const Assortment& assortment, const Result& result)
{
    const Scenario& scenario = assortment.whole();
    if (!scenario.name.empty())
        print(scenario.name + "\n");
    print(fmt::format("Expected cost: {}\nStatus: {} after {} in {:.3f} s ({}, seed {})\n{}\n",
                      money(result.expectedCost, scenario), keyOf(result.status),
                      counted(std::ssize(result.iterations), "iteration"), result.seconds,
                      keyOf(result.method), result.seed,
                      (methodRemark(result, scenario.solver.method) + " " + explain(assortment, result))
                          .trimmed()
                          .toStdString()));
    print(fmt::format("Fill rate: {}\n",
                      percentage(serviceOf(assortment, result).fillRate, QLocale::c()).toStdString()));
    constexpr int mostShortfalls = 8;
    for (const Sentence& sentence :
         attentionSentences(assortment, attentionOf(assortment, result), mostShortfalls, QLocale::c()))
        print(plainText(sentence).toStdString() + "\n");
    if (assortment.hasProducts())
        printTable(productTable(assortment, result));
    if (!scenario.limits.empty())
        printTable(limitTable(scenario, result).table);
    printTable(planList(assortment, result));
}

Result solveShowingProgress(const Assortment& assortment, int threads)
{
    ProgressLine line;
    const auto show = [&](const Iteration& iteration, const Plan& /*plan*/) {
        line.show(
            fmt::format("Iteration {}: {}", iteration.number, money(iteration.cost, assortment.whole())));
    };
    return solve(assortment, {.onIteration = show, .stop = catchInterrupts(), .threads = threads});
}

} // namespace

Exit solveCommand(const ScenarioArguments& input, const SolveArguments& arguments)
{
    std::vector<QString> files{pathFromBytes(input.path)};
    for (const std::string& output : {arguments.planPath, arguments.tracePath}) {
        requireTextName(output);
        requireOwnFile(output, files);
        files.push_back(pathFromBytes(output));
    }
    const Scenario scenario = validScenario(input);
    const Assortment assortment = plannedWithHint(scenario);
    const Result result = solveShowingProgress(assortment, input.threads);
    // Printed first, so that a file that cannot be written does not cost the result.
    if (input.json)
        printJson(resultJson(assortment, result));
    else
        printSummary(assortment, result);

    if (hasWholeHistory(scenario) && !packOf(scenario) && result.method == Method::Surrogate &&
        std::ranges::any_of(result.plan.values(),
                            [](double quantity) { return quantity != std::floor(quantity); }))
        tell("hint", "The history is in whole numbers, but the plan is not. --whole-units keeps it to them.");

    const CsvFormat format{arguments.separator == "tab"         ? u'\t'
                           : arguments.separator == "semicolon" ? u';'
                                                                : u',',
                           arguments.decimal == "comma" ? DecimalMark::Comma : DecimalMark::Point};
    finishOutput();
    if (!arguments.planPath.empty())
        writeBytes(pathFromBytes(arguments.planPath),
                   csvBytes(arguments.matrix ? planMatrix(assortment, result) : planList(assortment, result),
                            format));
    if (!arguments.tracePath.empty())
        writeBytes(pathFromBytes(arguments.tracePath), csvBytes(traceTable(result.iterations), format));
    return result.status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
