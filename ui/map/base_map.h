#pragma once

#include "ui/map/outlines.h"
#include "ui/map/projection.h"

#include <QPainter>
#include <QPalette>

namespace stochtrans::ui {

/// Sea, land, lakes and borders, or plain ground where the outlines are absent or too coarse for the scale.
/// Returns whether it drew the outlines.
bool drawBaseMap(QPainter& painter, const Outlines& outlines, const Viewport& viewport,
                 const QPalette& palette);

[[nodiscard]] QColor landColour(const QPalette& palette);

} // namespace stochtrans::ui
