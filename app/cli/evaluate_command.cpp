#include "app/cli/input.h"
#include "app/cli/link_output.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/analysis.h"
#include "core/analysis/service.h"
#include "core/io/import/import.h"
#include "core/io/paths.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/plan.h"

#include <fmt/format.h>

#include <cmath>

namespace stochtrans::cli {
namespace {

/// Each figure stands as a plain number, and again under "intervals" as an estimate.
Json withIntervals(Json object, std::initializer_list<std::pair<const char*, const Estimate&>> figures)
{
    Json intervals;
    for (const auto& [key, estimate] : figures) {
        object[key] = estimate.value;
        intervals[key] = toJson(estimate);
    }
    object["intervals"] = std::move(intervals);
    return object;
}

Json riskJson(const Scenario& scenario, const Risk& risk)
{
    Json object = withIntervals({{"expected_cost", toJson(risk.cost)}, {"seed", scenario.solver.seed}},
                                {{"var95", risk.valueAtRisk}, {"cvar95", risk.conditionalValueAtRisk}});
    object["cost_split"] = {{"freight", toJson(risk.split.freight)},
                            {"holding", toJson(risk.split.holding)},
                            {"shortage", toJson(risk.split.shortage)},
                            {"surplus", toJson(risk.split.surplus)}};
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const ConsumerRisk& own = risk.consumers[j];
        object["consumers"].push_back(
            withIntervals({{"name", scenario.consumers[j].name}, {"delivered", own.delivered}},
                          {{"expected_shortage", own.shortage},
                           {"expected_surplus", own.surplus},
                           {"fill_rate", own.fillRate},
                           {"no_shortage_probability", own.noShortage},
                           {"shortage_action", own.shortageAction},
                           {"surplus_action", own.surplusAction}}));
    }
    return object;
}

} // namespace

Exit evaluateCommand(const ScenarioArguments& input, const EvaluateArguments& arguments)
{
    const Scenario scenario = plannedScenario(validScenario(input));
    ImportLog log;
    const Plan plan =
        importPlan(openSource(pathFromBytes(arguments.planPath), {}, toQt(arguments.reading.encoding)),
                   scenario, optionsOf(arguments.reading), &log);
    report(log);
    report(checkPlan(scenario, plan));
    const Model model(scenario);
    report(missedServiceLevels(model, plan));
    const Risk risk = assessRisk(
        model, plan, arguments.samples ? std::llround(*arguments.samples) : affordableSamples(model),
        ProgressLine().progress());
    const std::optional<LinkValue> links = valueOfLinks(model, plan, ProgressLine().progress());
    if (input.json) {
        Json object = riskJson(scenario, risk);
        object["links"] = linksJson(scenario, links);
        printJson(object);
        return Exit::Done;
    }
    print(fmt::format("Expected cost: {}\n95% of outcomes cost less than (VaR): {}\nThe worst 5% cost on "
                      "average (CVaR): {}\n",
                      money(risk.cost, scenario), money(risk.valueAtRisk, scenario),
                      money(risk.conditionalValueAtRisk, scenario)));
    printTable(costSplitTable(risk.split));
    printTable(consumerRiskTable(scenario, risk));
    printLinks(scenario, links);
    return Exit::Done;
}

} // namespace stochtrans::cli
