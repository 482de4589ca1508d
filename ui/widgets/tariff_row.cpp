#include "ui/widgets/tariff_row.h"

#include "ui/widgets/controls.h"

namespace stochtrans::ui {

TariffRow::TariffRow()
    : rate(lineEdit(tr("Rate for a unit and a kilometre"))), detour(lineEdit(tr("Road factor")))
{
    rate->setObjectName("rate");
    rate->setPlaceholderText(tr("none"));
    detour->setPlaceholderText("1");
    detour->setToolTip(tr("The length of the road divided by the direct distance."));
    for (QLineEdit* line : {rate, detour})
        line->setMaximumWidth(9 * fontMetrics().averageCharWidth());
    setLayout(rowOf({new QLabel(tr("Where a route has no cost, charge")), rate,
                     new QLabel(tr("per unit and km. Road factor")), detour, nullptr}));
    layout()->setContentsMargins(0, 0, 0, 0);
}

} // namespace stochtrans::ui
