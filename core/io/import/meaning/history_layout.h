#pragma once

#include "core/io/import/meaning/list_layout.h"

namespace stochtrans {

/// A history with a column or a row for each consumer. Its fit is clear if the other side has periods.
[[nodiscard]] ListReading readAsHistoryMatrix(const Survey& survey, Clues& clues);

} // namespace stochtrans
