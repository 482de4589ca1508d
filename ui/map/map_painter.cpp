#include "ui/map/map_painter.h"

#include "core/analysis/service.h"
#include "core/presentation/figures.h"
#include "ui/widgets/theme.h"

namespace stochtrans::ui {
namespace {

constexpr double widestFlow = 9;
constexpr double largestRadius = 8;
/// Fill rates from here up are good.
constexpr double goodFill = 0.95;
/// The coasts are good to a few kilometres. Any closer, they would put harbours into the sea.
constexpr double finestKilometresPerPixel = 0.08;

double distanceTo(const QLineF& line, QPointF point)
{
    const QPointF along = line.p2() - line.p1();
    const double length = QPointF::dotProduct(along, along);
    const double share =
        length > 0 ? std::clamp(QPointF::dotProduct(point - line.p1(), along) / length, 0.0, 1.0) : 0;
    return QLineF(line.pointAt(share), point).length();
}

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

MapPainter::MapPainter(const FlowMap& map, const Viewport& viewport, const QPalette& palette)
    : map_(map), viewport_(viewport), palette_(palette), area_({}, viewport.size)
{
    for (const FlowMap::Node& node : map.nodes) {
        inView_ += area_.contains(pixels_.emplace_back(viewport.pixelOf(node.point))) ? 1 : 0;
        largestDemand_ = std::max(largestDemand_, node.demand);
    }
    // Marks take about a quarter of the distance between neighbours.
    const double spacing = std::sqrt(area_.width() * area_.height() / std::max(1, inView_));
    markSize_ = std::clamp(spacing / (5 * largestRadius), 0.2, 1.0);
}

QList<QLineF> MapPainter::linesOf(const FlowMap::Flow& flow) const
{
    const QPointF step = viewport_.scale * shortStep(map_.nodes[flow.from].point, map_.nodes[flow.to].point);
    QList<QLineF> lines{{pixels_[flow.from], pixels_[flow.from] + step}};
    if ((lines.front().p2() - pixels_[flow.to]).manhattanLength() > 1)
        lines << QLineF(pixels_[flow.to] - step, pixels_[flow.to]);
    lines.removeIf([this](const QLineF& line) {
        return !QRectF(line.p1(), line.p2())
                    .normalized()
                    .adjusted(-widestFlow, -widestFlow, widestFlow, widestFlow)
                    .intersects(area_);
    });
    return lines;
}

double MapPainter::radiusOf(const FlowMap::Node& node) const
{
    const double share = node.site.isSupplier() ? 0.8
                         : largestDemand_ > 0   ? std::sqrt(node.demand / largestDemand_)
                                                : 0.6;
    return largestRadius * markSize_ * std::max(share, 0.45);
}

// A filled quadrilateral is drawn several times faster than a wide line.
void MapPainter::drawFlow(QPainter& painter, const FlowMap::Flow& flow, const QColor& colour) const
{
    const double width = std::max(0.8, widestFlow * markSize_ * flow.quantity / map_.flows.front().quantity);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const QLineF& line : linesOf(flow))
        if (const double length = line.length(); length > 0) {
            const QPointF side = QPointF(-line.dy(), line.dx()) * (width / 2 / length);
            const std::array corners{line.p1() + side, line.p2() + side, line.p2() - side, line.p1() - side};
            painter.drawConvexPolygon(corners.data(), corners.size());
        }
}

void MapPainter::drawMark(QPainter& painter, QPointF centre, double radius, bool isSupplier,
                          std::optional<double> fillRate) const
{
    const bool isPoor = fillRate.value_or(1) < poorFillRate;
    // A dark ring tells the poorly served from the rest without colour.
    painter.setPen(radius > 3 ? QPen(isPoor ? palette_.color(QPalette::Text) : landColour(palette_), 1)
                              : QPen(Qt::NoPen));
    painter.setBrush(isSupplier              ? palette_.color(QPalette::Text)
                     : !fillRate             ? colourOf(Hue::Blue, palette_)
                     : *fillRate >= goodFill ? colourOf(Hue::Green, palette_)
                                             : colourOf(isPoor ? Hue::Vermilion : Hue::Orange, palette_));
    if (isSupplier)
        painter.drawRect(QRectF(centre - QPointF(radius, radius), centre + QPointF(radius, radius)));
    else
        painter.drawEllipse(centre, radius, radius);
}

void MapPainter::drawNode(QPainter& painter, int node) const
{
    const FlowMap::Node& own = map_.nodes[node];
    if (area_.adjusted(-largestRadius, -largestRadius, largestRadius, largestRadius).contains(pixels_[node]))
        drawMark(painter, pixels_[node], radiusOf(own), own.site.isSupplier(), own.fillRate);
}

void MapPainter::drawLabels(QPainter& painter) const
{
    // In a crowd, names would hide what they name. They appear as the map is zoomed.
    constexpr int mostInView = 300;
    if (inView_ > mostInView)
        return;
    const QFontMetricsF metrics(painter.font());
    std::vector<QRectF> taken{
        QRectF(0, area_.bottom() - metrics.height() - 6, area_.width(), area_.height())};
    for (std::size_t k = 0; k < pixels_.size(); ++k)
        if (const QPointF reach(radiusOf(map_.nodes[k]), radiusOf(map_.nodes[k])); area_.contains(pixels_[k]))
            taken.emplace_back(pixels_[k] - reach, pixels_[k] + reach);
    for (std::size_t k = 0; k < pixels_.size(); ++k) {
        if (!area_.contains(pixels_[k]))
            continue;
        const QString text =
            metrics.elidedText(map_.nodes[k].name, Qt::ElideRight, 20 * metrics.averageCharWidth());
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height());
        const double gap = radiusOf(map_.nodes[k]) + 2;
        const QPointF across(box.width() / 2 + gap, 0);
        const QPointF down(0, box.height() / 2 + gap);
        for (const QPointF offset : {across, -across, -down, down, across - down / 2, across + down / 2,
                                     -across - down / 2, down / 2 - across}) {
            box.moveCenter(pixels_[k] + offset);
            if (!area_.contains(box) ||
                std::ranges::any_of(taken, [&](const QRectF& own) { return own.intersects(box); }))
                continue;
            painter.fillRect(taken.emplace_back(box), translucent(landColour(palette_), 0.7));
            painter.setPen(palette_.color(QPalette::Text));
            painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
            break;
        }
    }
}

