#pragma once

#include "core/io/export/scenario_sheets.h"

#include <span>

namespace stochtrans {

/// A formatted .xlsx file. Text is always stored as text. Throws OutputError.
[[nodiscard]] QByteArray workbookBytes(std::span<const Sheet> sheets);

} // namespace stochtrans
