#pragma once

#include "core/analysis/sweep.h"
#include "ui/charts/plot.h"

#include <vector>

namespace stochtrans::ui {

[[nodiscard]] Plot sweepCostPlot(const Sweep& sweep, const std::vector<SweepPoint>& points);
[[nodiscard]] Plot sweepServicePlot(const Sweep& sweep, const std::vector<SweepPoint>& points);

} // namespace stochtrans::ui
