#pragma once

#include "core/io/import/import_log.h"

namespace stochtrans::cli {

/// Prints the notes and the warnings, and throws InputError with the errors. Each names the flags that answer
/// it.
void report(const ImportLog& log);

} // namespace stochtrans::cli
