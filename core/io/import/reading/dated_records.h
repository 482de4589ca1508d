#pragma once

// The dates of the records of a history.

#include "core/io/import/reading/records.h"

namespace stochtrans {

/// Finds the length of the periods, and puts them in order. Dates that do not tell them apart are dropped,
/// with a warning.
void settleDates(TableReader& reader, Records& records, const Project& project);

/// Lays out the scenario's dated history and the records for the same periods: those of the records, and in a
/// merge the scenario's too. There a new record takes the place of an old one, and an empty cell does not.
/// `absent` is what a consumer without any row gets in the new periods.
void joinByDate(TableReader& reader, Records& records, Project& project, const Needs& needs, double absent);

} // namespace stochtrans
