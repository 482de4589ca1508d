#include "core/project/unreadable.h"

#include <bit>
#include <cmath>
#include <utility>

namespace stochtrans {

double keepUnreadable(Project& project, std::string text)
{
    auto& entries = project.unreadableEntries;
    if (entries.empty() || entries.back() != text)
        entries.push_back(std::move(text));
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(missing) | entries.size());
}

std::optional<std::string_view> unreadableText(const Project& project, double value)
{
    const auto payload = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(value));
    if (!std::isnan(value) || payload == 0 || payload > project.unreadableEntries.size())
        return std::nullopt;
    return project.unreadableEntries[payload - 1];
}

bool isBlank(double value)
{
    return std::isnan(value) && static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(value)) == 0;
}

} // namespace stochtrans
