#pragma once

// The analyses in tables and sentences, shared by the window, the report and the command line.

#include "core/analysis/information_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/risk.h"
#include "core/analysis/sweep.h"
#include "core/io/export/report_table.h"

#include <QLocale>

namespace stochtrans {

struct TitledTable {
    QString title;
    QString explanation;
    ReportTable table;
};

[[nodiscard]] ReportTable costSplitTable(const CostSplit& split);
[[nodiscard]] ReportTable consumerRiskTable(const Scenario& scenario, const Risk& risk);
/// Stock, full routes, unused routes and service levels.
[[nodiscard]] std::vector<TitledTable> marginalTables(const Scenario& scenario, const Plan& plan,
                                                      const MarginalValues& values);
[[nodiscard]] ReportTable sweepTable(const Sweep& sweep, std::span<const SweepPoint> points);

[[nodiscard]] QString riskSentence(const Scenario& scenario, const Risk& risk);
[[nodiscard]] QString vssSentence(const Scenario& scenario, const InformationValue& value,
                                  const QLocale& locale = {});
[[nodiscard]] QString evpiSentence(const Scenario& scenario, const InformationValue& value,
                                   const QLocale& locale = {});
/// "<subject> costs 12 EUR more than <other>.", or that the difference is within the noise.
[[nodiscard]] QString differenceSentence(const Scenario& scenario, const Estimate& difference,
                                         const QString& subject, const QString& other);

} // namespace stochtrans
