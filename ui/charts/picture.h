#pragma once

#include <QImage>
#include <QWidget>

namespace stochtrans::ui {

/// Asks for a file and saves a picture of the widget at twice its size.
void savePicture(QWidget* widget);
/// A line that stands above every saved picture of this widget, or of one within it.
void setPictureCaption(QWidget& widget, const QString& caption);

[[nodiscard]] QImage pictureOf(QWidget& widget, double scale);

} // namespace stochtrans::ui
