#include <stochtrans/validation.h>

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

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(oneALine(problems)), problems_(std::move(problems))
{
}

InputError::InputError(const std::string& message) : InputError(std::vector{Problem{.message = message}}) {}

} // namespace stochtrans
