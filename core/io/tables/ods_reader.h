#pragma once

#include "core/io/tables/workbook_sheets.h"
#include "core/io/tables/zip_archive.h"

namespace stochtrans {

[[nodiscard]] bool isOds(const ZipArchive& package);
/// Reads an OpenDocument spreadsheet. A formula gives its saved result. Throws InputError.
void readOds(ZipArchive& package, WorkbookSheets& sheets);

} // namespace stochtrans
