#pragma once

#include "ui/charts/chart_view.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"

#include <QLabel>

namespace stochtrans::ui {

/// How bad it can get, in all and for each consumer.
class RiskView : public ResultView {
    Q_OBJECT

public:
    RiskView();

private:
    void present() override;
    void markRange();

    QLabel* sentence_;
    ChartView* histogram_;
    ReportView* consumers_;
    QAbstractItemDelegate* range_;
};

} // namespace stochtrans::ui
