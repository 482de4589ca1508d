#pragma once

#include "core/model/instance.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

#include <vector>

namespace stochtrans {

struct Sheet {
    QString name;
    ReportTable table;
    bool opensFirst = false;
};

/// All inputs as tables that import back without loss. They refer to the scenario.
[[nodiscard]] std::vector<Sheet> scenarioSheets(const Scenario& scenario);
} // namespace stochtrans
