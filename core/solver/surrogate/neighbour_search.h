#pragma once

#include "core/solver/surrogate/descent.h"

namespace stochtrans {

/// Moves one delivery at a time to the next value of its demand, or to the next whole number, for as long as
/// common draws show a saving. Returns whether no such move is left; on a large network a budget ends the
/// search first. Products take turns.
bool searchNeighbours(const JointFlows& flows, Run& run, const Sampling& sampling, LocalOptimum& found);

} // namespace stochtrans
