#pragma once

#include "ui/document/document.h"
#include "ui/results/compare_view.h"
#include "ui/results/convergence_view.h"
#include "ui/results/plan_view.h"
#include "ui/run/solution.h"
#include "ui/run/solver_runner.h"

#include <QLabel>
#include <QString>
#include <QTabWidget>
#include <QWidget>

namespace stochtrans::ui {

/// The right half of the window: the cost and how the run ended, above a tab for each view of the result.
class ResultPanel : public QWidget {
    Q_OBJECT

public:
    ResultPanel(const Document& document, const SolverRunner& runner);

    /// The last result, over all products. Null when there is none, here and below.
    [[nodiscard]] const SolutionPointer& latest() const { return latest_; }
    /// Its part for the product that is shown.
    [[nodiscard]] const SolutionPointer& solution() const { return solution_; }
    [[nodiscard]] bool isOutOfDate() const { return latest_ && !document_.matches(latest_->snapshot()); }
    [[nodiscard]] QTabWidget& tabs() const { return *tabs_; }
    [[nodiscard]] ConvergenceView& convergence() const { return *convergence_; }
    [[nodiscard]] PlanView& plan() const { return *plan_; }
    void pin() { compare_->pin(); }
    void loadPlan();

signals:
    void solutionChanged();

private:
    void setSolution(const SolutionPointer& solution);
    [[nodiscard]] SolutionPointer shownPart() const;
    void present(const SolutionPointer& solution, bool isOtherProduct);
    void showHeadline();

    const Document& document_;
    const SolverRunner& runner_;
    SolutionPointer latest_;
    SolutionPointer solution_;
    QString failure_;
    bool runIsOutOfDate_ = false;
    QLabel* cost_;
    QLabel* state_;
    QLabel* explanation_;
    QTabWidget* tabs_;
    ConvergenceView* convergence_;
    PlanView* plan_;
    CompareView* compare_;
};

} // namespace stochtrans::ui