void MapPainter::draw(QPainter& painter) const
{
    for (const FlowMap::Flow& flow : map_.flows)
        drawFlow(painter, flow, translucent(colourOf(Hue::Blue, palette_), 0.55));
    for (int node = static_cast<int>(map_.nodes.size()); node-- > 0;)
        drawNode(painter, node);
    drawLabels(painter);
}

void MapPainter::highlight(QPainter& painter, const MapItem& item) const
{
    std::vector<int> ends;
    for (int k = 0; k < std::ssize(map_.flows); ++k)
        if (const FlowMap::Flow& flow = map_.flows[k];
            item.flow == k || item.node == flow.from || item.node == flow.to) {
            drawFlow(painter, flow, colourOf(Hue::Purple, palette_));
            ends.insert(ends.end(), {flow.from, flow.to});
        }
    for (const int node : ends)
        drawNode(painter, node);
    if (const std::optional<int> node = item.node) {
        const double radius = radiusOf(map_.nodes[*node]) + 4;
        painter.setPen(QPen(colourOf(Hue::Purple, palette_), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(pixels_[*node], radius, radius);
    }
}

void MapPainter::drawKey(QPainter& painter, bool creditsContours) const
{
    const QFontMetricsF metrics(painter.font());
    QRectF row(0, area_.bottom() - metrics.height() - 4, area_.width(), metrics.height() + 4);
    painter.fillRect(row, translucent(palette_.color(QPalette::Base), 0.85));
    row.adjust(6, 0, -6, 0);
    const auto say = [&](const QString& text) {
        painter.setPen(palette_.color(QPalette::Text));
        painter.drawText(row, Qt::AlignVCenter, text);
        row.setLeft(row.left() + metrics.horizontalAdvance(text) + 10);
    };
    const auto explain = [&](bool isSupplier, std::optional<double> fillRate, const QString& text) {
        drawMark(painter, {row.left() + 5, row.center().y()}, 4.5, isSupplier, fillRate);
        row.setLeft(row.left() + 14);
        say(text);
    };
    explain(true, {}, QObject::tr("Supplier"));
    if (map_.hasPlan) {
        say(QObject::tr("  Fill rate:"));
        explain(false, 1, QObject::tr("%1% or more").arg(100 * goodFill));
        explain(false, poorFillRate, QObject::tr("from %1%").arg(100 * poorFillRate));
        explain(false, 0, QObject::tr("less"));
    } else {
        explain(false, {}, QObject::tr("Consumer"));
    }

    // The longest of 1, 2 or 5 times a power of ten that fits.
    const double most = 70 * viewport_.kilometresPerPixel();
    const double power = std::pow(10.0, std::floor(std::log10(most)));
    const double kilometres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    const double length = kilometres / viewport_.kilometresPerPixel();
    painter.fillRect(QRectF(row.right() - length, row.center().y() - 1, length, 2),
                     palette_.color(QPalette::Text));
    painter.drawText(row.adjusted(0, 0, -length - 5, 0), Qt::AlignRight | Qt::AlignVCenter,
                     figure(kilometres) + " km");

    painter.setPen(mutedText(palette_));
    if (creditsContours)
        painter.drawText(row.translated(0, -row.height()), Qt::AlignRight | Qt::AlignBottom,
                         QObject::tr("Map: Natural Earth"));
    if (map_.unlocated > 0)
        painter.drawText(area_.adjusted(6, 4, 0, 0), Qt::AlignTop,
                         QObject::tr("Not drawn, for lack of a place: %L1 of the sites").arg(map_.unlocated));
}

MapItem MapPainter::itemAt(QPointF pixel) const
{
    constexpr double reach = 4;
    MapItem item;
    double nearest = reach;
    for (int k = 0; k < std::ssize(pixels_); ++k)
        if (const double distance = QLineF(pixels_[k], pixel).length() - radiusOf(map_.nodes[k]);
            distance < nearest) {
            nearest = distance;
            item.node = k;
        }
    for (int k = 0; k < std::ssize(map_.flows) && !item.node; ++k)
        for (const QLineF& line : linesOf(map_.flows[k]))
            if (const double distance = distanceTo(line, pixel); distance < nearest) {
                nearest = distance;
                item.flow = k;
            }
    return item;
}

} // namespace stochtrans::ui
