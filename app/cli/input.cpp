#include "app/cli/input.h"

#include "app/cli/terminal.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/input_error.h"
#include "core/scenario/settings.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <QFileInfo>

#include <algorithm>

namespace stochtrans::cli {

void report(const std::vector<Problem>& problems)
{
    for (const Problem& problem : problems)
        if (problem.severity == Severity::Warning)
            tell("warning", problem.message);
    throwErrors(problems);
}

Scenario validScenario(const ScenarioArguments& input)
{
    Scenario scenario = openScenario(toQt(input.path));
    std::vector<Problem> problems;
    const auto apply = [&](std::string key, std::optional<double> value) {
        const Setting& setting = fields::named(solverSettings(), key);
        std::ranges::replace(key, '_', '-');
        if (const auto fault = value ? setting.assign(scenario.solver, value) : std::nullopt)
            problems.push_back(generalProblem("--" + key + " " + *fault + "."));
    };
    apply("seed", input.seed);
    apply("tolerance", input.tolerance);
    apply("max_iterations", input.maxIterations);
    apply("time_limit", input.timeLimit);
    apply("starts", input.starts);
    if (input.tolerance)
        scenario.solver.absoluteTolerance.reset();
    if (input.method)
        fields::named(solverChoices(), "method").assign(scenario.solver, *input.method);
    if (input.stepRule)
        fields::named(solverChoices(), "step_rule").assign(scenario.solver, *input.stepRule);
    if (input.stepRule && scenario.solver.stepChoice == StepChoice::Adaptive)
        scenario.solver.step.reset();
    std::ranges::move(validate(scenario), std::back_inserter(problems));
    report(problems);
    return scenario;
}

void requireOwnFile(const std::string& output, std::initializer_list<std::string> others)
{
    const QFileInfo target(toQt(output));
    if (output.empty() || (target.exists() && !target.isFile()))
        return;
    if (target.suffix().compare("xlsx", Qt::CaseInsensitive) == 0)
        throw InputError(inQuotes(output) +
                         " would not be a workbook; only the command export writes those.");
    for (const std::string& other : others)
        if (target.exists() ? target == QFileInfo(toQt(other))
                            : target.absoluteFilePath() == QFileInfo(toQt(other)).absoluteFilePath())
            throw InputError(
                inQuotes(output) +
                " is named twice, and would be overwritten. Choose another name for the output.");
}

std::vector<ImportTable> readTables(const std::string& path, std::optional<TableKind> kind,
                                    const ReadingArguments& reading)
{
    QStringList notes;
    std::vector<ImportTable> tables =
        tablesOf(readTableFile(toQt(path), toQt(reading.encoding)), kind, notes);
    for (const QString& note : notes)
        tell("note", note.toStdString());
    for (ImportTable& table : tables)
        if (!reading.decimal.empty())
            table.decimalMark = reading.decimal == "comma" ? DecimalMark::Comma : DecimalMark::Point;
    return tables;
}

} // namespace stochtrans::cli
