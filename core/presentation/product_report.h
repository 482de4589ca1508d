#pragma once

// The products of a result and the limits that they share, in tables.

#include "core/presentation/analysis_tables.h"

namespace stochtrans {

/// The worst served first.
[[nodiscard]] ReportTable productTable(const Study& study);
[[nodiscard]] ReportTable productRiskTable(const Instance& instance, const TotalRisk& risk);

/// The values of limits are then those of the plan before it is rounded.
[[nodiscard]] bool shipsPacks(const Instance& instance);
[[nodiscard]] bool binds(const Limit& limit, const LimitUse& use);
/// The most valuable first, and then the fullest.
[[nodiscard]] TitledTable limitTable(const Study& study);

/// The rows of a table for each product, one below the other, with the product in one more column. Columns
/// are matched by their titles.
[[nodiscard]] ReportTable stacked(const std::vector<ReportTable>& tables, const QStringList& products,
                                  const QString& heading);

} // namespace stochtrans
