#pragma once

#include "core/io/import/meaning/matrix_frame.h"

namespace stochtrans {

/// Finds the stocks or demands of a tableau that no known word marks, by the other margin and by the numbers.
void completeMargins(const Survey& survey, const KnownNames& known, MatrixFrame& frame);

} // namespace stochtrans
