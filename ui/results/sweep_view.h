#pragma once

#include "ui/charts/chart_view.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QSpinBox>

namespace stochtrans::ui {

/// Cost and service as one input is varied.
class SweepView : public ResultView {
    Q_OBJECT

public:
    SweepView();

private:
    void present() override;
    void listRows();
    void startSweep();

    QComboBox* input_;
    QComboBox* row_;
    QSpinBox* from_;
    QSpinBox* to_;
    QSpinBox* steps_;
    QLabel* scope_;
    ChartView* cost_;
    ChartView* service_;
    ReportView* table_;
};

} // namespace stochtrans::ui
