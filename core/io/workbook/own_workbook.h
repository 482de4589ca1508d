#pragma once

// Reads the workbook that scenarioSheets() writes. It goes by the names of sheets and columns, and guesses
// nothing. Rows and columns may have been added, removed or moved.

#include "core/io/tables/grid.h"
#include "core/project/project.h"

#include <stochtrans/validation.h>

#include <QStringList>

#include <memory>

namespace stochtrans {

struct OwnWorkbook {
    /// As it was saved, with whatever it lacked. Of no use if there is a departure or an error.
    Project project;
    /// Set if the sheets are no longer laid out as they were written, so that only an import can make sense
    /// of them. Such as: book.xlsx, sheet Suppliers: there is no column "Supplier".
    std::optional<QString> departure;
    std::vector<Problem> errors; ///< Each names its sheet and cell. There are none beside a departure.
    /// The names of all other sheets, such as those of results, and the headings of all other columns. They
    /// are left out, so a workbook in which one means something to an import, as "Sales" or "Town" does, is
    /// for that to read.
    QStringList addedSheets;
    QStringList addedColumns;
    QStringList notes; ///< Of those columns, of totals and of hidden cells.
};

/// None unless a sheet Settings marks the workbook as ours.
[[nodiscard]] std::optional<OwnWorkbook> readOwnWorkbook(std::span<const std::shared_ptr<const Grid>> sheets);

} // namespace stochtrans
