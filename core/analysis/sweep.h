#pragma once

#include "core/analysis/service.h"
#include "core/support/interrupt.h"

#include <stochtrans/solve.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// An input that a sweep can vary.
struct SweptInput {
    std::string_view key;
    std::string_view label;
    Section rows;  ///< Suppliers or Consumers.
    bool isFactor; ///< Whether a value multiplies the input, or replaces it.
    void (*apply)(Terms&, int row, double value);
};

[[nodiscard]] std::span<const SweptInput> sweptInputs();

struct Sweep {
    const SweptInput* input = nullptr;
    std::optional<int> row = {}; ///< None for all.
    double from = 0;
    double to = 0;
    int steps = 2; ///< Values, both ends included.
};

/// Reads "stock" or "stock:Seattle" into a sweep's input and row. Throws InputError.
[[nodiscard]] Sweep sweepOf(const Outline& outline, std::string_view what);

struct SweepPoint {
    double value = 0;
    std::optional<Estimate> cost = {}; ///< None where there is no plan.
    Status status = Status::Converged;
    Service service = {};
    /// Why there is no plan, or else a warning that the scenario itself does not get.
    std::string problem = {};
    /// Whether all demand was to be met, and is not. What goes undelivered then has no price in the cost.
    bool fallsShort = false;
};

/// Solves at each value, on common draws. The input changes for every product.
[[nodiscard]] std::vector<SweepPoint> runSweep(const Instance& instance, const Sweep& sweep,
                                               const Progress& progress = {});

} // namespace stochtrans
