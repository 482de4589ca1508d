#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/meaning/column_choice.h"
#include "core/io/import/meaning/list_layout.h"

namespace stochtrans {

/// In a history, takes for an event each column of yes and no that is neither a consumer nor anything else.
void markEvents(ImportTable& history, Clues& clues);

/// A list of dates and events, with nothing else to count. It is clear if a heading speaks of events.
[[nodiscard]] ListReading readAsEvents(const Survey& survey, Clues& clues);

} // namespace stochtrans
