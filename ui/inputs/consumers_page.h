#pragma once

#include "core/study/study.h"
#include "ui/charts/chart_view.h"
#include "ui/charts/distribution_plots.h"
#include "ui/document/live_forecast.h"
#include "ui/inputs/sheet_page.h"

#include <QCheckBox>
#include <QLabel>
#include <QModelIndex>
#include <QString>

namespace stochtrans::ui {

/// The consumers, and the curve of the selected demand, which follows each key that is typed. With a date to
/// plan for, it shows the recent sales and their forecast instead.
class ConsumersPage : public SheetPage {
    Q_OBJECT

public:
    ConsumersPage(Document& document, const LiveForecast& forecast);

    /// Its deliveries are marked on the curve.
    void setStudy(StudyPointer study, bool isOutOfDate);

private:
    void setMeetsDemand(bool meets);
    void showSelected();
    void showTyped(const QModelIndex& index, const QString& text);
    void showDemand(const ProductView& product, int consumer);
    void showForecast(int consumer);
    [[nodiscard]] std::optional<DeliveryMark> deliveredTo(const Site& consumer) const;

    const LiveForecast& forecast_;
    StudyPointer study_;
    bool isOutOfDate_ = false;
    QCheckBox* meetDemand_;
    ChartView* curve_;
    QLabel* caption_;
};

} // namespace stochtrans::ui
