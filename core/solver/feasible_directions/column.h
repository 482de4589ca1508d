#pragma once

#include "core/model/network.h"

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// A variable of one supplier: a route, or its kept stock.
struct Column {
    int consumer = 0;    ///< Meaningless when the yield is zero, as it is for kept stock.
    bool isFree = false; ///< Whether the projection has left it clear of its bounds.
    double yield = 0;
    double cost = 0;
    double minimum = 0;
    double amount = 0;   ///< Above the minimum...
    double capacity = 0; ///< ...as this is.
    double weight = 1;   ///< How far it moves for each unit of gradient.
    double gradient = 0;
    double direction = 0; ///< d: the plan moves by -step * d.
};

/// Those of each supplier. The plan's constraints split by supplier, and so does every projection.
using Columns = std::vector<std::vector<Column>>;

[[nodiscard]] Columns columnsOf(const Network& network, const Plan& plan);
/// The gradient of a route is its mean cost plus its yield times the slope in its consumer's delivery.
void setGradients(Columns& columns, std::span<const double> slopes);

/// Sets the direction that is nearest to weight * gradient among those that keep the supplier's total. With
/// an `epsilon`, no column moves toward a bound that is so near. Without one, a step of length 1 is feasible.
void projectSupplier(std::span<Column> columns, std::optional<double> epsilon);

/// By how much each delivery falls in a step of length 1.
[[nodiscard]] std::vector<double> deliveryFalls(const Columns& columns, int consumerCount);
/// How those falls grow with the slopes, for as long as the same columns are free. With weights of 1, d is
/// constant + W slopes there, and this is W'W.
[[nodiscard]] Table faceGram(const Columns& columns, int consumerCount);
/// The longest step that is feasible; unlimited if nothing moves.
[[nodiscard]] double ratioTest(const Columns& columns);
/// x - length * d. A route that reaches a bound lands exactly on it.
void applyStep(const Columns& columns, double length, Plan& plan);

} // namespace stochtrans
