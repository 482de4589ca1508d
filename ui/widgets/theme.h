#pragma once

#include <QColor>
#include <QIcon>
#include <QPainter>
#include <QPalette>
#include <QString>

namespace stochtrans::ui {

/// Colours from Okabe and Ito's set, which colour-blind readers can tell apart, for a light or a dark
/// palette.
enum class Hue { Blue, Orange, Green, Vermilion, Purple, Sky, Yellow };
[[nodiscard]] QColor colourOf(Hue hue, const QPalette& palette);
/// The hues in turn.
[[nodiscard]] QColor seriesColour(int index, const QPalette& palette);
[[nodiscard]] QColor translucent(QColor colour, double opacity);
/// For text of lesser weight, and for axes.
[[nodiscard]] QColor mutedText(const QPalette& palette);

void drawFocusFrame(QPainter& painter, const QRect& rect, const QPalette& palette);

enum class Theme { System, Light, Dark };
[[nodiscard]] QPalette lightPalette();
void applyTheme(Theme theme);

/// A line icon from the resources that takes the colour of the text.
[[nodiscard]] QIcon lineIcon(const QString& name);

} // namespace stochtrans::ui
