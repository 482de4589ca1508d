#include "app/cli/input.h"
#include "app/cli/link_output.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/analysis.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/sentences.h"

#include <fmt/format.h>

namespace stochtrans::cli {
namespace {

constexpr std::size_t nearestUnusedRoutes = 20;

Json routesJson(const Scenario& scenario, std::span<const RouteValue> routes)
{
    Json list = Json::array();
    for (const RouteValue& route : routes)
        list.push_back({{"supplier", scenario.suppliers[route.supplier].name},
                        {"consumer", scenario.consumers[route.consumer].name},
                        {"value", toJson(route.value)}});
    return list;
}

Json analysisJson(const Scenario& scenario, Status status, const InformationValue& value,
                  const MarginalValues& marginals)
{
    Json stock = Json::array();
    Json intervals = Json::array();
    for (const std::optional<Estimate>& saving : marginals.stock) {
        stock.push_back(saving ? Json(saving->value) : Json());
        intervals.push_back(toJson(saving));
    }
    Json levels = Json::array();
    for (const ServicePrice& price : marginals.serviceLevels)
        levels.push_back({{"consumer", scenario.consumers[price.consumer].name},
                          {"required", price.required},
                          {"per_unit", toJson(price.perUnit)},
                          {"per_point", toJson(price.perPoint)}});
    return {{"status", keyOf(status)},
            {"seed", scenario.solver.seed},
            {"expected_cost", toJson(value.expectedCost)},
            {"mean_plan_cost", toJson(value.meanPlanCost)},
            {"vss", toJson(value.vss)},
            {"perfect_information_cost", toJson(value.perfectInformationCost)},
            {"evpi", toJson(value.evpi)},
            {"evpi_reason", value.evpi ? Json() : Json(whyNoEvpi)},
            {"stock_value", std::move(stock)},
            {"intervals", {{"stock_value", std::move(intervals)}}},
            {"capacity_value", routesJson(scenario, marginals.fullRoutes)},
            {"unused_routes", routesJson(scenario, marginals.unusedRoutes)},
            {"service_level_price", std::move(levels)}};
}

} // namespace

Exit analyzeCommand(const ScenarioArguments& input)
{
    Scenario scenario = plannedScenario(validScenario(input));
    scenario.solver.method = Method::Surrogate;
    const Model model(scenario);
    const Result result = solveWithin(model, {});
    const InformationValue value = valueOfInformation(model, result.plan, ProgressLine().progress());
    MarginalValues marginals = marginalValues(model, result.plan, ProgressLine().progress());
    marginals.unusedRoutes.resize(std::min(marginals.unusedRoutes.size(), nearestUnusedRoutes));
    const std::optional<LinkValue> links = valueOfLinks(model, result.plan, ProgressLine().progress());
    if (input.json) {
        Json object = analysisJson(scenario, result.status, value, marginals);
        object["links"] = linksJson(scenario, links);
        printJson(object);
    } else {
        print(fmt::format("Expected cost: {}\n{}\n{}\n", money(value.expectedCost, scenario),
                          vssSentence(scenario, value, QLocale::c()).toStdString(),
                          evpiSentence(scenario, value, QLocale::c()).toStdString()));
        for (const TitledTable& titled : marginalTables(scenario, result.plan, marginals))
            if (titled.table.rowCount > 0)
                printTable(titled.table);
        printLinks(scenario, links);
    }
    return result.status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
