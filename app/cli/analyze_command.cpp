#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/analysis/plan_costs.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/product_report.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace stochtrans::cli {
namespace {

constexpr std::size_t nearestUnusedRoutes = 20;

Json routesJson(const Outline& outline, std::span<const RouteValue> routes)
{
    Json list = Json::array();
    for (const RouteValue& route : routes)
        list.push_back({{"supplier", outline.suppliers[route.supplier].name},
                        {"consumer", outline.consumers[route.consumer].name},
                        {"value", toJson(route.value)}});
    return list;
}

/// Only the nearest of its unused routes are told.
MarginalValues briefMarginals(const Study& study)
{
    MarginalValues values = study.marginals(ProgressLine().progress());
    values.unusedRoutes.resize(std::min(values.unusedRoutes.size(), nearestUnusedRoutes));
    return values;
}

Json marginalsJson(const Study& study)
{
    const Outline& outline = study.outline();
    const MarginalValues marginals = briefMarginals(study);
    Json stock = Json::array();
    Json intervals = Json::array();
    for (const std::optional<Estimate>& saving : marginals.stock) {
        stock.push_back(saving ? Json(saving->value) : Json());
        intervals.push_back(toJson(saving));
    }
    Json levels = Json::array();
    for (const ServicePrice& price : marginals.serviceLevels)
        levels.push_back({{"consumer", outline.consumers[price.consumer].name},
                          {"required", price.required},
                          {"per_unit", toJson(price.perUnit)},
                          {"per_point", toJson(price.perPoint)}});
    return {{"stock_value", std::move(stock)},
            {"intervals", {{"stock_value", std::move(intervals)}}},
            {"capacity_value", routesJson(outline, marginals.fullRoutes)},
            {"unused_routes", routesJson(outline, marginals.unusedRoutes)},
            {"service_level_price", std::move(levels)},
            {"minimum_cost", routesJson(outline, marginals.minimums)}};
}

Json locksJson(const Outline& outline, const LockCosts& costs)
{
    Json locks = Json::array();
    for (const LockCost& lock : costs.locks)
        locks.push_back({{"supplier", outline.suppliers[lock.supplier].name},
                         {"consumer", outline.consumers[lock.consumer].name},
                         {"cost", toJson(lock.cost)}});
    return costs.locks.empty() ? Json() : Json{{"cost", toJson(costs.total)}, {"routes", std::move(locks)}};
}

Json informationJson(const Study& study)
{
    Json object{{"status", keyOf(study.result().status)},
                {"seed", study.outline().solver.seed},
                {"expected_cost", toJson(study.result().expectedCost)}};
    if (study.hasInformationValue()) {
        const InformationValue& value = study.informationValue(ProgressLine().progress());
        object.update({{"expected_cost", toJson(value.expectedCost)},
                       {"mean_plan_cost", toJson(value.meanPlanCost)},
                       {"vss", toJson(value.vss)},
                       {"perfect_information_cost", toJson(value.perfectInformationCost)},
                       {"evpi", toJson(value.evpi)},
                       {"evpi_reason", orNull(study.whyNot(Job::Evpi))}});
    }
    return object;
}

Json jsonOf(const Study& study)
{
    Json object = informationJson(study);
    if (!study.whyNot(Job::MarginalValues))
        object.update(marginalsJson(study));
    object["links"] = linksJson(study.outline(), study.linkValue(ProgressLine().progress()));
    object["locks"] = locksJson(study.outline(), study.lockCosts(ProgressLine().progress()));
    return object;
}

void printInformation(const Study& study)
{
    const InformationValue& value = study.informationValue(ProgressLine().progress());
    print(fmt::format("Expected cost: {}\n{}\n{}\n", money(value.expectedCost, study.outline()),
                      vssSentence(study, value, QLocale::c()).toStdString(),
                      evpiSentence(study.outline(), value, QLocale::c()).toStdString()));
}

void printAnalysis(const Study& study)
{
    printInformation(study);
    if (const LockCosts& locks = study.lockCosts(ProgressLine().progress()); !locks.locks.empty())
        print(lockSentence(study.outline(), locks, QLocale::c()).toStdString() + "\n");
    if (!study.whyNot(Job::MarginalValues))
        for (const TitledTable& titled : marginalTables(study.model(), study.plan(), briefMarginals(study)))
            if (titled.table.rowCount > 0)
                printTable(titled.table);
    printLinks(study.outline(), study.linkValue(ProgressLine().progress()));
}

void printAsJson(const Study& study)
{
    const bool isListed = study.outline().listsProducts;
    Json object = isListed ? informationJson(study) : jsonOf(study);
    object["products"] = Json::array();
    for (int product = 0; isListed && product < study.instance().size(); ++product) {
        Json own{{"name", study.instance().terms(product).name}};
        own.update(jsonOf(*study.of(product)));
        object["products"].push_back(std::move(own));
    }
    object["limits"] = limitsJson(study.instance(), study.total());
    object["declined"] = orNull(study.whyNot(Job::MarginalValues));
    printJson(object);
}

void printAsText(const Study& study)
{
    const Instance& instance = study.instance();
    for (const int product : instance.numbers()) {
        if (study.outline().listsProducts)
            print(fmt::format("{}Product {}\n", product > 0 ? "\n" : "",
                              inQuotes(instance.terms(product).name)));
        printAnalysis(*study.of(product));
    }
    if (study.isTotal() && study.hasInformationValue()) {
        print("\nAll products\n");
        printInformation(study);
    }
    if (!instance.limits().empty())
        printTable(limitTable(study).table);
    if (const auto reason = study.whyNot(Job::MarginalValues))
        print(fmt::format("\n{}\n", *reason));
}

} // namespace

Exit analyzeCommand(const ScenarioArguments& input)
{
    const Snapshot project = validProject(input, MethodUse::Unused);
    const Instance instance = preparedWithHint(*project);
    const Study study(project, instance, solve(instance, {}, {.overrides = {.method = Method::Surrogate}}));
    (input.json ? printAsJson : printAsText)(study);
    return study.total().status == Status::Converged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
