#pragma once

#include "core/io/export/scenario_sheets.h"
#include "core/study/study.h"

namespace stochtrans {

/// A plan of all products, as the sheets that follow the inputs. They refer to the study.
[[nodiscard]] std::vector<Sheet> resultSheets(const Study& study, const ReportTable& bestChanges = {});

} // namespace stochtrans
