#pragma once

#include "core/presentation/report_table.h"
#include "core/study/study.h"

#include <stochtrans/solve.h>

namespace stochtrans {

/// The eight changes of one unit that would save most: of a stock, a capacity, a minimum, a service level or
/// a limit. They are those of the solver's plan of all products. Throws Interrupted.
[[nodiscard]] ReportTable bestChanges(const Study& study, const Progress& progress);

} // namespace stochtrans
