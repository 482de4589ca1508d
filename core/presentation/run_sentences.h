#pragma once

#include <stochtrans/solve.h>

#include <QString>

#include <optional>
#include <span>
#include <string_view>

// How a run went, in words.
namespace stochtrans {

/// As in the JSON of `solve`.
[[nodiscard]] std::string_view keyOf(Status status);
/// As in the trace.
[[nodiscard]] std::string_view keyOf(StepRule rule);
/// The last iteration before the paper's method handed over to the surrogate's steps; none if it did not.
[[nodiscard]] std::optional<int> handOver(std::span<const Iteration> iterations);
/// Such as "Converged after 12 iterations in 0.05 s".
[[nodiscard]] QString runSummary(const Result& result);
/// Why the method took the run for finished, any hand-over, and advice on its step. It may be empty.
[[nodiscard]] QString methodRemark(const Result& result, Method chosen);
/// Such as "9.45 against 1.94".
[[nodiscard]] QString testText(const OptimalityTest& test);
[[nodiscard]] QString obstacleSentence(Obstacle obstacle);

} // namespace stochtrans
