#pragma once

// The commands of stochtrans-cli. main.cpp fills in their arguments; each has a file of its own.

#include <optional>
#include <string>
#include <vector>

namespace stochtrans::cli {

enum class Exit { Done = 0, Failure = 1, BadInput = 2, NotConverged = 3 };

/// The scenario, and the options that override those saved in it.
struct ScenarioArguments {
    std::string path;
    std::optional<std::string> method;
    std::optional<std::string> stepRule;
    std::optional<double> seed;
    std::optional<double> tolerance;
    std::optional<double> maxIterations;
    std::optional<double> timeLimit;
    std::optional<double> starts;
    std::optional<std::string> date;
    std::vector<std::string> events;
    bool wholeUnits = false;
    int threads = 0;
    bool json = false;
};

/// How text tables are to be read; empty to find out.
struct ReadingArguments {
    std::string encoding;
    std::string decimal;
};

struct SolveArguments {
    std::string planPath;
    std::string tracePath;
    bool matrix = false;
    std::string separator = "comma";
    std::string decimal = "point";
};
Exit solveCommand(const ScenarioArguments& input, const SolveArguments& arguments);

struct EvaluateArguments {
    std::string planPath;
    std::optional<double> samples;
    std::optional<std::string> draw;
    ReadingArguments reading;
};
Exit evaluateCommand(const ScenarioArguments& input, const EvaluateArguments& arguments);

Exit analyzeCommand(const ScenarioArguments& input);

struct SweepArguments {
    std::string vary;
    double from = 0;
    double to = 0;
    int steps = 0;
};
Exit sweepCommand(const ScenarioArguments& input, const SweepArguments& arguments);

Exit backtestCommand(const ScenarioArguments& input, std::optional<int> periods);

struct ImportArguments {
    std::vector<std::string> files;
    std::string suppliers;
    std::string consumers;
    std::string costs;
    std::string history;
    std::string products;
    std::string limits;
    std::optional<std::string> product;
    bool wholeUnits = false;
    std::string into;
    std::string merge; ///< The scenario that --merge names, if it names one.
    bool merges = false;
    std::vector<std::string> columns;
    std::optional<double> shortagePenalty;
    std::optional<double> surplusPenalty;
    std::optional<double> rate;
    std::optional<double> detour;
    std::string period;
    std::string dates;
    std::string output;
    bool fit = false;
    bool zerosAreClosed = false;
    ReadingArguments reading;
};
Exit importCommand(const ImportArguments& arguments);

struct ExportArguments {
    std::string output;
    bool ownPlan = false;
    bool backtest = false;
};

Exit exportCommand(const ScenarioArguments& input, const ExportArguments& arguments);

} // namespace stochtrans::cli
