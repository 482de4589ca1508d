#pragma once

#include "core/io/export/report_table.h"

#include <vector>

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
