#include "app/cli/input.h"
#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/run_sentences.h"

#include <algorithm>

namespace stochtrans::cli {
namespace {

Json pointJson(const SweepPoint& point)
{
    const auto ifSolved = [&](double figure) { return point.cost ? Json(figure) : Json(); };
    return {{"value", point.value},
            {"status", point.cost ? keyOf(point.status) : "infeasible"},
            {"expected_cost", toJson(point.cost)},
            {"fill_rate", ifSolved(point.service.fillRate)},
            {"worst_no_shortage_probability", ifSolved(point.service.worstNoShortage)},
            {"problem", point.problem.empty() ? Json() : Json(point.problem)}};
}

} // namespace

Exit sweepCommand(const ScenarioArguments& input, const SweepArguments& arguments)
{
    const Snapshot project = validProject(input, MethodUse::Unused);
    Sweep sweep = sweepOf(*project, arguments.vary);
    sweep.from = arguments.from;
    sweep.to = arguments.to;
    sweep.steps = arguments.steps;
    const std::vector<SweepPoint> points =
        runSweep(preparedWithHint(*project), sweep, ProgressLine().progress());
    if (std::ranges::none_of(points, [](const SweepPoint& point) { return point.cost.has_value(); }))
        throw InputError("No value of the sweep has a plan. " + points.front().problem);
    if (input.json) {
        Json list;
        std::ranges::transform(points, std::back_inserter(list), pointJson);
        printJson({{"vary", arguments.vary},
                   {"values_are", sweep.input->isFactor ? "factors" : "levels"},
                   {"seed", project->solver.seed},
                   {"points", std::move(list)}});
    } else {
        printTable(sweepTable(sweep, points));
    }
    const bool allConverged = std::ranges::all_of(
        points, [](const SweepPoint& point) { return point.status == Status::Converged; });
    return allConverged ? Exit::Done : Exit::NotConverged;
}

} // namespace stochtrans::cli
