#pragma once

// A backtest in words and tables, shared by the window and the command line.

#include "core/backtest/backtest.h"
#include "core/presentation/report_table.h"

#include <QLocale>
#include <QString>

#include <string_view>

namespace stochtrans {

/// As in the JSON of `backtest`.
[[nodiscard]] std::string_view keyOf(Policy policy);
[[nodiscard]] QString labelOf(Policy policy);

/// What the forecast saved, or that a simple rule did better.
[[nodiscard]] QString verdictSentence(const Project& project, const Backtest& backtest,
                                      const QLocale& locale = {});
/// How often the band held, any periods in which service levels were out of reach, and what was left out.
[[nodiscard]] QString coverageSentence(const Project& project, const Backtest& backtest,
                                       const QLocale& locale = {});

[[nodiscard]] ReportTable policyTable(const Project& project, const Backtest& backtest);
/// These begin with what cost the most above hindsight.
[[nodiscard]] ReportTable worstConsumersTable(const Project& project, const Backtest& backtest);
[[nodiscard]] ReportTable worstProductsTable(const Project& project, const Backtest& backtest);
[[nodiscard]] ReportTable worstPeriodsTable(const Project& project, const Backtest& backtest);

} // namespace stochtrans
