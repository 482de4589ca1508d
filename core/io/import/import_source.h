#pragma once

#include "core/io/import/import_table.h"
#include "core/io/tables/table_file.h"

namespace stochtrans {

/// A file to import, or the part of it that the user named.
struct ImportSource {
    QString name;
    std::vector<GridPointer> sheets;
    std::optional<TableKind> kind = {}; ///< Then it gives this table, and another only for want of any other.
    std::optional<QRect> range = {};    ///< Of its one sheet.
    bool isNarrowed = false;            ///< To a sheet or a range.
    bool isOwn = false; ///< Whether we wrote it, so that each sheet is the table that it is named for.
    QStringList notes = {};
};

[[nodiscard]] ImportSource sourceOf(TableFile file, const QString& name, std::optional<TableKind> kind = {});

/// The file of FILE, FILE#Sheet, FILE#Sheet!B2:F9 or FILE#B2:F9. A file of that very name comes first.
[[nodiscard]] QString fileOfAddress(const QString& address);
/// Reads what such an address names. Throws InputError.
[[nodiscard]] ImportSource openSource(const QString& address, std::optional<TableKind> kind = {},
                                      const QString& encoding = {});
[[nodiscard]] QString addressOf(const ImportSource& source, const Grid& sheet, const QRect& range);

} // namespace stochtrans
