#pragma once

#include "core/io/tables/grid.h"

#include <QByteArray>
#include <QIODevice>
#include <QStringList>

#include <vector>

namespace stochtrans {

/// The worksheets of an .xlsx file that hold anything. A formula gives its saved result. Throws InputError.
[[nodiscard]] std::vector<Grid> readWorkbook(const QByteArray& bytes, const QString& source);

/// One worksheet's XML, read into `grid`.
void readWorksheet(QIODevice& xml, const QStringList& sharedStrings, Grid& grid);

} // namespace stochtrans
