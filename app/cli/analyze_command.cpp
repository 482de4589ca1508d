#include "app/cli/input.h"
#include "app/cli/link_output.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/plan_costs.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/product_report.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/solver/products/solve_products.h"
#include "core/support/text.h"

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
            {"service_level_price", std::move(levels)},
            {"minimum_cost", routesJson(scenario, marginals.minimums)}};
}

Json locksJson(const Scenario& scenario, const LockCosts& costs)
{
    Json locks = Json::array();
    for (const LockCost& lock : costs.locks)
        locks.push_back({{"supplier", scenario.suppliers[lock.supplier].name},
                         {"consumer", scenario.consumers[lock.consumer].name},
                         {"cost", toJson(lock.cost)}});
    return costs.locks.empty() ? Json() : Json{{"cost", toJson(costs.total)}, {"routes", std::move(locks)}};
}

/// All that is worked out for one product. While limits bind, that is only the cost of its locks.
struct Analysis {
    struct Insights {
        InformationValue value;
        MarginalValues marginals;
        std::optional<LinkValue> links;
    };

    Analysis(const Instance& instance, const Result& total, int product)
        : scenario(instance.scenario(product)), result(total.products[product]),
          locks(lockCosts(instance, total, product, ProgressLine().progress()))
    {
        if (total.limitsBind)
            return;
        const Model& model = instance.model(product);
        Insights own{valueOfInformation(model, result.plan, ProgressLine().progress()),
                     marginalValues(model, result.plan, ProgressLine().progress()),
                     valueOfLinks(model, result.plan, ProgressLine().progress())};
        own.marginals.unusedRoutes.resize(std::min(own.marginals.unusedRoutes.size(), nearestUnusedRoutes));
        insights = std::move(own);
    }

    const Scenario& scenario;
    const Result& result;
    LockCosts locks;
    std::optional<Insights> insights;
};

Json headJson(const Result& result)
{
    return {{"status", keyOf(result.status)},
            {"seed", result.seed},
            {"expected_cost", toJson(result.expectedCost)}};
}

Json jsonOf(const Analysis& analysis)
{
    const auto& [scenario, result, locks, insights] = analysis;
    Json object = insights ? analysisJson(scenario, result.status, insights->value, insights->marginals)
                           : headJson(result);
    object["links"] = linksJson(scenario, insights ? insights->links : std::nullopt);
    object["locks"] = locksJson(scenario, locks);
    return object;
}

void printAnalysis(const Analysis& analysis)
{
    const auto& [scenario, result, locks, insights] = analysis;
    print(fmt::format("Expected cost: {}\n",
                      money(insights ? insights->value.expectedCost : result.expectedCost, scenario)));
    if (!locks.locks.empty())
        print(lockSentence(scenario, locks, QLocale::c()).toStdString() + "\n");
    if (!insights)
        return;
    print(fmt::format("{}\n{}\n", vssSentence(scenario, insights->value, QLocale::c()).toStdString(),
                      evpiSentence(scenario, insights->value, QLocale::c()).toStdString()));
    for (const TitledTable& titled : marginalTables(scenario, result.plan, insights->marginals))
        if (titled.table.rowCount > 0)
            printTable(titled.table);
    printLinks(scenario, insights->links);
}

void printAsJson(const Instance& instance, const Result& result)
{
    Json object = instance.outline().listsProducts ? headJson(result) : jsonOf({instance, result, 0});
    object["products"] = Json::array();
    for (int product = 0; const Product& named : instance.outline().products) {
        Json own{{"name", named.name}};
        own.update(jsonOf({instance, result, product++}));
        object["products"].push_back(std::move(own));
    }
    object["limits"] = limitsJson(instance.outline(), result);
    object["declined"] = result.limitsBind ? Json(whyNoInsights) : Json();
    printJson(object);
}

void printAsText(const Instance& instance, const Result& result)
{
    const Scenario& whole = instance.outline();
    for (int product = 0; product < instance.size(); ++product) {
        if (instance.outline().listsProducts)
            print(fmt::format("{}Product {}\n", product > 0 ? "\n" : "",
                              inQuotes(whole.products[product].name)));
        printAnalysis({instance, result, product});
    }
    if (!whole.limits.empty())
        printTable(limitTable(whole, result).table);
    if (result.limitsBind)
        print(fmt::format("\n{}\n", whyNoInsights));
}

} // namespace

Exit analyzeCommand(const ScenarioArguments& input)
{
    Scenario scenario = validScenario(input);
    scenario.solver.method = Method::Surrogate;
    const Instance instance = plannedWithHint(scenario);
    const Result result = solve(instance);
    (input.json ? printAsJson : printAsText)(instance, result);
    return result.status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
