#pragma once

#include "core/io/tables/grid.h"

#include <QByteArray>

#include <vector>

namespace stochtrans {

/// The worksheets of an .xlsx file that hold anything. A formula gives its saved result. Throws InputError.
[[nodiscard]] std::vector<Grid> readWorkbook(const QByteArray& bytes, const QString& source);

} // namespace stochtrans
