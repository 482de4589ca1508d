#pragma once

#include "core/io/import/meaning/findings.h"

namespace stochtrans {

/// The choices that led to the tables in use, as notes to remember. It logs those that were recalled, and as
/// an error any column that the user named in vain.
[[nodiscard]] std::vector<std::string> followedChoices(const Choices& choices,
                                                       std::span<const SheetBlocks> sheets,
                                                       std::span<const Finding* const> used, ImportLog& log);

} // namespace stochtrans
