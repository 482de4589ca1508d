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

/// Each demand that there was no time to forecast is taken as certain, at its mean record.
Instance withoutForecast(const Project& valid)
{
    std::vector<Terms> products = termsBeforeForecast(valid);
    for (std::size_t product = 0; product < products.size(); ++product)
        for (std::size_t j = 0; const Need& need : valid.products[product].needs) {
            Need& hasty = products[product].needs[j++];
            if (!canBeForecast(need))
                continue;
            Moments records;
            for (const double record : recordsOf(need))
                if (!std::isnan(record))
                    records.add(record);
            hasty.demand = {.type = DemandType::Fixed, .value = records.mean()};
            hasty.serviceLevel.reset();
        }
    return {std::move(products), valid.limits};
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
    const InstanceControl more{.overrides = {clock.interrupt().deadline}};
    try {
        const Instance instance = prepare(project, {clock.interrupt(), &problems});
        const double preparing = clock.elapsed();
        Result result = solve(instance, control, more);
        result.seconds += preparing;
        return result;
    } catch (const Interrupted&) {
        Result result = solve(withoutForecast(project), {.stop = control.stop}, more);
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
