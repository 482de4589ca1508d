#include "core/presentation/figures.h"

#include "core/presentation/qt_text.h"
#include "core/random/moments.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Below this share of the largest figure, a figure or a spread is round-off.
constexpr double roundOffShare = 1e-9;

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

// Three decimals beside a group of thousands could be misread in any locale, and the rule never gives both.
int mostDecimals(double size)
{
    return size >= 1000 ? 0 : size >= 1 ? 2 : decimalsForDigits(size, 3);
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
    return estimate.halfWidth() > roundOffShare * std::abs(estimate.value);
}

QString withInterval(double value, double halfWidth, int decimals, const QLocale& locale)
{
    const double place = std::pow(10.0, -decimals);
    return fixed(value, decimals, locale) + QStringLiteral(" ± ") +
           fixed(place * std::ceil(halfWidth / place * (1 - roundOffShare)), decimals, locale);
}

std::vector<Estimate> asEstimates(std::span<const double> values)
{
    std::vector<Estimate> estimates;
    for (const double value : values)
        if (value != 0) // Nearly all of a large plan.
            estimates.push_back({value, value, value});
    return estimates;
}

std::vector<Estimate> sampleOf(const ReportTable& table, int column)
{
    constexpr int sampledRows = 2000;
    std::vector<Estimate> sample;
    for (int row = 0; row < table.rowCount; row += 1 + table.rowCount / sampledRows) {
        const ReportCell cell = table.cell(row, column);
        if (const auto* estimate = std::get_if<Estimate>(&cell))
            sample.push_back(*estimate);
        else if (const auto* value = std::get_if<double>(&cell))
            sample.push_back({*value, *value, *value});
    }
    return sample;
}

CellFormatter formatterOf(const Figures& figures, bool isPercent, const QLocale& locale)
{
    return [=](const ReportCell& cell) -> QString {
        if (const auto* estimate = std::get_if<Estimate>(&cell))
            return !isPercent ? figures(*estimate)
                   : hasSpread(*estimate)
                       ? withInterval(100 * estimate->value, 100 * estimate->halfWidth(), 1, locale) + u'%'
                       : percentage(estimate->value, locale);
        if (const auto* value = std::get_if<double>(&cell))
            return isPercent ? percentage(*value, locale) : figures(*value);
        return std::holds_alternative<QString>(cell) ? std::get<QString>(cell) : QString();
    };
}

} // namespace

Figures::Figures(std::span<const Estimate> together, const QLocale& locale) : locale_(locale)
{
    double widest = 0;
    for (const Estimate& own : together) {
        largest_ = std::max({largest_, std::abs(own.value), own.halfWidth()});
        widest = std::max(widest, own.halfWidth());
    }
    const int most = mostDecimals(largest_);
    if (widest > roundOffShare * largest_)
        decimals_ = std::min(most, decimalsForDigits(widest, 2));
    else
        for (const Estimate& own : together)
            decimals_ = std::max(decimals_, neededDecimals(own.value, most));
}

Figures::Figures(std::span<const double> together, const QLocale& locale)
    : Figures(asEstimates(together), locale)
{
}

QString Figures::operator()(double value) const
{
    const double place = std::pow(10.0, -decimals_);
    const bool wouldVanish = value > roundOffShare * largest_ && value < place / 2;
    return wouldVanish ? u'<' + fixed(place, decimals_, locale_) : fixed(value, decimals_, locale_);
}

QString Figures::operator()(const Estimate& estimate) const
{
    return hasSpread(estimate) ? withInterval(estimate.value, estimate.halfWidth(), decimals_, locale_)
                               : (*this)(estimate.value);
}

QString figure(double value, const QLocale& locale)
{
    return Figures(std::span(&value, 1), locale)(value);
}

QString figure(const Estimate& estimate, const QLocale& locale)
{
    return Figures(std::span(&estimate, 1), locale)(estimate);
}

QString roughFigure(double value, const QLocale& locale)
{
    return fixed(value, neededDecimals(value, decimalsForDigits(std::abs(value), 3)), locale);
}

QString givenFigure(double value, const QLocale& locale)
{
    return fixed(value, neededDecimals(value, decimalsForDigits(std::abs(value), 7)), locale);
}

QString percentage(double share, const QLocale& locale)
{
    return fixed(100 * share, 1, locale) + u'%';
}

QString withUnit(const QString& figure, const std::string& unit)
{
    return unit.empty() ? figure : figure + u' ' + toQt(unit);
}

Estimate inSize(const Estimate& estimate)
{
    return estimate.value >= 0 ? estimate : negated(estimate);
}

void writeMessagesInLocale()
{
    setNumberWriter(
        [](double value, int digits) { return QLocale().toString(value, 'g', digits).toStdString(); });
}

std::vector<CellFormatter> formattersOf(const ReportTable& table, const QLocale& locale)
{
    std::vector<CellFormatter> formatters(table.columns.size());
    for (int column = 0; column < table.columnCount(); ++column)
        formatters[column] = formatterOf(Figures(sampleOf(table, column), locale),
                                         table.columns[column].style == percentStyle, locale);
    return formatters;
}

} // namespace stochtrans
