#pragma once

#include "core/analysis/own_plan.h"
#include "core/io/export/scenario_sheets.h"

namespace stochtrans {

/// The solver's plan, or with `own` the user's, as the sheets that follow the inputs. They refer to the
/// arguments.
[[nodiscard]] std::vector<Sheet> resultSheets(const Assortment& assortment, const Result& solved,
                                              const OwnPlan* own = nullptr,
                                              const ReportTable& bestChanges = {});

} // namespace stochtrans
