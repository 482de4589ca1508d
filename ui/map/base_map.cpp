#include "ui/map/base_map.h"

#include "ui/widgets/theme.h"

namespace stochtrans::ui {
namespace {

/// The coasts are good to a few kilometres. Any closer, they would put harbours into the sea.
constexpr double finestKilometresPerPixel = 0.08;

/// The points that make a difference on the screen: none within two pixels of the last, and of those that run
/// along outside one edge, only the ends.
QPolygonF pixelsOf(const Contour& contour, QPointF origin, const Viewport& viewport)
{
    const QRectF area = QRectF({}, viewport.size).adjusted(-4, -4, 4, 4);
    const auto sidesOf = [&](QPointF p) {
        return (p.x() < area.left() ? 1 : 0) | (p.x() > area.right() ? 2 : 0) | (p.y() < area.top() ? 4 : 0) |
               (p.y() > area.bottom() ? 8 : 0);
    };
    QPolygonF pixels;
    for (const QPointF& point : contour.points) {
        const QPointF pixel = origin + viewport.scale * point;
        if (!pixels.isEmpty() && (pixel - pixels.back()).manhattanLength() < 2)
            continue;
        if (pixels.size() > 1 &&
            (sidesOf(pixel) & sidesOf(pixels.back()) & sidesOf(pixels[pixels.size() - 2])) != 0)
            pixels.back() = pixel;
        else
            pixels << pixel;
    }
    return pixels;
}

void forEachInView(std::span<const Contour> contours, const Viewport& viewport,
                   const std::function<void(const Contour&, const QPolygonF&)>& draw)
{
    const QSizeF extent = viewport.size / viewport.scale;
    const QRectF seen(viewport.centre - QPointF(extent.width(), extent.height()) / 2, extent);
    for (auto copy = std::lround(seen.left()); copy <= std::lround(seen.right()); ++copy) {
        const QRectF own = seen.translated(static_cast<double>(-copy), 0);
        for (const Contour& contour : contours)
            if (contour.bounds.adjusted(0, 0, 1e-9, 1e-9).intersects(own))
                if (const QPolygonF pixels = pixelsOf(contour, -viewport.scale * own.topLeft(), viewport);
                    pixels.size() > 1)
                    draw(contour, pixels);
    }
}

} // namespace

QColor landColour(const QPalette& palette)
{
    return palette.color(QPalette::Base).lightness() < 128 ? QColor(0x2E333B) : QColor(0xFAF9F5);
}

bool drawBaseMap(QPainter& painter, const Contours& contours, const Viewport& viewport,
                 const QPalette& palette)
{
    const QColor land = landColour(palette);
    const QColor sea = land.lightness() < 128 ? QColor(0x161D27) : QColor(0xD9E7F2);
    const bool isDrawn = !contours.land.empty() && viewport.kilometresPerPixel() >= finestKilometresPerPixel;
    painter.fillRect(QRectF({}, viewport.size), isDrawn ? sea : land);
    if (!isDrawn)
        return false;

    // Coasts get no line, which would also show where the data cuts the land at the date line.
    painter.setPen(Qt::NoPen);
    for (const bool isLake : {false, true})
        forEachInView(isLake ? contours.lakes : contours.land, viewport,
                      [&](const Contour& contour, const QPolygonF& pixels) {
                          painter.setBrush(isLake != contour.isHole ? sea : land);
                          painter.drawPolygon(pixels);
                      });
    painter.setPen(QPen(translucent(palette.color(QPalette::Text), 0.28), 1));
    forEachInView(contours.borders, viewport,
                  [&](const Contour&, const QPolygonF& pixels) { painter.drawPolyline(pixels); });
    return true;
}

} // namespace stochtrans::ui
