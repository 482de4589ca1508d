#include "ui/charts/picture.h"

#include "ui/widgets/file_dialogs.h"

#include <QBuffer>
#include <QPalette>

namespace stochtrans::ui {

QImage pictureOf(QWidget& widget, double scale)
{
    QImage image(widget.size() * scale, QImage::Format_RGB32);
    image.setDevicePixelRatio(scale);
    image.fill(widget.palette().color(QPalette::Base));
    widget.render(&image);
    return image;
}

void savePicture(QWidget* widget)
{
    exportFile(widget, QObject::tr("Save as Image"), "chart.png", QObject::tr("PNG images (*.png)"),
               [widget] {
                   QBuffer buffer;
                   pictureOf(*widget, 2).save(&buffer, "PNG");
                   return buffer.data();
               });
}

} // namespace stochtrans::ui
