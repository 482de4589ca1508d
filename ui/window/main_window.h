#pragma once

#include "ui/document/document.h"
#include "ui/document/live_forecast.h"
#include "ui/inputs/date_bar.h"
#include "ui/inputs/input_panel.h"
#include "ui/inputs/problem_list.h"
#include "ui/inputs/product_bar.h"
#include "ui/results/result_panel.h"
#include "ui/run/solver_runner.h"
#include "ui/tasks/task_bar.h"
#include "ui/widgets/banner.h"
#include "ui/window/export_commands.h"
#include "ui/window/file_commands.h"
#include "ui/window/solve_commands.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QLabel>
#include <QMainWindow>
#include <QPointer>
#include <QString>
#include <QToolBar>

namespace stochtrans::ui {

/// Inputs on the left, the answer on the right. It only puts the parts together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Opens the files, or else the last one or an example, after offering any work that a crash left behind.
    void begin(const QStringList& paths = {}) { files_.begin(paths); }

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] SolverRunner& runner() { return runner_; }
    [[nodiscard]] Answer& answer() { return answer_; }
    [[nodiscard]] InputPanel& inputs() const { return *inputs_; }
    [[nodiscard]] ResultPanel& results() const { return *results_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addFileMenu(QToolBar* toolBar);
    void addEditMenu(QToolBar* toolBar);
    void addScenarioMenu();
    void addProductCommands(QMenu* menu);
    void addResultMenu(QToolBar* toolBar);
    void addViewMenu();
    void addHelpMenu();
    void showTotals();
    /// Turns the commands on rows off while the results are being worked in.
    void followFocus();
    void focusFilter();

    Document document_;
    LiveForecast forecast_;
    SolverRunner runner_;
    Answer answer_;
    Banner* banner_;
    ProductBar* productBar_;
    DateBar* dateBar_;
    InputPanel* inputs_;
    ResultPanel* results_;
    ProblemList* problems_;
    TaskBar* task_;
    QLabel* totals_;
    FileCommands files_;
    ExportCommands exports_;
    SolveCommands solving_;
    QActionGroup rowCommands_{this};
    QPointer<QWidget> workingIn_; ///< The focus, apart from its visits to the menus.
};

} // namespace stochtrans::ui
