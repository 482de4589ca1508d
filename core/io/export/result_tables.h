#pragma once

// The tables of a result whose column names are part of the public contract. They refer to their arguments.

#include "core/io/export/report_table.h"

#include <span>
#include <string_view>

namespace stochtrans {

/// A row for each route in use.
[[nodiscard]] ReportTable planList(const Scenario& scenario, const Plan& plan);
/// The same with headings for people.
[[nodiscard]] ReportTable shipmentTable(const Scenario& scenario, const Plan& plan);
[[nodiscard]] ReportTable planMatrix(const Scenario& scenario, const Plan& plan);
[[nodiscard]] ReportTable traceTable(std::span<const Iteration> iterations);

/// As in the JSON of `solve`.
[[nodiscard]] std::string_view keyOf(Status status);
/// Such as "Converged after 12 iterations in 0.05 s".
[[nodiscard]] QString runSummary(const Result& result);
/// Why the run ended, and what is known of the plan, in a sentence or two.
[[nodiscard]] QString explain(const Scenario& scenario, const Result& result);

} // namespace stochtrans
