#pragma once

#include "ui/charts/chart_view.h"
#include "ui/run/solver_runner.h"

#include <stochtrans/solve.h>

#include <QLabel>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// The live charts of a run.
class ConvergenceView : public QWidget {
    Q_OBJECT

public:
    explicit ConvergenceView(const SolverRunner& runner);

    void setKeepsEarlierRuns(bool keeps);
    void clear();
    /// How a run ended, below its charts. Null takes that away.
    void describe(const Study* study);
    /// Those of a run that has ended, such as one product's. Other runs are not drawn behind another
    /// product's.
    void showIterations(const Study& study, bool isOtherProduct);

private:
    void redraw();

    const SolverRunner& runner_;
    std::vector<Iteration> shown_;
    std::vector<std::vector<Iteration>> earlier_;
    bool isOfAllProducts_ = false;
    bool keepsEarlier_ = true;
    QLabel* summary_;
    ChartView* cost_;
    ChartView* samples_;
    ChartView* test_;
};

} // namespace stochtrans::ui
