#pragma once

#include "core/io/import/meaning/column_choice.h"
#include "core/io/import/meaning/survey.h"

namespace stochtrans {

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
