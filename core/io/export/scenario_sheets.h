#pragma once

#include "core/presentation/report_table.h"
#include "core/project/project.h"

#include <vector>

namespace stochtrans {

struct Sheet {
    QString name;
    ReportTable table;
    bool opensFirst = false;
};

/// All inputs as tables that an import reads back without loss. They refer to the project.
[[nodiscard]] std::vector<Sheet> scenarioSheets(const Project& project);

} // namespace stochtrans
