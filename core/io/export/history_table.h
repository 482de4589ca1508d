#pragma once

#include "core/presentation/report_table.h"

#include <stochtrans/scenario.h>

namespace stochtrans {

/// The worksheet of the history, with its dates, weights and events. It refers to the scenario.
[[nodiscard]] ReportTable historyTable(const Scenario& scenario);

} // namespace stochtrans
