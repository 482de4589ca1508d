#pragma once

#include "core/model/instance.h"

namespace stochtrans {

struct Preparation {
    Interrupt interrupt = {};
    /// What validate() has said of the project. Null to have it asked.
    const std::vector<Problem>* problems = nullptr;
    /// Empty, or for each product null or a model that still holds, which is then not made again.
    std::vector<ModelPointer> kept = {};
};

/// The one way from a project to what can be solved: it validates, prices distances, and forecasts demand for
/// the date to plan for. Throws InputError and Interrupted.
[[nodiscard]] Instance prepare(const Project& project, const Preparation& preparation = {});

/// Each product of a valid project with all steps but the forecast, which is left to the caller: see
/// withoutHistory().
[[nodiscard]] std::vector<Terms> termsBeforeForecast(const Project& valid);

} // namespace stochtrans
