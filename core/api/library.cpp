// The functions of the public headers. Each converts its Scenario, and calls what the programs call.

#include "core/io/scenario/project_file.h"
#include "core/io/scenario/read_file.h"
#include "core/prepare/prepare.h"
#include "core/project/conversion.h"
#include "core/project/history.h"
#include "core/random/moments.h"
#include "core/solver/products/solve_products.h"
#include "core/solver/run.h"
#include "core/support/parallel.h"
#include "core/validation/validate.h"

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <cmath>

namespace stochtrans {

namespace {

/// A plan for certain demand takes milliseconds, but limits that bind on a large network can take longer than
/// this.
constexpr std::chrono::seconds hastyPlanTime(1);

/// Each demand that there was no time to forecast is taken as certain, at its mean record.
Terms withoutForecast(Terms terms, std::span<const Need> typed)
{
    terms.tables.shortage = terms.tables.surplus = {};
    for (std::size_t j = 0; j < typed.size(); ++j) {
        if (!canBeForecast(typed[j]))
            continue;
        Moments records;
        for (const double record : recordsOf(typed[j]))
            if (!std::isnan(record))
                records.add(record);
        terms.needs[j].demand = {.type = DemandType::Fixed, .value = records.mean()};
        terms.needs[j].serviceLevel.reset();
    }
    return terms;
}

Result hastyResult(const Project& valid)
{
    std::vector<Terms> products = termsBeforeForecast(valid);
    for (std::size_t product = 0; product < products.size(); ++product)
        products[product] = withoutForecast(std::move(products[product]), valid.products[product].needs);
    return solve(
        Instance(std::move(products), valid.limits), {},
        {.valuesLimits = false, .overrides = {Interrupt::Clock::now() + hastyPlanTime, Method::Surrogate}});
}

/// It keeps to stocks, routes and limits, but nothing is known of its cost.
void markUnpriced(Result& result, Status status)
{
    result.status = status;
    result.expectedCost = {missing, missing, missing, result.expectedCost.confidence};
    result.lowerBound.reset();
    result.iterations.clear();
    for (LimitUse& use : result.limits)
        use.value.reset();
    for (Result& own : result.products)
        markUnpriced(own, status);
}

Result solveProject(const Project& project, const SolveControl& control)
{
    const std::vector<Problem> problems = validate(project);
    const Run clock(project.solver, control);

    try {
        const Instance instance = prepare(project, {clock.interrupt(), &problems});
        const double preparing = clock.elapsed();
        Result result = solve(instance, control, {.overrides = {clock.interrupt().deadline}});
        result.seconds += preparing;
        return result;
    } catch (const Interrupted&) {
        Result result = hastyResult(project);
        markUnpriced(result, clock.interrupt().stopped() ? Status::Stopped : Status::TimeLimit);
        result.seconds = clock.elapsed();
        return result;
    }
}

} // namespace

std::vector<Problem> validate(const Scenario& scenario)
{
    return validate(projectOf(scenario));
}

Result solve(const Scenario& scenario, const SolveControl& control)
{
    Result result;
    withThreads(control.threads, [&] { result = solveProject(projectOf(scenario), control); });
    if (scenario.products.empty())
        result.products.clear();
    return result;
}

Scenario parseScenario(std::string_view text)
{
    return scenarioOf(parseProject(text));
}

Scenario loadScenario(const std::filesystem::path& path)
{
    return parseScenario(readFile(path));
}

std::string formatScenario(const Scenario& scenario)
{
    return formatProject(projectOf(scenario));
}

} // namespace stochtrans
