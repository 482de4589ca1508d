#pragma once

#include "ui/map/contours.h"
#include "ui/map/projection.h"

#include <QPainter>
#include <QPalette>

namespace stochtrans::ui {

/// Sea, land, lakes and borders, or plain ground where the contours are absent or too coarse for the scale.
/// Returns whether it drew the contours.
bool drawBaseMap(QPainter& painter, const Contours& contours, const Viewport& viewport,
                 const QPalette& palette);

[[nodiscard]] QColor landColour(const QPalette& palette);

} // namespace stochtrans::ui
