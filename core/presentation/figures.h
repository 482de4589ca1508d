#pragma once

#include "core/presentation/report_table.h"

#include <QLocale>

#include <span>

// The one rule for digits. A figure is whole from 1,000 up, has at most two decimals from 1 up, and three
// digits below that. Figures that stand together take the decimals of the largest. A sampled figure has no
// more decimals than the first two digits of its interval support.
namespace stochtrans {

/// Writes figures that stand together, as in a column or a chart.
class Figures {
public:
    explicit Figures(std::span<const Estimate> together = {}, const QLocale& locale = {});
    explicit Figures(std::span<const double> together, const QLocale& locale = {});

    /// One that is too small for these decimals reads "<0.01".
    [[nodiscard]] QString operator()(double value) const;
    /// "15,106 ± 14". The half-width is rounded up, so that it claims no more than is known.
    [[nodiscard]] QString operator()(const Estimate& estimate) const;

private:
    QLocale locale_;
    double largest_ = 0;
    int decimals_ = 0;
};

/// A figure that stands alone.
[[nodiscard]] QString figure(double value, const QLocale& locale = {});
[[nodiscard]] QString figure(const Estimate& estimate, const QLocale& locale = {});

/// At most three digits, for what is only a forecast.
[[nodiscard]] QString roughFigure(double value, const QLocale& locale = {});

/// A number that the user gave, with up to seven of its digits.
[[nodiscard]] QString givenFigure(double value, const QLocale& locale = {});

/// A share, with one decimal: "93.4%".
[[nodiscard]] QString percentage(double share, const QLocale& locale = {});

/// A figure, followed by a unit if there is one.
[[nodiscard]] QString withUnit(const QString& figure, const std::string& unit);

/// A difference without its sign, for a sentence that says the sign in words.
[[nodiscard]] Estimate inSize(const Estimate& estimate);

/// From now on, the numbers in the library's messages follow the default locale too.
void writeMessagesInLocale();

using CellFormatter = std::function<QString(const ReportCell&)>;
/// One for each column.
[[nodiscard]] std::vector<CellFormatter> formattersOf(const ReportTable& table, const QLocale& locale = {});

} // namespace stochtrans
