#pragma once

#include <stochtrans/validation.h>

namespace stochtrans {

/// A problem that belongs to no cell of the scenario. GCC 12 warns falsely where one is written in braces.
[[nodiscard]] Problem generalProblem(std::string message, Severity severity = Severity::Error);

} // namespace stochtrans
