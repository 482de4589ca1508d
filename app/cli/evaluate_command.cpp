#include "app/cli/day_output.h"
#include "app/cli/import_messages.h"
#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/plan_costs.h"
#include "core/io/import/plan_import.h"
#include "core/io/paths.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/solver/products/limited_flows.h"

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

Json riskJson(const Outline& outline, const Risk& risk)
{
    Json object = withIntervals({{"expected_cost", toJson(risk.cost)}, {"seed", outline.solver.seed}},
                                {{"var95", risk.valueAtRisk}, {"cvar95", risk.conditionalValueAtRisk}});
    object["cost_split"] = {{"freight", toJson(risk.split.freight)},
                            {"holding", toJson(risk.split.holding)},
                            {"shortage", toJson(risk.split.shortage)},
                            {"surplus", toJson(risk.split.surplus)}};
    for (int j = 0; j < std::ssize(risk.consumers); ++j) {
        const ConsumerRisk& own = risk.consumers[j];
        object["consumers"].push_back(
            withIntervals({{"name", outline.consumers[j].name}, {"delivered", own.delivered}},
                          {{"expected_shortage", own.shortage},
                           {"expected_surplus", own.surplus},
                           {"fill_rate", own.fillRate},
                           {"no_shortage_probability", own.noShortage},
                           {"shortage_action", own.shortageAction},
                           {"surplus_action", own.surplusAction}}));
    }
    return object;
}

void printCosts(const Outline& outline, const Risk& risk)
{
    print(fmt::format("Expected cost: {}\n95% of outcomes cost less than (VaR): {}\nThe worst 5% cost on "
                      "average (CVaR): {}\n",
                      money(risk.cost, outline), money(risk.valueAtRisk, outline),
                      money(risk.conditionalValueAtRisk, outline)));
    printTable(costSplitTable(risk.split));
}

std::vector<Plan> checkedPlans(const Project& project, const Instance& instance,
                               const EvaluateArguments& arguments)
{
    ImportLog log;
    std::vector<Plan> plans =
        importPlans(openSource(pathFromBytes(arguments.planPath), {}, toQt(arguments.reading.encoding)),
                    project, optionsOf(arguments.reading), &log);
    report(log);
    report(checkPlans(instance, plans));
    return plans;
}

} // namespace

Exit evaluateCommand(const ScenarioArguments& input, const EvaluateArguments& arguments)
{
    const std::optional<DayChoice> choice =
        arguments.draw ? std::optional(dayChoiceOf(*arguments.draw)) : std::nullopt;
    const Snapshot project = validProject(input, MethodUse::Unused);
    const Instance instance = preparedWithHint(*project);
    const Outline& outline = instance.outline();
    const std::vector<Plan> plans = checkedPlans(*project, instance, arguments);
    if (choice) {
        const OneDay day =
            oneDay(*project, instance, plans, std::nullopt, *choice, ProgressLine().progress());
        input.json ? printDayAsJson(instance, day) : printDay(*project, instance, day);
        return Exit::Done;
    }
    const TotalRisk risk = assessRisk(
        instance, plans, arguments.samples ? std::llround(*arguments.samples) : affordableSamples(instance),
        ProgressLine().progress());
    const auto linksOf = [&](int product) {
        return valueOfLinks(*flowsOf(instance.part(product, plans)), plans[product],
                            ProgressLine().progress());
    };
    const std::optional<LinkValue> links = outline.listsProducts ? std::nullopt : linksOf(0);

    if (input.json) {
        Json object = riskJson(outline, risk.total);
        object["links"] = linksJson(outline, links);
        object["products"] = Json::array();
        for (int product = 0; outline.listsProducts && product < instance.size(); ++product) {
            Json own{{"name", instance.terms(product).name}};
            own.update(riskJson(outline, risk.products[product]));
            own["links"] = linksJson(outline, linksOf(product));
            object["products"].push_back(std::move(own));
        }
        printJson(object);
        return Exit::Done;
    }
    printCosts(outline, risk.total);
    printTable(outline.listsProducts ? productRiskTable(instance, risk)
                                     : consumerRiskTable(instance.model(0), plans.front(), risk.total));
    printLinks(outline, links);
    return Exit::Done;
}

} // namespace stochtrans::cli
