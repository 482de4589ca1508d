#pragma once

// The solvers and the analyses know nothing of dates. They get needs whose history is the forecast.

#include "core/forecast/forecaster.h"
#include "core/support/interrupt.h"

namespace stochtrans {

/// The product's needs without their records and events. Each demand that a date makes a forecast is an empty
/// history.
[[nodiscard]] std::vector<Need> withoutHistory(std::span<const Need> needs);

/// The same, with the outcomes for the timeline's last step as those histories. Throws Interrupted.
[[nodiscard]] std::vector<Need> forecastNeeds(const Forecaster& forecaster, const Interrupt& interrupt = {});

} // namespace stochtrans
