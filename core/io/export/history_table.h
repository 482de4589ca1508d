#pragma once

#include "core/presentation/report_table.h"
#include "core/project/project.h"

namespace stochtrans {

/// The history of a product as a worksheet, with its dates, weights and events. It refers to the project.
[[nodiscard]] ReportTable historyTable(const Project& project, int product);

} // namespace stochtrans
