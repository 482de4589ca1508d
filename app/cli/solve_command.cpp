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
#include "core/study/study.h"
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
        for (const UnmetDemand& own : unmetDemand(instance.model(product), result.products[product].plan)) {
            unmet.push_back({{"name", instance.outline().consumers[own.consumer].name},
                             {"demand", own.demand},
                             {"delivered", own.delivered}});
            if (instance.outline().listsProducts)
                unmet.back()["product"] = instance.terms(product).name;
        }
    return unmet;
}

Json productsJson(const Instance& instance, const Result& result)
{
    Json products = Json::array();
    for (int product = 0; instance.outline().listsProducts && product < instance.size(); ++product) {
        const Result& own = result.products[product];
        products.push_back({{"name", instance.terms(product).name},
                            {"status", keyOf(own.status)},
                            {"expected_cost", toJson(own.expectedCost)},
                            {"lower_bound", orNull(own.lowerBound)},
                            {"fill_rate", serviceOf(instance.model(product), own.plan).fillRate},
                            {"plan", planJson(own.plan)}});
    }
    return products;
}

Json resultJson(const Study& study)
{
    const Instance& instance = study.instance();
    const Result& result = study.total();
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
    const std::optional<Date> date = plannedDate(*study.snapshot());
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
            {"fill_rate", study.service().fillRate},
            {"products", productsJson(instance, result)},
            {"limits", limitsJson(instance, result)}};
}

void printSummary(const Study& study)
{
    const Outline& outline = study.outline();
    const Instance& instance = study.instance();
    const Result& result = study.total();
    if (!outline.name.empty())
        print(outline.name + "\n");
    print(fmt::format(
        "Expected cost: {}\nStatus: {} after {} in {:.3f} s ({}, seed {})\n{}\n",
        money(result.expectedCost, outline), keyOf(result.status),
        counted(std::ssize(result.iterations), "iteration"), result.seconds, keyOf(result.method),
        result.seed,
        (methodRemark(result, outline.solver.method) + " " + explain(study)).trimmed().toStdString()));
    print(fmt::format("Fill rate: {}\n", percentage(study.service().fillRate, QLocale::c()).toStdString()));
    constexpr int mostShortfalls = 8;
    for (const Sentence& sentence :
         attentionSentences(instance, study.attention(), mostShortfalls, QLocale::c()))
        print(plainText(sentence).toStdString() + "\n");
    if (instance.outline().listsProducts)
        printTable(productTable(study));
    if (!instance.limits().empty())
        printTable(limitTable(study).table);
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
    const Snapshot project = validProject(input, MethodUse::Own);
    const Instance instance = preparedWithHint(*project);
    const Study study(project, instance, solveShowingProgress(instance, input.threads));
    const Result& result = study.total();
    // Printed first, so that a file that cannot be written does not cost the result.
    if (input.json)
        printJson(resultJson(study));
    else
        printSummary(study);

    if (hasWholeHistory(*project) && !project->pack && !project->wholeUnits &&
        result.method == Method::Surrogate && std::ranges::any_of(result.plan.values(), [](double quantity) {
            return quantity != std::floor(quantity);
        }))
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
