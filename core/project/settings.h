#pragma once

#include "core/project/fields.h"

#include <array>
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

/// A choice among the solver's options. Its value is the position of an enumerator.
struct Choice {
    using Names = std::array<std::string_view, 2>;

    std::string_view key;
    std::string_view label;
    std::string_view help;
    std::variant<Method SolverOptions::*, GradientRule SolverOptions::*, StepChoice SolverOptions::*> member;
    Names keys;                   ///< In files and on the command line.
    Names labels;                 ///< In the window.
    std::string_view detail = {}; ///< The key of the setting that belongs to its second option.
    int since = 1;                ///< The first version of the file format that has it.

    [[nodiscard]] int value(const SolverOptions& options) const;
    [[nodiscard]] std::string_view word(const SolverOptions& options) const
    {
        return keys.at(value(options));
    }
    [[nodiscard]] bool isDefault(const SolverOptions& options) const { return value(options) == value({}); }
    void assign(SolverOptions& options, int value) const;
    /// Returns whether the word is one of the keys.
    bool assign(SolverOptions& options, std::string_view word) const;
};

/// The method comes first.
[[nodiscard]] std::span<const Choice> solverChoices();

[[nodiscard]] std::string_view keyOf(Method method);

/// Whether the options ask for the paper's own step, by name or by giving its length.
[[nodiscard]] inline bool takesPaperStep(const SolverOptions& options)
{
    return options.step || options.stepChoice == StepChoice::Paper;
}

} // namespace stochtrans
