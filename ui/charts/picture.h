#pragma once

#include <QImage>
#include <QWidget>

namespace stochtrans::ui {

/// Asks for a file and saves a picture of the widget at twice its size.
void savePicture(QWidget* widget);
[[nodiscard]] QImage pictureOf(QWidget& widget, double scale);

} // namespace stochtrans::ui
