#pragma once

#include "ui/charts/gap_chart.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QDateEdit>

namespace stochtrans::ui {

/// The second stage in one outcome of demand: each consumer's gap, and how it is closed.
class DayView : public ResultView {
    Q_OBJECT

public:
    DayView();

private:
    void present() override;
    void offerDates();
    void showDay();

    QComboBox* choice_;
    QDateEdit* date_;
    QLabel* sentence_;
    GapChart* chart_;
    ReportView* table_;
};

} // namespace stochtrans::ui
