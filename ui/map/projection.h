#pragma once

#include <stochtrans/scenario.h>

#include <QPointF>
#include <QSizeF>

#include <span>

namespace stochtrans::ui {

/// Mercator's projection, which keeps the shape of any region. The world is one unit wide, and y grows
/// southward.
[[nodiscard]] QPointF projected(const Location& location);

/// The step from one projected point to another, the shorter way round.
[[nodiscard]] QPointF shortStep(QPointF from, QPointF to);

/// The part of the world that a widget shows. East and west, the world repeats.
struct Viewport {
    QPointF centre;
    double scale = 1; ///< Pixels for the width of the world.
    QSizeF size;

    /// Around all the points, with the widest stretch of longitude that has none left out.
    [[nodiscard]] static Viewport around(std::span<const QPointF> points, QSizeF size);

    /// Of the copy of the point that is nearest to the centre.
    [[nodiscard]] QPointF pixelOf(QPointF point) const;
    void pan(QPointF pixels);
    /// Keeps that pixel where it is.
    void zoom(QPointF pixel, double factor);
    /// At the centre.
    [[nodiscard]] double kilometresPerPixel() const;
};

} // namespace stochtrans::ui
