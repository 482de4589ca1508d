#pragma once

#include <QPolygonF>

#include <vector>

namespace stochtrans::ui {

/// A coast or a border, projected.
struct Contour {
    QPolygonF points;
    QRectF bounds;
    bool isHole = false; ///< Such as the Caspian Sea in the land, or an island in a lake.
};

/// Natural Earth at 1:50 million, which is in the public domain.
struct Contours {
    std::vector<Contour> land;
    std::vector<Contour> lakes;
    std::vector<Contour> borders;

    /// From Debian's package marble-qt-data. Empty without it.
    [[nodiscard]] static const Contours& installed();
};

/// Reads Marble's PN2 format, version 2. Empty if the bytes are anything else.
[[nodiscard]] std::vector<Contour> parseContours(const QByteArray& bytes);

} // namespace stochtrans::ui
