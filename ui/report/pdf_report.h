#pragma once

#include "core/support/interrupt.h"
#include "ui/run/solution.h"

#include <QByteArray>

namespace stochtrans::ui {

/// Computes every analysis that the report shows. Call it off the window's thread, before pdfReport().
void prepareReport(const Solution& solution, const Progress& progress);

/// A few pages on the plan, its risk and its value, with the method and the seed.
[[nodiscard]] QByteArray pdfReport(const Solution& solution);

} // namespace stochtrans::ui
