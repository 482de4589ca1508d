#pragma once

#include "core/backtest/backtest.h"
#include "core/forecast/track.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/plot.h"

#include <optional>

namespace stochtrans::ui {

/// A consumer's recent sales inside the band that was forecast for each, and then the forecast for the last
/// step with any planned delivery.
[[nodiscard]] Plot salesPlot(const QString& name, const Timeline& timeline, const Track& track,
                             std::optional<DeliveryMark> delivered);

/// The cost of each policy, added up over the periods.
[[nodiscard]] Plot backtestPlot(const Project& project, const Backtest& backtest);

} // namespace stochtrans::ui
