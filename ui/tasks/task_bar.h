#pragma once

#include "ui/tasks/background_task.h"

#include <QElapsedTimer>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QString>
#include <QWidget>

namespace stochtrans::ui {

/// A background task with its progress, a button to stop it, and any failure. Hidden while there is nothing
/// to say.
class TaskBar : public QWidget {
    Q_OBJECT

public:
    TaskBar();

    void run(const QString& activity, BackgroundTask::Job job);
    void cancel();

private:
    void showOutcome(const QString& message);

    QLabel* label_;
    QProgressBar* bar_;
    QPushButton* button_;
    QString activity_;
    BackgroundTask::Job job_; ///< Kept for another try.
    QElapsedTimer clock_;
    BackgroundTask task_;
};

} // namespace stochtrans::ui
