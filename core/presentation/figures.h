#pragma once

// Numbers for people to read: with the digits that mean something, and no more.

#include "core/presentation/report_table.h"

#include <QLocale>

#include <string>

namespace stochtrans {

/// About five significant digits, without trailing zeros.
[[nodiscard]] QString figure(double value, const QLocale& locale = {});
/// About three, for what is only a forecast.
[[nodiscard]] QString roughFigure(double value, const QLocale& locale = {});
/// "15,106 ± 14", rounded to what the interval supports.
[[nodiscard]] QString figure(const Estimate& estimate, const QLocale& locale = {});
/// The same, followed by a unit if there is one.
[[nodiscard]] QString withUnit(const QString& figure, const std::string& unit);

/// A difference without its sign, for a sentence that says the sign in words.
[[nodiscard]] Estimate inSize(const Estimate& estimate);

/// The decimals that show numbers of this size to about five digits.
[[nodiscard]] int decimalsFor(double largest);

/// Formats the cells of one column, all with the same decimals so that they line up.
class CellFormatter {
public:
    CellFormatter(const ReportTable& table, int column, const QLocale& locale = {});
    [[nodiscard]] QString operator()(const ReportCell& cell) const;

private:
    QLocale locale_;
    bool isPercent_;
    bool hasSpread_ = false;
    int decimals_ = 0;
};

} // namespace stochtrans
