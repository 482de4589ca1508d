#include "ui/map/projection.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace stochtrans::ui {
namespace {

constexpr double equatorKilometres = 40'075;
/// The poles lie at infinity. At this latitude the world is about square.
constexpr double highestLatitude = 85;
constexpr double smallestScale = 200;
/// About five metres a pixel, which parts two shops in one street.
constexpr double largestScale = 8e6;

QPointF middleOf(QSizeF size)
{
    return {size.width() / 2, size.height() / 2};
}

} // namespace

QPointF projected(const Location& location)
{
    const double north =
        std::clamp(location.latitude, -highestLatitude, highestLatitude) * std::numbers::pi / 180;
    return {location.longitude / 360, -std::asinh(std::tan(north)) / (2 * std::numbers::pi)};
}

QPointF shortStep(QPointF from, QPointF to)
{
    return {std::remainder(to.x() - from.x(), 1.0), to.y() - from.y()};
}

Viewport Viewport::around(std::span<const QPointF> points, QSizeF size)
{
    if (points.empty())
        return {{0, -0.06}, std::max(smallestScale, size.width()), size};
    std::vector<double> xs(points.size());
    std::ranges::transform(points, xs.begin(), [](QPointF point) { return std::remainder(point.x(), 1.0); });
    std::ranges::sort(xs);
    double west = xs.front();
    double span = xs.back() - xs.front();
    for (std::size_t k = 1; k < xs.size(); ++k)
        if (const double rest = 1 - (xs[k] - xs[k - 1]); rest < span) {
            west = xs[k];
            span = rest;
        }
    const auto [top, bottom] = std::ranges::minmax(points, {}, &QPointF::y);

    // Room for labels, and for the legend. A single place gets some 100 km around it.
    const QSizeF room = (size - QSizeF(130, 64)).expandedTo({50, 50});
    const double tall = bottom.y() - top.y();
    const double scale =
        span > 0 || tall > 0 ? 1 / std::max(span / room.width(), tall / room.height()) : 200 * room.height();
    return {{west + span / 2, top.y() + tall / 2}, std::clamp(scale, smallestScale, largestScale), size};
}

QPointF Viewport::pixelOf(QPointF point) const
{
    return middleOf(size) + scale * shortStep(centre, point);
}

void Viewport::pan(QPointF pixels)
{
    centre -= pixels / scale;
    centre = {std::remainder(centre.x(), 1.0), std::clamp(centre.y(), -0.5, 0.5)};
}

void Viewport::zoom(QPointF pixel, double factor)
{
    pan(middleOf(size) - pixel);
    scale = std::clamp(scale * factor, smallestScale, largestScale);
    pan(pixel - middleOf(size));
}

double Viewport::kilometresPerPixel() const
{
    return equatorKilometres / std::cosh(2 * std::numbers::pi * centre.y()) / scale;
}

} // namespace stochtrans::ui
