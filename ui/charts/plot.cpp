#include "ui/charts/plot.h"

#include <QLocale>

#include <algorithm>
#include <cmath>
#include <span>

namespace stochtrans::ui {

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
