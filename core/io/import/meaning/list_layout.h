#pragma once

#include "core/io/import/meaning/block.h"
#include "core/io/import/meaning/column_choice.h"
#include "core/io/import/meaning/column_profile.h"

namespace stochtrans {

/// A block with what its header and its columns show, from which each way to read it starts.
struct Survey {
    Block block;
    int header = -1;
    std::vector<ColumnProfile> columns;

    Survey(Block own, const KnownNames& known);
    [[nodiscard]] const Grid& grid() const { return *block.grid; }
};

/// How well a block reads as a list of one kind.
enum class ListFit {
    Lacking,  ///< A column that it needs was not found.
    Possible, ///< Its only column of numbers would do, if there is another reason to take it for this kind.
    Clear,
};

struct ListReading {
    ImportTable table;
    ListFit fit = ListFit::Lacking;
};

/// Gives each column its role: by the user's word, then by its heading, and then by its contents.
[[nodiscard]] ListReading readAsList(const Survey& survey, TableKind kind, Clues& clues);

} // namespace stochtrans
