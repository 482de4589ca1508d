#include "app/cli/input.h"

#include "app/cli/terminal.h"
#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/prepare/prepare.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/input_error.h"
#include "core/project/settings.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans::cli {
namespace {

void applyDate(const ScenarioArguments& input, Project& project)
{
    Calendar& calendar = project.calendar;
    if (input.date && (input.date->empty() || !setPlanFor(calendar, *input.date)))
        throw InputError("--date must be next, none or a date, YYYY-MM-DD, and not " + inQuotes(*input.date) +
                         ".");
    if (input.date && calendar.planFor != PlanFor::AnyPeriod && !isDated(project))
        throw InputError(
            "--date needs a history with dates, and this scenario has none. Import one that has a "
            "column of dates with their years.");
    const std::optional<Date> date = plannedDate(project);
    std::vector<std::string_view> names;
    for (const Event& event : calendar.events)
        names.emplace_back(event.name);
    for (const std::string& name : input.events) {
        if (!date)
            throw InputError("--event needs a date to plan for. Give --date too.");
        const auto known = std::ranges::find_if(calendar.events, [&](const Event& event) {
            return toQt(event.name).compare(toQt(name), Qt::CaseInsensitive) == 0;
        });
        if (known == calendar.events.end())
            throw InputError("The history has no event " + inQuotes(name) + "." +
                             (names.empty() ? "" : suggestion(name, names)));
        setTakesPlace(*known, *date, calendar.period, true);
    }
}

} // namespace

void report(const std::vector<Problem>& problems)
{
    for (const Problem& problem : problems)
        if (problem.severity == Severity::Warning)
            tell("warning", problem.message);
    throwErrors(problems);
}

bool isMethodRefusal(const Problem& problem)
{
    return problem.place == Place{Section::Solver, "method"};
}

Snapshot validProject(const ScenarioArguments& input, MethodUse use)
{
    Project project = openProject(pathFromBytes(input.path));
    std::vector<Problem> problems;
    const auto apply = [&](std::string key, std::optional<double> value) {
        const Setting& setting = fields::named(solverSettings(), key);
        std::ranges::replace(key, '_', '-');
        if (const auto fault = value ? setting.assign(project.solver, value) : std::nullopt)
            problems.push_back(generalProblem("--" + key + " " + *fault + "."));
    };
    apply("seed", input.seed);
    apply("tolerance", input.tolerance);
    apply("max_iterations", input.maxIterations);
    apply("time_limit", input.timeLimit);
    apply("starts", input.starts);
    if (input.tolerance)
        project.solver.absoluteTolerance.reset();
    if (input.method)
        fields::named(solverChoices(), "method").assign(project.solver, *input.method);
    if (input.stepRule)
        fields::named(solverChoices(), "step_rule").assign(project.solver, *input.stepRule);
    if (input.stepRule && project.solver.stepChoice == StepChoice::Adaptive)
        project.solver.step.reset();
    project.wholeUnits = project.wholeUnits || input.wholeUnits;
    applyDate(input, project);
    std::ranges::move(validate(project), std::back_inserter(problems));
    if (use == MethodUse::Unused)
        std::erase_if(problems, isMethodRefusal);
    report(problems);
    return std::make_shared<const Project>(std::move(project));
}

void hintAtDates(const Project& valid)
{
    if (isDated(valid) && valid.calendar.planFor == PlanFor::Unchosen && anyNeed(valid, canBeForecast))
        tell("hint",
             fmt::format("The history has dates, but they are not used. --date next plans for {} from a "
                         "forecast, and the command backtest shows what that would have saved.",
                         periodText(nextDate(valid), valid.calendar.period).toStdString()));
}

Instance preparedWithHint(const Project& valid)
{
    hintAtDates(valid);
    const std::vector<Problem> none;
    return prepare(valid, {.problems = &none});
}

void requireOwnFile(const std::string& output, std::span<const QString> others)
{
    const QString target = pathFromBytes(output);
    std::error_code error;
    if (descriptorNamed(target) || is_other(std::filesystem::status(nativePath(target), error)))
        return;
    if (std::ranges::any_of(others, [&](const QString& other) { return isSameFile(target, other); }))
        throw InputError(inQuotes(output) +
                         " is named twice, and would be overwritten. Choose another name for the output.");
}

void requireTextName(const std::string& output)
{
    for (const char* suffix : {".xlsx", ".ods"})
        if (pathFromBytes(output).endsWith(suffix, Qt::CaseInsensitive))
            throw InputError(inQuotes(output) +
                             " would not be a workbook; only the command export writes those.");
}

ImportOptions optionsOf(const ReadingArguments& reading)
{
    ImportOptions options;
    if (!reading.decimal.empty())
        options.decimalMark = reading.decimal == "comma" ? DecimalMark::Comma : DecimalMark::Point;
    return options;
}

} // namespace stochtrans::cli
