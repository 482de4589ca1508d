#pragma once

#include "ui/results/backtest_view.h"
#include "ui/results/compare_view.h"
#include "ui/results/convergence_view.h"
#include "ui/results/headline.h"
#include "ui/results/plan_view.h"

#include <QTabWidget>

namespace stochtrans::ui {

/// The right half of the window: the headline, above a tab for each view of the answer.
class ResultPanel : public QWidget {
    Q_OBJECT

public:
    ResultPanel(Document& document, const SolverRunner& runner, Answer& answer);

    [[nodiscard]] QTabWidget& tabs() const { return *tabs_; }
    [[nodiscard]] ConvergenceView& convergence() const { return *convergence_; }
    [[nodiscard]] PlanView& plan() const { return *plan_; }
    [[nodiscard]] CompareView& compare() const { return *compare_; }
    [[nodiscard]] const BacktestView& backtest() const { return *backtest_; }
    void loadPlan();
    /// Returns whether the tab in front has a filter.
    bool focusFilter();

signals:
    void placeChosen(const stochtrans::Place& place);
    void solveRequested();

private:
    void followAnswer();
    void markViews();

    const SolverRunner& runner_;
    const Answer& answer_;
    StudyPointer charted_; ///< Whose iterations were last handed to the charts.
    Headline* headline_;
    QTabWidget* tabs_;
    ConvergenceView* convergence_;
    PlanView* plan_;
    CompareView* compare_;
    BacktestView* backtest_;
};

} // namespace stochtrans::ui
