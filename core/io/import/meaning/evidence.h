#pragma once

// Tells the matrix of costs from a plan, or from distances, that has the same names.

#include "core/io/import/meaning/matrix_frame.h"

namespace stochtrans {

/// How much speaks for a candidate, where several could be the same table.
enum class Evidence {
    Contrary, ///< Profits for costs.
    Doubtful, ///< A matrix with the marks of a plan.
    Indirect, ///< Distances for costs.
    Plain,
    Framed, ///< A matrix with stocks and demands in its margins.
    Titled,
    FramedAndTitled,
};

/// None if the matrix is surely no costs.
[[nodiscard]] std::optional<Evidence> evidenceOfCosts(const Survey& survey, const MatrixFrame& frame);

[[nodiscard]] Evidence evidenceOfPlan(const Survey& survey, const MatrixFrame& frame);

} // namespace stochtrans
