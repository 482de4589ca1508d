#pragma once

#include "ui/charts/chart_view.h"
#include "ui/charts/tornado_chart.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"

#include <QComboBox>
#include <QSpinBox>

namespace stochtrans::ui {

/// What moves the cost most, or cost and service as one input is varied.
class SweepView : public ResultView {
    Q_OBJECT

public:
    SweepView();

private:
    void present() override;
    /// Null for all inputs.
    [[nodiscard]] const SweptInput* chosenInput() const;
    void chooseInput(const SweptInput* input, std::optional<int> row);
    void listRows(const SweptInput& input);
    void startSwings();
    void startSweep();

    QComboBox* input_;
    QComboBox* row_;
    QSpinBox* from_;
    QSpinBox* to_;
    QSpinBox* steps_;
    QSpinBox* swing_;
    QLabel* hint_;
    QLabel* scope_;
    TornadoChart* tornado_;
    ChartView* cost_;
    ChartView* service_;
    ReportView* table_;
};

} // namespace stochtrans::ui
