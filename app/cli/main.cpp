#include "app/cli/command.h"
#include "app/cli/terminal.h"
#include "core/support/parallel.h"

#include <stochtrans/validation.h>

#include <CLI/CLI.hpp>

namespace {

using namespace stochtrans;
using namespace stochtrans::cli;

struct Arguments {
    ScenarioArguments input;
    SolveArguments solve;
    EvaluateArguments evaluate;
    SweepArguments sweep;
    ImportArguments tables;
    std::optional<int> lastPeriods;
    ExportArguments exported;
};

void addDateOptions(CLI::App& command, ScenarioArguments& input)
{
    command
        .add_option("--date", input.date, "Forecast demand for this period; none uses history as it stands")
        ->type_name("YYYY-MM-DD|next|none");
    command.add_option("--event", input.events, "An event that takes place in that period; repeatable")
        ->allow_extra_args(false)
        ->type_name("NAME");
}

CLI::App* addScenarioCommand(CLI::App& app, const char* name, const char* purpose, ScenarioArguments& input)
{
    CLI::App* command = app.add_subcommand(name, purpose);
    command->add_option("SCENARIO", input.path, "The scenario file")->required();
    command->add_option("--seed", input.seed, "Seed of the random draws")->type_name("N");
    command->add_flag("--json", input.json, "Print one JSON object and nothing else");
    return command;
}

void addSolverOptions(CLI::App& command, ScenarioArguments& input)
{
    command
        .add_option("--tolerance", input.tolerance,
                    "Half-width wanted for the cost interval, as a share of the cost")
        ->type_name("R");
    command.add_flag("--whole-units", input.wholeUnits, "Ship whole units only");
    command.add_option("--max-iterations", input.maxIterations, "End the run after this many iterations")
        ->type_name("N");
    command.add_option("--time-limit", input.timeLimit, "End the run after this long")->type_name("SECONDS");
    command.add_option("--starts", input.starts, "Starting plans to try on a coupled scenario")
        ->type_name("N");
}

void addReadingOptions(CLI::App& command, ReadingArguments& reading)
{
    command.add_option("--encoding", reading.encoding, "Encoding of text tables, such as windows-1250");
    command.add_option("--decimal", reading.decimal, "Decimal mark, where a file leaves it open")
        ->check(CLI::IsMember({"point", "comma"}));
}

void addSolve(CLI::App& app, Arguments& arguments)
{
    CLI::App* command =
        addScenarioCommand(app, "solve", "Find the plan of least expected cost", arguments.input);
    command->add_option("--method", arguments.input.method, "Instead of the scenario's method")
        ->check(CLI::IsMember({"surrogate", "feasible-directions"}));
    command->add_option("--step-rule", arguments.input.stepRule, "How feasible-directions steps")
        ->check(CLI::IsMember({"adaptive", "paper"}));
    addSolverOptions(*command, arguments.input);
    SolveArguments& own = arguments.solve;
    command->add_option("--plan", own.planPath, "Write the plan")->type_name("FILE.csv");
    command->add_option("--trace", own.tracePath, "Write the iterations")->type_name("FILE.csv");
    command->add_flag("--matrix", own.matrix, "Write the plan as suppliers by consumers");
    command->add_option("--separator", own.separator, "Of the CSV files")
        ->check(CLI::IsMember({"comma", "semicolon", "tab"}));
    command->add_option("--decimal", own.decimal, "Decimal mark of the CSV files")
        ->check(CLI::IsMember({"point", "comma"}));
}

void addAnalyses(CLI::App& app, Arguments& arguments)
{
    CLI::App* evaluate = addScenarioCommand(
        app, "evaluate", "Simulate a given plan: its cost, risk and service", arguments.input);
    evaluate->add_option("PLAN", arguments.evaluate.planPath, "A table of supplier, consumer and quantity")
        ->required();
    CLI::Option* samples = evaluate->add_option("--samples", arguments.evaluate.samples, "Outcomes to draw")
                               ->check(CLI::Range(2.0, 1e12).description(""))
                               ->type_name("N");
    evaluate
        ->add_option("--draw", arguments.evaluate.draw,
                     "Show one day instead: each consumer's gap, and how it is closed")
        ->type_name("typical|bad|worst|DATE")
        ->excludes(samples);
    addReadingOptions(*evaluate, arguments.evaluate.reading);

    addSolverOptions(*addScenarioCommand(app, "analyze",
                                         "What planning for uncertainty, foresight and more stock are worth",
                                         arguments.input),
                     arguments.input);

    CLI::App* sweep =
        addScenarioCommand(app, "sweep", "Solve again over a range of one input", arguments.input);
    sweep
        ->add_option("--vary", arguments.sweep.vary,
                     "stock, demand, spread, penalties, shortage-penalty, surplus-penalty, freight or "
                     "service-level; add :NAME for one row")
        ->required()
        ->type_name("WHAT");
    sweep->add_option("--from", arguments.sweep.from, "First factor, or first service level")->required();
    sweep->add_option("--to", arguments.sweep.to, "Last factor, or last service level")->required();
    sweep->add_option("--steps", arguments.sweep.steps, "Number of values, both ends included")
        ->required()
        ->check(CLI::Range(1, 10'000).description(""));
    addSolverOptions(*sweep, arguments.input);

    CLI::App* backtest = addScenarioCommand(
        app, "backtest", "Replay the last periods, and see what planning by the forecast would have saved",
        arguments.input);
    backtest
        ->add_option("--last", arguments.lastPeriods,
                     "Periods to replay; by default about a year, or half the history")
        ->type_name("N");
    addSolverOptions(*backtest, arguments.input);
}

void addConversions(CLI::App& app, Arguments& arguments)
{
    ImportArguments& own = arguments.tables;
    CLI::App* command = app.add_subcommand(
        "import", "Make a scenario from text tables, .xlsx or .ods workbooks, or one tableau");
    command->footer(
        "Wherever a FILE is named, FILE#Sheet, FILE#Sheet!B2:F9 or FILE#B2:F9 picks a part of it.");
    command->add_option("FILE", own.files, "Any tables, which are known by their headings and contents");
    command->add_option("--suppliers", own.suppliers, "Names and stocks")->type_name("FILE");
    command->add_option("--consumers", own.consumers, "Names, demands and penalties")->type_name("FILE");
    command->add_option("--costs", own.costs, "A matrix, or a from/to/cost list")->type_name("FILE");
    command
        ->add_option("--history", own.history, "A column for each consumer, or a date/consumer/quantity list")
        ->type_name("FILE");
    command->add_option("--products", own.products, "Names, sizes and packs")->type_name("FILE");
    command->add_option("--limits", own.limits, "A from/to/limit list of the loads that all products share")
        ->type_name("FILE");
    command->add_option("--product", own.product, "Import this product alone")->type_name("NAME");
    command->add_flag("--whole-units", own.wholeUnits, "Have the scenario ship whole units only");
    command->add_option("--into", own.into, "Start from this scenario, and replace what the tables give")
        ->type_name("SCENARIO");
    const CLI::Option* merge =
        command
            ->add_option(
                "--merge", own.merge,
                "Start from this scenario, or that of --into; match rows by name, append history, and "
                "remove nothing")
            ->expected(0, 1)

            ->type_name("SCENARIO");
    command->callback([&own, merge] { own.merges = merge->count() > 0; });
    command
        ->add_option("--column", own.columns,
                     "What a column holds: quantity, consumer, stock, ignore and so on")
        ->allow_extra_args(false)
        ->type_name("HEADING=MEANING");
    command->add_option("--shortage-penalty", own.shortagePenalty, "For every consumer that has none")
        ->type_name("X");
    command->add_option("--surplus-penalty", own.surplusPenalty, "For every consumer that has none")
        ->type_name("X");
    command->add_option("--rate", own.rate, "The cost of a unit and a kilometre, for routes without a cost")
        ->type_name("X");
    command
        ->add_option("--detour", own.detour,
                     "How much longer a route is than the direct distance; 1 by default")
        ->type_name("F");
    command->add_option("--period", own.period, "What the rows of a history are added up to")
        ->check(CLI::IsMember({"row", "day", "week", "month"}));
    command->add_option("--dates", own.dates, "The order of day and month, where a file leaves it open")
        ->check(CLI::IsMember({"day-first", "month-first"}));
    CLI::Option* fit =
        command->add_flag("--fit", own.fit, "Fit distributions and a correlation matrix to the history");
    command
        ->add_flag("--zeros-closed", own.zerosAreClosed,
                   "Leave zeros out of the fit, and of any history that is kept, as closed days")
        ->needs(fit);
    addReadingOptions(*command, own.reading);
    command->add_option("-o,--output", own.output, "The scenario file to write")
        ->required()
        ->type_name("SCENARIO");

    command = app.add_subcommand(
        "export", "Write a scenario as a workbook or as a linear program, or solve it and write the report");
    command->add_option("SCENARIO", arguments.input.path, "The scenario file")->required();
    command->add_option("-o,--output", arguments.exported.output, "The file to write")
        ->required()
        ->type_name("BOOK.xlsx|MODEL.mps|REPORT.pdf");
    command->add_flag("--own-plan", arguments.exported.ownPlan,
                      "Report on the plan that was typed in the window, and not on the solver's");
    command->add_flag("--backtest", arguments.exported.backtest,
                      "Run a backtest, and give its saving in the report");
    addSolverOptions(*command, arguments.input);
}

Exit dispatch(const CLI::App& app, const Arguments& arguments)
{
    if (app.got_subcommand("solve"))
        return solveCommand(arguments.input, arguments.solve);
    if (app.got_subcommand("evaluate"))
        return evaluateCommand(arguments.input, arguments.evaluate);
    if (app.got_subcommand("analyze"))
        return analyzeCommand(arguments.input);
    if (app.got_subcommand("sweep"))
        return sweepCommand(arguments.input, arguments.sweep);
    if (app.got_subcommand("backtest"))
        return backtestCommand(arguments.input, arguments.lastPeriods);
    if (app.got_subcommand("import"))
        return importCommand(arguments.tables);
    return exportCommand(arguments.input, arguments.exported);
}

Exit run(int argc, char** argv)
{
    CLI::App app("Plans shipments when demand and freight costs are uncertain.", "stochtrans-cli");
    app.set_version_flag("--version", "stochtrans-cli " STOCHTRANS_VERSION);
    app.footer("Exit status: 0 done, 2 bad input or no feasible plan, 3 a plan that did not converge, 1 "
               "anything else.");
    app.require_subcommand(0, 1); // So that a misspelt command is named in the message.
    Arguments arguments;
    addSolve(app, arguments);
    addAnalyses(app, arguments);
    addConversions(app, arguments);
    for (CLI::App* command : app.get_subcommands({}))
        command->add_option("--threads", arguments.input.threads, "Threads to use; all cores by default")
            ->check(CLI::Range(0, 100'000).description(""))
            ->type_name("N");
    for (const char* name : {"solve", "evaluate", "analyze", "sweep", "export"})
        addDateOptions(*app.get_subcommand(name), arguments.input);
    try {
        app.parse(argc, argv);
        if (app.get_subcommands().empty())
            throw CLI::RequiredError("A command");
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Exit::Done : Exit::BadInput;
    }
    outliveReader();
    Exit status = Exit::Failure;
    withThreads(arguments.input.threads, [&] { status = dispatch(app, arguments); });
    finishOutput();
    return status;
}

} // namespace

int main(int argc, char** argv)
{
    try {
        return static_cast<int>(run(argc, argv));
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems())
            tell("error", problem.message);
        return static_cast<int>(Exit::BadInput);
    } catch (const std::bad_alloc&) {
        tell("error", "There is not enough memory.");
    } catch (const std::exception& error) {
        tell("error", error.what());
    }
    return static_cast<int>(Exit::Failure);
}
