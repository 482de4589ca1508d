#pragma once

// The tables of a result whose column names are part of the public contract. They refer to their arguments.

#include "core/model/instance.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

#include <span>

namespace stochtrans {

/// A row for each route in use. With products, these two have the product as their last column.
[[nodiscard]] ReportTable planList(const Instance& instance, const Result& result);
[[nodiscard]] ReportTable planMatrix(const Instance& instance, const Result& result);
[[nodiscard]] ReportTable traceTable(std::span<const Iteration> iterations);

} // namespace stochtrans
