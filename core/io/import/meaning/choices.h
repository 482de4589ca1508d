#pragma once

// How the user overrules the first two stages, and how that is kept for the next file of the same layout.

#include "core/io/import/import_table.h"
#include "core/io/import/meaning/column_choice.h"

#include <span>
#include <string>

namespace stochtrans {

/// The user's word on what a range holds.
struct BlockChoice {
    GridPointer sheet;
    QRect range;
    std::optional<TableKind> kind; ///< None to leave it out.
};

struct Choices {
    std::vector<BlockChoice> blocks = {};
    std::vector<ColumnChoice> columns = {};
    /// From earlier imports, as in Project::importChoices. Those above come first.
    std::vector<std::string> remembered = {};
};

/// Such as "column|History|quantity|Tonnes".
[[nodiscard]] std::string noteOf(const ColumnChoice& choice);
/// Such as "range|Costs|B2:F9|3fa9c1d2|Sheet1", with a digest of the words that must stand there for it to
/// hold. `blocks` are those of its sheet.
[[nodiscard]] std::string noteOf(const BlockChoice& choice, std::span<const QRect> blocks);

[[nodiscard]] std::vector<ColumnChoice> recallColumns(std::span<const std::string> notes);
/// The ranges that were chosen on a sheet of this layout. One that ran to the end of its block does so again.
[[nodiscard]] std::vector<BlockChoice> recallBlocks(std::span<const std::string> notes,
                                                    const GridPointer& sheet, std::span<const QRect> blocks);

/// Whether any note is of a range on a sheet of this name.
[[nodiscard]] bool speaksOf(std::span<const std::string> notes, const Grid& sheet);

/// The old notes that no new one overrules, and then the new ones.
[[nodiscard]] std::vector<std::string> mergedNotes(std::vector<std::string> old,
                                                   std::span<const std::string> fresh);

} // namespace stochtrans
