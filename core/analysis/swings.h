#pragma once

#include "core/analysis/sweep.h"

namespace stochtrans {

/// The least cost with one input lowered and raised by the same share, all else as it is.
struct Swing {
    Sweep sweep;
    SweepPoint lowered;
    SweepPoint raised;
};

struct Swings {
    Estimate cost;             ///< With nothing changed.
    std::vector<Swing> inputs; ///< What moves the cost most comes first.
};

/// For each kind of input over all rows, and for the stocks and the demands of the few largest. Inputs
/// without effect are left out. Throws InputError and Interrupted.
[[nodiscard]] Swings swingsOf(const Instance& instance, double share, const Progress& progress = {});

} // namespace stochtrans
