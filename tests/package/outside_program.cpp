// Written against the first release, with every struct initialised by position. It must compile and pass as
// it is for ever: add to it, and change nothing.

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>

#include <atomic>
#include <cmath>
#include <iostream>

using namespace stochtrans;

namespace {

int failures = 0;

void expect(bool holds, const char* what)
{
    if (!holds) {
        std::cerr << "Failed: " << what << '\n';
        ++failures;
    }
}

/// A newsvendor with demand uniform on (0, 200): it takes 100, at a cost of 200 + 150 + 50.
Scenario newsvendor()
{
    const Demand demand{DemandType::Uniform, 0, 0, 0, 0, 0, 200, 0, 0, {}, {}};
    const SolverOptions options{Method::Surrogate,
                                7,
                                1e-2,
                                0.9,
                                500,
                                60.0,
                                1'000'000,
                                2,
                                300,
                                150,
                                5.0,
                                0.2,
                                0.99,
                                8.0,
                                GradientRule::ForwardDifferences,
                                1e-4};
    return {"Name",
            "Notes",
            "loaves",
            "EUR",
            {{"Bakery", 300, false, 0}},
            {{"Shop", demand, 6, 2, std::nullopt}},
            {Table(1, 1, 2.0), Table(1, 1, 0.1), Table(1, 1, unlimited), Table(1, 1, std::vector{1.0})},
            {Table(1, 1, 1.0), {}},
            {0, {}},
            {},
            false,
            options,
            {}};
}

void solveByBothMethods()
{
    Scenario scenario = newsvendor();
    expect(validate(scenario).empty(), "the scenario is valid");
    expect(scenario.solver.starts == 2 && scenario.solver.differenceStep == 1e-4,
           "options keep their places");
    expect(parseScenario(formatScenario(scenario)).solver == scenario.solver, "the options are saved");
    expect(formatScenario(scenario).find("\"version\": 1") != std::string::npos, "it is saved as version 1");

    const std::atomic<bool> stop = false;
    int seen = 0;
    const Result exact =
        solve(scenario, {[&](const Iteration& iteration, const Plan&) { seen = iteration.number; }, &stop,
                         Plan(1, 1, 50.0), 1});
    expect(exact.status == Status::Converged && seen == std::ssize(exact.iterations),
           "each iteration is shown");
    expect(std::abs(exact.expectedCost.value - 400) < 1e-6 && exact.expectedCost.isExact(),
           "the cost is 400");
    expect(std::abs(exact.plan.row(0)[0] - 100) < 0.01, "the plan is 100");

    scenario.solver.method = Method::FeasibleDirections;
    const Result sampled = solve(scenario);
    expect(std::abs(sampled.expectedCost.value - 400) < 3 * sampled.expectedCost.halfWidth(),
           "both methods agree");
}

void buildResultsAndCatchErrors()
{
    const Estimate cost{2, 1, 3, 0.95, 10};
    const Iteration iteration{1, cost, 0.5, {1, 2}, 0.25};
    const Result result{Status::Stalled, Method::Surrogate, 1, Plan(1, 1), cost, 0.5, {iteration}, 0.75};
    expect(result.iterations.front().seconds == 0.25 && result.seconds == 0.75, "results keep their places");

    Scenario scenario = newsvendor();
    scenario.suppliers.front().stock = -1;
    const Problem expected{Severity::Error, {Section::Suppliers, "stock", 0, std::nullopt}, "", Remedy::None};
    try {
        expect(solve(scenario).plan.empty(), "a negative stock is refused");
    } catch (const InputError& error) {
        expect(error.problems().front().place == expected.place, "the error names its place");
    }
    expect(InputError("Text").problems().size() == InputError({expected}).problems().size(),
           "errors can be made");
}

} // namespace

int main(int argc, char** argv)
{
    solveByBothMethods();
    buildResultsAndCatchErrors();
    expect(argc == 2 && std::abs(solve(loadScenario(argv[1])).expectedCost.value - 1566.042189) < 1e-6,
           "the aircraft example gives its published optimum");
    return failures;
}
