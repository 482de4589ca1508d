#pragma once

#include "core/scenario/fields.h"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace stochtrans {

/// A number among the solver's options.
struct Setting {
    using Count = std::int64_t SolverOptions::*;
    using Real = double SolverOptions::*;
    using OptionalReal = std::optional<double> SolverOptions::*;

    std::string_view key;
    std::string_view label;
    std::string_view help;
    std::variant<Count, Real, OptionalReal> member;
    Range range;
    std::optional<Method> method = {}; ///< The one method that reads it; none when both do.

    [[nodiscard]] std::optional<double> value(const SolverOptions& options) const;
    /// Stores the value, or the default when there is none. Returns what is wrong with a value it refuses.
    [[nodiscard]] std::optional<std::string> assign(SolverOptions& options,
                                                    std::optional<double> value) const;
};

[[nodiscard]] std::span<const Setting> solverSettings();

/// The names of the enumerators in files and on the command line, in their order.
inline constexpr std::array<std::string_view, 2> methodKeys{"surrogate", "feasible-directions"};
inline constexpr std::array<std::string_view, 2> gradientKeys{"exact", "differences"};

[[nodiscard]] inline std::string_view keyOf(Method method)
{
    return methodKeys.at(static_cast<std::size_t>(method));
}

} // namespace stochtrans
