#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/service.h"
#include "core/io/export/csv_writer.h"
#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"
#include "core/scenario/settings.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans::cli {
namespace {

template <typename Value>
Json orNull(const std::optional<Value>& value)
{
    return value ? Json(*value) : Json();
}

Json resultJson(const Scenario& scenario, const Result& result)
{
    Json plan = Json::array();
    for (int i = 0; i < result.plan.rows(); ++i)
        plan.push_back(std::vector(result.plan.row(i).begin(), result.plan.row(i).end()));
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
    Json unmet = Json::array();
    for (const UnmetDemand& own : unmetDemand(scenario, result.plan))
        unmet.push_back({{"name", scenario.consumers[own.consumer].name},
                         {"demand", own.demand},
                         {"delivered", own.delivered}});
    const std::optional<Date> date = plannedDate(scenario);
    return {{"status", keyOf(result.status)},
            {"method", keyOf(result.method)},
            {"seed", result.seed},
            {"expected_cost", toJson(result.expectedCost)},
            {"lower_bound", orNull(result.lowerBound)},
            {"plan", std::move(plan)},
            {"iterations", std::move(iterations)},
            {"seconds", result.seconds},
            {"handed_over_at", orNull(handOver(result.iterations))},
            {"unmet_demand", std::move(unmet)},
            {"date", date ? Json(isoText(*date)) : Json()}};
}

void printSummary(const Scenario& scenario, const Result& result)
{
    if (!scenario.name.empty())
        print(scenario.name + "\n");
    print(fmt::format("Expected cost: {}\nStatus: {} after {} in {:.3f} s ({}, seed {})\n{}\n",
                      money(result.expectedCost, scenario), keyOf(result.status),
                      counted(std::ssize(result.iterations), "iteration"), result.seconds,
                      keyOf(result.method), result.seed, explain(scenario, result).toStdString()));
    printTable(planList(scenario, result.plan));
}

Result solveShowingProgress(const Scenario& scenario, int threads)
{
    ProgressLine line;
    const auto show = [&](const Iteration& iteration, const Plan& /*plan*/) {
        line.show(fmt::format("Iteration {}: {}", iteration.number, money(iteration.cost, scenario)));
    };
    return solve(scenario, {.onIteration = show, .stop = catchInterrupts(), .threads = threads});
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
    const Scenario scenario = plannedScenario(validScenario(input));
    const Result result = solveShowingProgress(scenario, input.threads);
    // Printed first, so that a file that cannot be written does not cost the result.
    if (input.json)
        printJson(resultJson(scenario, result));
    else
        printSummary(scenario, result);

    const CsvFormat format{arguments.separator == "tab"         ? u'\t'
                           : arguments.separator == "semicolon" ? u';'
                                                                : u',',
                           arguments.decimal == "comma" ? DecimalMark::Comma : DecimalMark::Point};
    finishOutput();
    if (!arguments.planPath.empty())
        writeBytes(pathFromBytes(arguments.planPath),
                   csvBytes((arguments.matrix ? planMatrix : planList)(scenario, result.plan), format));
    if (!arguments.tracePath.empty())
        writeBytes(pathFromBytes(arguments.tracePath), csvBytes(traceTable(result.iterations), format));
    return result.status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
