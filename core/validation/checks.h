#pragma once

#include "core/validation/findings.h"

// The steps of validate().
namespace stochtrans {

void checkRows(Findings& findings);
void checkTables(Findings& findings);
/// Needs a scenario in which the two checks above found no error.
void checkWhole(Findings& findings);

} // namespace stochtrans
