#pragma once

#include "core/presentation/report_table.h"

#include <vector>

#include <stochtrans/solve.h>

namespace stochtrans {

struct Sheet {
    QString name;
    ReportTable table;
};

/// The whole scenario as tables that import back without loss. They refer to the scenario.
[[nodiscard]] std::vector<Sheet> scenarioSheets(const Scenario& scenario);
/// They refer to both arguments.
[[nodiscard]] std::vector<Sheet> resultSheets(const Scenario& scenario, const Result& result);

} // namespace stochtrans
