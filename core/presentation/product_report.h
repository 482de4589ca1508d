#pragma once

// The result of an instance, with all of its products and its limits, in words and tables.

#include "core/analysis/lock_costs.h"
#include "core/analysis/risk.h"
#include "core/presentation/analysis_tables.h"

#include <QLocale>

namespace stochtrans {

/// What is known of the plans, and what the limits do.
[[nodiscard]] QString explain(const Instance& instance, const Result& result);

/// With products, these two have the product as their last column.
[[nodiscard]] ReportTable planList(const Instance& instance, const Result& result);
/// It refers to its arguments.
[[nodiscard]] ReportTable planMatrix(const Instance& instance, const Result& result);

/// The worst served first.
[[nodiscard]] ReportTable productTable(const Instance& instance, const Result& result);
[[nodiscard]] ReportTable productRiskTable(const Instance& instance, const TotalRisk& risk);

[[nodiscard]] bool binds(const Limit& limit, const LimitUse& use);
/// The most valuable first, and then the fullest.
[[nodiscard]] TitledTable limitTable(const Instance& instance, const Result& result);

/// Empty without locks.
[[nodiscard]] QString lockSentence(const Outline& outline, const LockCosts& costs,
                                   const QLocale& locale = {});

/// The rows of a table for each product, one below the other, with the product in one more column. Columns
/// are matched by their titles.
[[nodiscard]] ReportTable stacked(const std::vector<ReportTable>& tables, const QStringList& products,
                                  const QString& heading);

} // namespace stochtrans
