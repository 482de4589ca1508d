#pragma once

// The analyses in tables, shared by the window, the report and the command line.

#include "core/analysis/sweep.h"
#include "core/presentation/report_table.h"
#include "core/study/study.h"

#include <span>
#include <vector>

namespace stochtrans {

struct TitledTable {
    QString title;
    QString explanation;
    ReportTable table;
};

[[nodiscard]] ReportTable costSplitTable(const CostSplit& split);
/// The worst served first. A column is left out where it would repeat another. All is in closed form but the
/// corrections of linked consumers, which come from `risk`.
[[nodiscard]] ReportTable consumerRiskTable(const Model& model, const Plan& plan, const Risk& risk);
/// Stock, full routes, unused routes, service levels and any minimums.
[[nodiscard]] std::vector<TitledTable> marginalTables(const Model& model, const Plan& plan,
                                                      const MarginalValues& values);
/// For each kind of gap that has links: the consumers that they reach, the most helped first, and who helps
/// whom.
[[nodiscard]] std::vector<TitledTable> linkTables(const Outline& outline, const LinkValue& value);
[[nodiscard]] ReportTable sweepTable(const Sweep& sweep, std::span<const SweepPoint> points);

/// The eight changes of one unit that would save most: of a stock, a capacity, a minimum, a service level or
/// a limit. They are those of the solver's plan of all products. Throws Interrupted.
[[nodiscard]] ReportTable bestChanges(const Study& study, const Progress& progress);

} // namespace stochtrans
