#include "ui/charts/picture.h"

#include "ui/widgets/file_dialogs.h"

#include <QBuffer>
#include <QPainter>
#include <QPalette>

namespace stochtrans::ui {

namespace {

constexpr auto captionProperty = "pictureCaption";

QImage captionedPicture(QWidget& widget)
{
    constexpr int scale = 2;
    QImage picture = pictureOf(widget, scale);
    QString caption;
    for (const QWidget* holder = &widget; holder != nullptr && caption.isEmpty();
         holder = holder->parentWidget())
        caption = holder->property(captionProperty).toString();
    if (caption.isEmpty())
        return picture;
    const int line = widget.fontMetrics().height() + 8;
    QImage image(picture.size() + QSize(0, scale * line), picture.format());
    image.setDevicePixelRatio(scale);
    image.fill(widget.palette().color(QPalette::Base));
    QPainter painter(&image);
    painter.setPen(widget.palette().color(QPalette::Text));
    painter.drawText(QRect(10, 0, widget.width(), line), Qt::AlignVCenter, caption);
    painter.drawImage(0, line, picture);
    painter.end();
    return image;
}

} // namespace

void setPictureCaption(QWidget& widget, const QString& caption)
{
    widget.setProperty(captionProperty, caption);
}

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
                   captionedPicture(*widget).save(&buffer, "PNG");
                   return buffer.data();
               });
}

} // namespace stochtrans::ui
