#pragma once

#include "core/analysis/risk.h"
#include "core/project/project.h"
#include "core/random/distribution.h"
#include "ui/charts/plot.h"

#include <QObject>
#include <QString>

#include <optional>
#include <span>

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

/// The shape of a demand, with the middle 90% shaded and any planned delivery marked.
[[nodiscard]] Plot demandPlot(const QString& name, const DistributionPointer& demand,
                              std::optional<DeliveryMark> delivered);
/// Its mean and percentiles in a line.
[[nodiscard]] QString percentileText(const Distribution& demand);

/// A fitted distribution, if there is one, over the histogram of its sample.
[[nodiscard]] Plot fitPlot(const QString& name, std::span<const double> sorted,
                           const DistributionPointer& fitted);

/// The histogram of total cost, with the mean, VaR and CVaR marked.
[[nodiscard]] Plot riskPlot(const Outline& outline, const Risk& risk);

} // namespace stochtrans::ui
