#pragma once

// One day of a plan in words and as a table, shared by the window and the command line.

#include "core/analysis/one_day.h"
#include "core/presentation/report_table.h"

#include <QLocale>
#include <QString>

#include <vector>

namespace stochtrans {

/// One consumer of one product.
struct DayRow {
    int product = 0;
    int consumer = 0;
    ConsumerDay figures = {};
};

/// The dearest first, and then the widest gaps.
[[nodiscard]] std::vector<DayRow> rowsOf(const OneDay& day);
/// Which day it is, what it costs, and what the links did.
[[nodiscard]] QString daySentence(const Instance& instance, const OneDay& day, PeriodLength length,
                                  const QLocale& locale = {});
/// Its tips give each row of the complementarity problem, with y and w.
[[nodiscard]] ReportTable dayTable(const Instance& instance, const OneDay& day);

} // namespace stochtrans
