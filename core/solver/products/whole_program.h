#pragma once

#include "core/support/interrupt.h"

#include <span>
#include <vector>

class ClpSimplex;

namespace stochtrans {

struct WholeSolution {
    std::vector<double> values; ///< One for each column; empty if nothing better was found.
    double bound = 0;           ///< No solution costs less. It is infinite where there is none.
};

/// Cbc's branch and bound, for a solution that is whole in the given columns and costs less than `toBeat`. It
/// ends within `enough` of the optimum, or after a number of nodes that depends on the size of the program
/// alone, so that the result does not depend on the machine. Throws Interrupted.
[[nodiscard]] WholeSolution solveWholeProgram(ClpSimplex& program, std::span<const int> wholeColumns,
                                              double toBeat, double enough, const Interrupt& interrupt);

} // namespace stochtrans
