#pragma once

#include "core/study/study.h"
#include "ui/document/document.h"
#include "ui/results/backtest_view.h"
#include "ui/run/answer.h"
#include "ui/tasks/task_bar.h"

#include <QObject>
#include <QString>
#include <QWidget>

#include <functional>

namespace stochtrans::ui {

/// Writing the plan, the scenario and the report for others to read.
class ExportCommands : public QObject {
    Q_OBJECT

public:
    ExportCommands(QWidget* window, const Document& document, const Answer& answer,
                   const BacktestView& backtest, TaskBar& task);

    void exportPlan();
    void exportTrace();
    void exportWorkbook();
    void exportModel();
    void exportReport();

signals:
    void done(const QString& message);

private:
    /// The result to export, once the user has agreed to one that is out of date or breaks a rule; else null.
    [[nodiscard]] StudyPointer agreedStudy(StudyPointer study) const;
    void announce(const QString& path, const StudyPointer& study = {});
    /// Does nothing for an empty path.
    void writeInBackground(const QString& path, const std::function<QByteArray(const Progress&)>& bytes,
                           const StudyPointer& study = {});

    QWidget* window_;
    const Document& document_;
    const Answer& answer_;
    const BacktestView& backtest_;
    TaskBar& task_;
};

} // namespace stochtrans::ui
