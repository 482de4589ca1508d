#include "core/presentation/figures.h"

#include "core/presentation/qt_text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

QString fixed(double value, int decimals, const QLocale& locale)
{
    const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    return std::abs(value) < 1e15 ? locale.toString(roundsToZero ? 0.0 : value, 'f', decimals)
                                  : locale.toString(value, 'g', 5);
}

int decimalsForDigits(double size, int digits)
{
    return size > 0 && std::isfinite(size)
               ? std::clamp(digits - 1 - static_cast<int>(std::floor(std::log10(size))), 0, 12)
               : 0;
}

/// The fewest decimals, at most `most`, that show a value as well as `most` would.
int neededDecimals(double value, int most)
{
    int decimals = 0;
    const auto rounded = [value](int places) {
        return std::round(value * std::pow(10.0, places)) / std::pow(10.0, places);
    };
    while (decimals < most && rounded(decimals) != rounded(most))
        ++decimals;
    return decimals;
}

/// More than round-off leaves when every draw is the same.
bool hasSpread(const Estimate& estimate)
{
    return estimate.halfWidth() > 1e-9 * std::abs(estimate.value);
}

} // namespace

int decimalsFor(double largest)
{
    return decimalsForDigits(std::abs(largest), 5);
}

QString figure(double value, const QLocale& locale)
{
    return fixed(value, neededDecimals(value, decimalsFor(value)), locale);
}

QString roughFigure(double value, const QLocale& locale)
{
    return fixed(value, neededDecimals(value, decimalsForDigits(std::abs(value), 3)), locale);
}

QString figure(const Estimate& estimate, const QLocale& locale)
{
    const double halfWidth = estimate.halfWidth();
    if (!hasSpread(estimate))
        return fixed(estimate.value,
                     neededDecimals(estimate.value, decimalsForDigits(std::abs(estimate.value), 6)), locale);
    const int decimals = decimalsForDigits(halfWidth, 2);
    return fixed(estimate.value, decimals, locale) + QStringLiteral(" ± ") +
           fixed(halfWidth, decimals, locale);
}

QString withUnit(const QString& figure, const std::string& unit)
{
    return unit.empty() ? figure : figure + u' ' + toQt(unit);
}

Estimate inSize(const Estimate& estimate)
{
    return estimate.value >= 0 ? estimate
                               : Estimate{-estimate.value, -estimate.upper, -estimate.lower,
                                          estimate.confidence, estimate.samples};
}

CellFormatter::CellFormatter(const ReportTable& table, int column, const QLocale& locale)
    : locale_(locale), isPercent_(table.columns[column].style == ReportColumn::Style::Percent)
{
    constexpr int sampledRows = 2000;
    std::vector<double> values;
    double largest = 0;
    double widest = 0;
    for (int row = 0; row < table.rowCount; row += 1 + table.rowCount / sampledRows) {
        const ReportCell cell = table.cell(row, column);
        const auto* estimate = std::get_if<Estimate>(&cell);
        if (const double* value = estimate != nullptr ? &estimate->value : std::get_if<double>(&cell))
            largest = std::max(largest, std::abs(values.emplace_back(*value)));
        widest = std::max(widest, estimate != nullptr ? estimate->halfWidth() : 0);
    }
    hasSpread_ = widest > 1e-9 * largest;
    const int most =
        hasSpread_ ? std::min(decimalsFor(largest), decimalsForDigits(widest, 1)) : decimalsFor(largest);
    for (const double value : values)
        decimals_ = std::max(decimals_, neededDecimals(value, most));
    if (isPercent_)
        decimals_ = widest > 0 && widest < 1e-3 ? 2 : 1;
    else if (hasSpread_)
        decimals_ = most;
}

QString CellFormatter::operator()(const ReportCell& cell) const
{
    const auto number = [this](double value) {
        return fixed(isPercent_ ? 100 * value : value, decimals_, locale_);
    };
    const QString unit = isPercent_ ? "%" : "";
    if (const auto* estimate = std::get_if<Estimate>(&cell))
        return number(estimate->value) +
               (estimate->isExact() || !(hasSpread_ || hasSpread(*estimate))
                    ? ""
                    : QStringLiteral(" ± ") + number(estimate->halfWidth())) +
               unit;
    if (const auto* value = std::get_if<double>(&cell))
        return number(*value) + unit;
    return std::holds_alternative<QString>(cell) ? std::get<QString>(cell) : QString();
}

} // namespace stochtrans
