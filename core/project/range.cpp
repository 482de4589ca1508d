#include "core/project/range.h"

#include "core/project/size_caps.h"
#include "core/support/text.h"

#include <cmath>

namespace stochtrans {
namespace {

std::optional<std::string_view> unmetRequirement(double value, Range range)
{
    const auto unless = [](bool holds, std::string_view requirement) {
        return holds ? std::nullopt : std::optional(requirement);
    };
    if (!(std::abs(value) <= caps::magnitude))
        return "between -1e15 and 1e15";
    switch (range) {
    case Range::Any:
        break;
    case Range::NotNegative:
        return unless(value >= 0, "zero or more");
    case Range::Positive:
        return unless(value >= 1 / caps::magnitude, value > 0 ? "at least 1e-15" : "more than zero");
    case Range::Probability:
        return unless(value >= 0 && value <= 1, "between 0 and 1");
    case Range::OpenUnitInterval:
        return unless(value > 0 && value < 1, "more than 0 and less than 1");
    case Range::Correlation:
        return unless(std::abs(value) <= 1 + 1e-12, "between -1 and 1");
    case Range::Factor:
        return unless(value >= 1e-6 && value <= 1e6, value > 0 ? "between 1e-6 and 1e6" : "more than zero");
    case Range::Latitude:
        return unless(std::abs(value) <= 90, "between -90 and 90");
    case Range::Longitude: // Maps of the Pacific count on past 180.
        return unless(value >= -180 && value <= 360, "between -180 and 360");
    }
    return std::nullopt;
}

} // namespace

bool isInRange(double value, Range range)
{
    return !unmetRequirement(value, range);
}

std::optional<std::string> rangeFault(double value, Range range)
{
    if (std::isnan(value))
        return "is missing";
    if (const auto requirement = unmetRequirement(value, range))
        return "must be " + std::string(*requirement) + ", not " + brief(value);
    return std::nullopt;
}

} // namespace stochtrans
