#include "ui/widgets/banner.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QSizePolicy>

#include <utility>

namespace stochtrans::ui {

Banner::Banner()
    : message_(plainLabel()), offer_(pushButton({}, this, [this] {
          hide();
          std::exchange(onAccept_, nullptr)();
      }))
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 4, 6, 4);
    layout->addWidget(message_, 1);
    layout->addWidget(offer_);
    layout->addWidget(pushButton(tr("Dismiss"), this, [this] { hide(); }));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void Banner::tell(const QString& message, const QString& offer, std::function<void()> onAccept)
{
    message_->setText(message);
    offer_->setText(offer);
    offer_->setVisible(!offer.isEmpty());
    onAccept_ = std::move(onAccept);
    isPassing_ = false;
    show();
}

void Banner::tellInPassing(const QString& message)
{
    tell(message);
    isPassing_ = true;
}

void Banner::moveOn()
{
    if (isPassing_)
        hide();
}

void Banner::paintEvent(QPaintEvent* /*event*/)
{
    QPainter(this).fillRect(rect(), translucent(colourOf(Hue::Orange, palette()), 0.25));
}

} // namespace stochtrans::ui
