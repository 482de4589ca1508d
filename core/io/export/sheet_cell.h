#pragma once

#include "core/presentation/qt_text.h"
#include "core/presentation/report_table.h"
#include "core/project/locations.h"
#include "core/project/unreadable.h"

#include <cmath>
#include <optional>

namespace stochtrans {

/// The columns of a worksheet.
inline constexpr int widestSheet = 16'384;

/// A number of the project as a worksheet holds it: empty unless it is finite, follows from distance, or was
/// typed as text.
[[nodiscard]] inline ReportCell cellOf(const Project& project, std::optional<double> value)
{
    if (const auto text = unreadableText(project, value.value_or(0)))
        return toQt(*text);
    if (value == byDistance)
        return toQt(byDistanceWord);
    return value && std::isfinite(*value) ? ReportCell(*value) : ReportCell();
}

} // namespace stochtrans
