#pragma once

#include "core/io/tables/grid.h"

#include <vector>

namespace stochtrans {

struct TableFile {
    std::vector<Grid> grids; ///< At least one: the text table, or each worksheet.
    /// A legacy code page that was chosen by the look of the words. The user should be told.
    QString guessedEncoding = {};
};

/// Reads a text table, .xlsx or .ods, judging by the contents and not by the name. Throws InputError.
[[nodiscard]] TableFile parseTableFile(const QByteArray& bytes, const QString& source,
                                       const QString& encoding = {});
[[nodiscard]] TableFile readTableFile(const QString& path, const QString& encoding = {});

} // namespace stochtrans
