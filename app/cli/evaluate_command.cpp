#include "app/cli/input.h"
#include "app/cli/link_output.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/plan_costs.h"
#include "core/io/import/plan_import.h"
#include "core/io/paths.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/plan.h"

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
    for (int j = 0; j < std::ssize(risk.consumers); ++j) {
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

void printCosts(const Scenario& scenario, const Risk& risk)
{
    print(fmt::format("Expected cost: {}\n95% of outcomes cost less than (VaR): {}\nThe worst 5% cost on "
                      "average (CVaR): {}\n",
                      money(risk.cost, scenario), money(risk.valueAtRisk, scenario),
                      money(risk.conditionalValueAtRisk, scenario)));
    printTable(costSplitTable(risk.split));
}

std::vector<Plan> checkedPlans(const Instance& instance, const EvaluateArguments& arguments)
{
    const Scenario& whole = instance.outline();
    ImportLog log;
    std::vector<Plan> plans =
        importPlans(openSource(pathFromBytes(arguments.planPath), {}, toQt(arguments.reading.encoding)),
                    whole, optionsOf(arguments.reading), &log);
    report(log);
    report(checkPlans(instance, plans));
    return plans;
}

} // namespace

Exit evaluateCommand(const ScenarioArguments& input, const EvaluateArguments& arguments)
{
    const Scenario scenario = validScenario(input);
    const Instance instance = plannedWithHint(scenario, UnsoldRoutes::Open);
    const std::vector<Plan> plans = checkedPlans(instance, arguments);
    const TotalRisk risk = assessRisk(
        instance, plans, arguments.samples ? std::llround(*arguments.samples) : affordableSamples(instance),
        ProgressLine().progress());
    const auto linksOf = [&](int product) {
        return valueOfLinks(instance.model(product), plans[product], ProgressLine().progress());
    };
    const std::optional<LinkValue> links = instance.outline().listsProducts ? std::nullopt : linksOf(0);

    if (input.json) {
        Json object = riskJson(scenario, risk.total);
        object["links"] = linksJson(scenario, links);
        object["products"] = Json::array();
        for (int product = 0; product < std::ssize(risk.products); ++product) {
            Json own{{"name", scenario.products[product].name}};
            own.update(riskJson(scenario, risk.products[product]));
            own["links"] = linksJson(scenario, linksOf(product));
            object["products"].push_back(std::move(own));
        }
        printJson(object);
        return Exit::Done;
    }
    printCosts(scenario, risk.total);
    printTable(instance.outline().listsProducts
                   ? productRiskTable(scenario, risk)
                   : consumerRiskTable(instance.model(0), plans.front(), risk.total));
    printLinks(scenario, links);
    return Exit::Done;
}

} // namespace stochtrans::cli
