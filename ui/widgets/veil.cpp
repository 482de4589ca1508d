#include "ui/widgets/veil.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QEvent>
#include <QPainter>

namespace stochtrans::ui {

Veil::Veil(QWidget* parent, QString stamp) : QWidget(parent), stamp_(std::move(stamp))
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setAccessibleName(stamp_);
    emphasise(*this);
    parent->installEventFilter(this);
    hide();
}

bool Veil::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Resize)
        resize(parentWidget()->size());
    return false;
}

void Veil::showEvent(QShowEvent* /*event*/)
{
    resize(parentWidget()->size());
    raise();
}

void Veil::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), translucent(palette().color(QPalette::Window), 0.55));
    QRectF box(0, 0, fontMetrics().horizontalAdvance(stamp_) + 24, fontMetrics().height() + 8);
    box.moveCenter({width() / 2.0, height() - box.height()});
    painter.setPen(Qt::NoPen);
    painter.setBrush(colourOf(Hue::Orange, palette()));
    painter.drawRoundedRect(box, 5, 5);
    painter.setPen(Qt::black);
    painter.drawText(box, Qt::AlignCenter, stamp_);
}

} // namespace stochtrans::ui
