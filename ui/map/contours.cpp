#include "ui/map/contours.h"

#include "ui/map/projection.h"

#include <QDataStream>
#include <QFile>
#include <QStandardPaths>

namespace stochtrans::ui {
namespace {

template <typename Number>
Number next(QDataStream& stream)
{
    Number number = 0;
    stream >> number;
    return number;
}

/// Each anchor is followed by points that are given as small offsets from it, all in 1/120 of a degree.
QPolygonF readPoints(QDataStream& stream)
{
    constexpr double stepsPerDegree = 120;
    QPolygonF points;
    for (auto anchors = next<quint32>(stream); anchors > 0 && stream.status() == QDataStream::Ok; --anchors) {
        const int north = next<qint16>(stream);
        const int east = next<qint16>(stream);
        points << projected({north / stepsPerDegree, east / stepsPerDegree});
        for (int offsets = next<qint16>(stream); offsets > 0; --offsets) {
            const int latitude = north + next<qint8>(stream);
            const int longitude = east + next<qint8>(stream);
            points << projected({latitude / stepsPerDegree, longitude / stepsPerDegree});
        }
    }
    return points;
}

std::vector<Contour> installedLayer(const QString& name)
{
    QFile file(QStandardPaths::locate(QStandardPaths::GenericDataLocation,
                                      "marble/data/naturalearth/ne_50m_" + name + ".pn2"));
    return file.exists() && file.open(QIODevice::ReadOnly) ? parseContours(file.readAll())
                                                           : std::vector<Contour>();
}

} // namespace

std::vector<Contour> parseContours(const QByteArray& bytes)
{
    enum Kind : quint8 { InnerRing = 3, Group = 4 };
    QDataStream stream(bytes);
    const auto version = next<quint8>(stream);
    next<quint32>(stream); // The number of shapes.
    const bool hasColours = next<quint8>(stream) != 0;
    if (version != 2 || hasColours)
        return {};
    std::vector<Contour> contours;
    while (!stream.atEnd()) {
        const auto kind = next<quint8>(stream);
        next<quint32>(stream); // The feature that it belongs to.
        if (kind == Group) {
            next<quint8>(stream); // Its members follow like any other shapes.
            continue;
        }
        const QPolygonF points = readPoints(stream);
        contours.push_back({points, points.boundingRect(), kind == InnerRing});
    }
    return stream.status() == QDataStream::Ok ? contours : std::vector<Contour>();
}

const Contours& Contours::installed()
{
    static const Contours contours{installedLayer("land"), installedLayer("lakes"),
                                   installedLayer("admin_0_boundary_lines_land")};
    return contours;
}

} // namespace stochtrans::ui
