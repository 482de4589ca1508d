#pragma once

#include "core/project/project.h"
#include "ui/charts/plot.h"

#include <stochtrans/solve.h>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// `earlier` runs are drawn faintly, for comparison.

[[nodiscard]] Plot costPlot(const Outline& outline, const std::vector<Iteration>& iterations,
                            std::span<const std::vector<Iteration>> earlier = {});
[[nodiscard]] Plot sampleSizePlot(const std::vector<Iteration>& iterations);
[[nodiscard]] Plot optimalityPlot(const std::vector<Iteration>& iterations);

} // namespace stochtrans::ui
