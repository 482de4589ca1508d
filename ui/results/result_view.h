#pragma once

#include "core/study/study.h"
#include "ui/tasks/task_bar.h"

#include <QLabel>
#include <QShowEvent>
#include <QStackedLayout>
#include <QVBoxLayout>
#include <QWidget>

namespace stochtrans::ui {

/// A tab of results. It does its work only once it is looked at.
class ResultView : public QWidget {
    Q_OBJECT

public:
    /// Whose plan a view is about while the user's is shown.
    enum class Subject { ShownPlan, SolversPlan };

    explicit ResultView(Subject subject = Subject::ShownPlan);

    [[nodiscard]] Subject subject() const { return subject_; }

    /// Null when there is none.
    void setStudy(StudyPointer study);

protected:
    [[nodiscard]] const StudyPointer& study() const { return study_; }
    [[nodiscard]] QVBoxLayout& column() const { return *column_; }
    [[nodiscard]] TaskBar& task() const { return *task_; }
    /// Shows study(), which is not null, and clears whatever belonged to the last.
    virtual void present() = 0;
    void showEvent(QShowEvent* /*event*/) override { presentIfDue(); }

private:
    void presentIfDue();

    Subject subject_;
    StudyPointer study_;
    QLabel* caveat_;
    bool isDue_ = false;
    QStackedLayout* pages_;
    QVBoxLayout* column_;
    TaskBar* task_;
};

} // namespace stochtrans::ui
