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

    [[nodiscard]] std::optional<int> column(std::string_view role) const { return table.layout.column(role); }
};

/// Gives each column its role: by the user's word, then by its heading, and then by its contents.
[[nodiscard]] ListReading readAsList(const Survey& survey, TableKind kind, Clues& clues);

/// A history with a column or a row for each consumer. Its fit is clear if the other side has periods.
[[nodiscard]] ListReading readAsHistoryMatrix(const Survey& survey, Clues& clues);

/// In a history, takes for an event each column of yes and no that is neither a consumer nor anything else.
void markEvents(ImportTable& history, Clues& clues);

/// A list of dates and events, with nothing else to count. It is clear if a heading speaks of events.
[[nodiscard]] ListReading readAsEvents(const Survey& survey, Clues& clues);

} // namespace stochtrans
