#include "core/project/input_error.h"

#include <utility>

namespace stochtrans {
namespace {

std::string oneALine(const std::vector<Problem>& problems)
{
    std::string text;
    for (const Problem& problem : problems)
        text += (text.empty() ? "" : "\n") + problem.message;
    return text;
}

} // namespace

Problem generalProblem(std::string message, Severity severity)
{
    Problem problem;
    problem.severity = severity;
    problem.message = std::move(message);
    return problem;
}

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(oneALine(problems)), problems_(std::move(problems))
{
}

InputError::InputError(const std::string& message) : InputError(std::vector{generalProblem(message)}) {}

} // namespace stochtrans
