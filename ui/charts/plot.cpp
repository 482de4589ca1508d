#include "ui/charts/plot.h"

#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"

#include <QLocale>

#include <algorithm>
#include <array>
#include <span>

namespace stochtrans::ui {
namespace {

/// Days, Mondays or the firsts of months, at least `apart` days from each other.
std::vector<std::pair<double, QString>> dateTicks(double low, double high, double apart)
{
    constexpr std::array dayStrides{1, 2, 7, 14, 28};
    constexpr std::array monthStrides{2, 3, 6};
    const auto* const days = std::ranges::lower_bound(dayStrides, apart);
    const auto* const fewMonths = std::ranges::lower_bound(monthStrides, apart / 30);
    const int months =
        fewMonths != monthStrides.end() ? *fewMonths : 12 * static_cast<int>(std::ceil(apart / 365));
    const bool isByDay = days != dayStrides.end();
    std::vector<std::pair<double, QString>> found;
    if (high - low > 2e5) // Further than any history reaches.
        return found;
    // A label at the very end would be cut off.
    for (Date date = dateAt(std::ceil(low)); xOf(date) <= high - apart / 8; date += std::chrono::days(1))
        if (isByDay ? periodNumber(date, PeriodLength::Day) % *days == 0
                    : toQt(date).day() == 1 && (periodNumber(date, PeriodLength::Month) - 1) % months == 0)
            found.emplace_back(xOf(date), QLocale().toString(toQt(date), isByDay ? u"d MMM" : u"MMM yyyy"));
    // Labels without a year repeat, and an axis takes each only once.
    if (isByDay && high - low > 365)
        for (auto& [x, text] : found)
            text += QStringLiteral(" %1").arg(toQt(dateAt(x)).year());
    return found;
}

} // namespace

Trace withDots(Trace trace)
{
    trace.showsDots = true;
    return trace;
}

Trace markerAt(double x, const QString& name, Hue hue)
{
    return {name, Trace::Style::Marker, hue, {{x, 0}}};
}

Axis heightsOf(const std::vector<Trace>& traces, Axis::Scale scale)
{
    Axis axis{unlimited, -unlimited, scale};
    for (const Trace& trace : traces)
        for (const QPointF& point : trace.points + trace.lower) {
            axis.low = std::min(axis.low, point.y());
            axis.high = std::max(axis.high, point.y());
        }
    return axis;
}

Axis Axis::padded(double share) const
{
    const double size = std::max(std::abs(low), std::abs(high));
    const double margin = high - low > 1e-9 * size ? share * (high - low) : size > 0 ? 0.01 * size : 1;
    return {low - margin, high + margin, scale, title};
}

std::vector<std::pair<double, QString>> Axis::ticks(int count) const
{
    std::vector<std::pair<double, QString>> found;
    const double rough = (high - low) / std::max(count, 2);
    if (scale == Scale::Unlabelled || !(rough > 1e-14 * std::abs(high)) || !std::isfinite(rough))
        return found;
    if (scale == Scale::Dates)
        return dateTicks(low, high, rough);
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    if (scale == Scale::Whole || scale == Scale::Logarithmic)
        step = std::max(step, 1.0);
    const double unit = scale == Scale::Percent ? 100 : 1;
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step * unit) + 1e-9)));
    const QLocale locale;
    const double first = std::ceil(low / step - 1e-9);
    for (int k = 0; (first + k) * step <= high + 1e-9 * step; ++k) {
        const double value = (first + k) * step + 0.0;
        if (scale != Scale::Logarithmic)
            found.emplace_back(value, locale.toString(value * unit, 'f', decimals) +
                                          (scale == Scale::Percent ? "%" : ""));
        else if (value >= -3 && value <= 6)
            found.emplace_back(
                value, locale.toString(std::pow(10.0, value), 'f', std::max(0, -static_cast<int>(value))));
        else
            found.emplace_back(value, QStringLiteral("1e%1").arg(value));
    }
    // One label alone gives no scale.
    return found.size() < 2 && count < 6 ? ticks(count + 1) : found;
}

int nearestPoint(const QList<QPointF>& points, double x)
{
    return static_cast<int>(
        std::ranges::min_element(points, {}, [x](const QPointF& point) { return std::abs(point.x() - x); }) -
        points.begin());
}

QList<QPointF> thinned(const QList<QPointF>& points, double from, double to, int buckets)
{
    const auto first = std::ranges::lower_bound(points, from, {}, &QPointF::x);
    const auto last = std::ranges::upper_bound(points, to, {}, &QPointF::x);
    const std::span<const QPointF> visible(first - (first == points.begin() ? 0 : 1),
                                           last + (last == points.end() ? 0 : 1));
    const std::size_t stride = visible.size() / buckets;
    if (stride < 3)
        return {visible.begin(), visible.end()};
    QList<QPointF> kept{visible.front()};
    for (std::size_t start = 0; start < visible.size(); start += stride) {
        const auto [least, most] = std::ranges::minmax(
            visible.subspan(start, std::min(stride, visible.size() - start)), {}, &QPointF::y);
        kept << (least.x() <= most.x() ? least : most) << (least.x() <= most.x() ? most : least);
    }
    return kept << visible.back();
}

} // namespace stochtrans::ui
