#pragma once

// The tables of a result whose column names are part of the public contract. They refer to their arguments.

#include "core/model/model.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

#include <span>

namespace stochtrans {

/// A row for each route in use.
[[nodiscard]] ReportTable planList(const Model& model, const Plan& plan);
[[nodiscard]] ReportTable planMatrix(const Outline& outline, const Plan& plan);
[[nodiscard]] ReportTable traceTable(std::span<const Iteration> iterations);

} // namespace stochtrans
