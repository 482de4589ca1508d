#pragma once

// The solvers and the analyses know nothing of dates. They get a scenario whose history is the forecast.

#include "core/forecast/forecaster.h"
#include "core/support/interrupt.h"

#include <stochtrans/scenario.h>

namespace stochtrans {

/// The scenario without its records and their dates. Of the calendar, only the period to plan for is left.
[[nodiscard]] Scenario withoutHistory(Scenario scenario, Date planned);

/// The scenario with the forecast for the timeline's last step as its demand. Throws Interrupted.
[[nodiscard]] Scenario forecastScenario(const Forecaster& forecaster, const Interrupt& interrupt = {});

/// A valid scenario as it is to be solved: forecast for its date if it needs that, and else as it is.
[[nodiscard]] Scenario asPlanned(Scenario valid, const Interrupt& interrupt = {});

} // namespace stochtrans
