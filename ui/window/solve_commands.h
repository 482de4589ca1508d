#pragma once

#include "ui/document/document.h"
#include "ui/results/plan_view.h"
#include "ui/run/solver_runner.h"

#include <QAction>
#include <QComboBox>
#include <QMenu>
#include <QObject>
#include <QTimer>
#include <QToolBar>
#include <QWidget>

namespace stochtrans::ui {

/// The Solve menu and its part of the toolbar.
class SolveCommands : public QObject {
    Q_OBJECT

public:
    SolveCommands(QWidget* window, Document& document, SolverRunner& runner, Answer& answer,
                  const PlanView& plan);

    void addTo(QMenu* menu, QToolBar* toolBar);
    void solve() { start(false); }

signals:
    /// What is being typed must now be entered.
    void aboutToRead();
    /// The scenario has errors.
    void blocked();
    void done(const QString& message);

private:
    void start(bool paused);
    void solveAgain();
    /// On routes of the plan that is shown. It then solves for the rest.
    void applyLocks(std::vector<Lock> locks);
    void chooseMethod(int index);
    void editSettings();
    void showMethod();
    void showState();

    QWidget* window_;
    Document& document_;
    SolverRunner& runner_;
    Answer& answer_;
    QTimer afterEdit_;
    QComboBox* method_ = nullptr;
    QAction* switchMethod_ = nullptr;
    QAction* pause_ = nullptr;
    QAction* step_ = nullptr;
    QAction* stop_ = nullptr;
    QAction* onEdit_ = nullptr;
};

} // namespace stochtrans::ui
