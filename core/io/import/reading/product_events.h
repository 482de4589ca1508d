#pragma once

// A history of several products says of each product at each consumer whether an event took place.

#include "core/project/project.h"

namespace stochtrans {

/// Makes every date of an event the own of the consumers that have a history.
void spreadEvents(Project& project);
/// An event that every consumer with a sale has on a date becomes the product's. On a date without any, most
/// must have it.
void gatherEvents(Project& project);

} // namespace stochtrans
