#pragma once

#include "core/io/tables/grid.h"

#include <QStringList>

#include <limits>

namespace stochtrans {

/// Reads text that is separated by commas, semicolons, tabs, bars or spaces. Throws InputError.
[[nodiscard]] Grid readDelimited(QStringView text, const QString& source,
                                 int mostRows = std::numeric_limits<int>::max());

/// The rows of a range that a spreadsheet put on the clipboard. Throws InputError when it is too large.
[[nodiscard]] QList<QStringList> readPasted(QStringView text);

/// A field, quoted if it must be.
[[nodiscard]] QString quotedField(const QString& text, QChar separator);
/// Text with an apostrophe before it if a spreadsheet would take it for a formula.
[[nodiscard]] QString guardedText(const QString& text);
/// The inverse of guardedText().
[[nodiscard]] QString unguardedText(const QString& text);

} // namespace stochtrans
