#pragma once

#include <QObject>
#include <QString>

namespace stochtrans::ui {

/// What a consumer has to meet its demand with, for a chart of that demand.
struct DeliveryMark {
    double quantity = 0;
    bool includesStockOnHand = false;
    bool isOwn = false;
    bool isOutOfDate = false;

    [[nodiscard]] QString label(const QString& figure) const
    {
        return (isOwn ? QObject::tr("Your delivery") : QObject::tr("Delivery")) +
               (includesStockOnHand ? QObject::tr(" and stock ") : " ") + figure +
               (isOutOfDate ? QObject::tr(", out of date") : QString());
    }
};

} // namespace stochtrans::ui
