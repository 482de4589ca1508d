#pragma once

#include "core/io/tables/workbook_sheets.h"
#include "core/io/tables/zip_archive.h"

namespace stochtrans {

/// Reads an Office Open XML workbook. A formula gives its saved result. Throws InputError.
void readXlsx(ZipArchive& package, WorkbookSheets& sheets);

} // namespace stochtrans
