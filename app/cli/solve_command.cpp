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

Json unmetJson(const Instance& instance, const Result& result)
{
    Json unmet = Json::array();
    for (int product = 0; product < instance.size(); ++product)
        for (const UnmetDemand& own :
             unmetDemand(instance.scenario(product), result.products[product].plan)) {
            unmet.push_back({{"name", instance.outline().consumers[own.consumer].name},
                             {"demand", own.demand},
                             {"delivered", own.delivered}});
            if (instance.outline().listsProducts)
                unmet.back()["product"] = instance.outline().products[product].name;
        }
    return unmet;
}

Json productsJson(const Instance& instance, const Result& result)
{
    Json products = Json::array();
    for (int product = 0; const Result& own : result.products) {
        products.push_back({{"name", instance.outline().products[product].name},
                            {"status", keyOf(own.status)},
                            {"expected_cost", toJson(own.expectedCost)},
                            {"lower_bound", orNull(own.lowerBound)},
                            {"fill_rate", serviceOf(instance.model(product), own.plan).fillRate},
                            {"plan", planJson(own.plan)}});
        ++product;
    }
    return products;
}

Json resultJson(const Instance& instance, const Result& result)
{
    const Scenario& scenario = instance.outline();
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
            {"unmet_demand", unmetJson(instance, result)},
            {"date", date ? Json(isoText(*date)) : Json()},
            {"fill_rate", serviceOf(instance, result).fillRate},
            {"products", productsJson(instance, result)},
            {"limits", limitsJson(scenario, result)}};
}

void printSummary(const Instance& instance, const Result& result)
{
    const Scenario& scenario = instance.outline();
    if (!scenario.name.empty())
        print(scenario.name + "\n");
    print(fmt::format("Expected cost: {}\nStatus: {} after {} in {:.3f} s ({}, seed {})\n{}\n",
                      money(result.expectedCost, scenario), keyOf(result.status),
                      counted(std::ssize(result.iterations), "iteration"), result.seconds,
                      keyOf(result.method), result.seed,
                      (methodRemark(result, scenario.solver.method) + " " + explain(instance, result))
                          .trimmed()
                          .toStdString()));
    print(fmt::format("Fill rate: {}\n",
                      percentage(serviceOf(instance, result).fillRate, QLocale::c()).toStdString()));
    constexpr int mostShortfalls = 8;
    for (const Sentence& sentence :
         attentionSentences(instance, attentionOf(instance, result), mostShortfalls, QLocale::c()))
        print(plainText(sentence).toStdString() + "\n");
    if (instance.outline().listsProducts)
        printTable(productTable(instance, result));
    if (!scenario.limits.empty())
        printTable(limitTable(scenario, result).table);
    printTable(planList(instance, result));
}

Result solveShowingProgress(const Instance& instance, int threads)
{
    ProgressLine line;
    const auto show = [&](const Iteration& iteration, const Plan& /*plan*/) {
        line.show(
            fmt::format("Iteration {}: {}", iteration.number, money(iteration.cost, instance.outline())));
    };
    return solve(instance, {.onIteration = show, .stop = catchInterrupts(), .threads = threads});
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
    const Instance instance = plannedWithHint(scenario);
    const Result result = solveShowingProgress(instance, input.threads);
    // Printed first, so that a file that cannot be written does not cost the result.
    if (input.json)
        printJson(resultJson(instance, result));
    else
        printSummary(instance, result);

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
        writeBytes(
            pathFromBytes(arguments.planPath),
            csvBytes(arguments.matrix ? planMatrix(instance, result) : planList(instance, result), format));
    if (!arguments.tracePath.empty())
        writeBytes(pathFromBytes(arguments.tracePath), csvBytes(traceTable(result.iterations), format));
    return result.status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
