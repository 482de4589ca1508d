#pragma once

#include "core/io/import/import_table.h"
#include "core/io/import/meaning/column_choice.h"

namespace stochtrans {

/// In a history, takes for an event each column of yes and no that is neither a consumer nor anything else.
void markEvents(ImportTable& history, Clues& clues);

} // namespace stochtrans
