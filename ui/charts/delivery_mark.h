#pragma once

#include <QObject>
#include <QString>

namespace stochtrans::ui {

/// What a consumer has to meet its demand with, for a chart of that demand.
struct DeliveryMark {
    double quantity = 0;
    bool includesStockOnHand = false;

    [[nodiscard]] QString label(const QString& figure) const
    {
        return (includesStockOnHand ? QObject::tr("Delivery and stock %1") : QObject::tr("Delivery %1"))
            .arg(figure);
    }
};

} // namespace stochtrans::ui
