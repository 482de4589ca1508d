#pragma once

#include <QPolygonF>
#include <QString>

#include <vector>

namespace stochtrans::ui {

/// A coast or a border, projected.
struct Outline {
    QPolygonF points;
    QRectF bounds;
    bool isHole = false; ///< Such as the Caspian Sea in the land, or an island in a lake.
};

/// Natural Earth at 1:50 million, which is in the public domain.
struct Outlines {
    std::vector<Outline> land;
    std::vector<Outline> lakes;
    std::vector<Outline> borders;

    /// From Debian's package marble-qt-data. Empty without it.
    [[nodiscard]] static const Outlines& installed();
};

/// Reads Marble's PN2 format, version 2. Empty if the bytes are anything else.
[[nodiscard]] std::vector<Outline> parseOutlines(const QByteArray& bytes);

} // namespace stochtrans::ui
