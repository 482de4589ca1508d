#pragma once

#include "ui/document/document.h"
#include "ui/tasks/task_bar.h"

#include <stochtrans/validation.h>

#include <QListWidget>
#include <QPushButton>
#include <QWidget>

namespace stochtrans::ui {

/// The errors and warnings of the open scenario, with any remedy on offer. Hidden while there are none.
class ProblemList : public QWidget {
    Q_OBJECT

public:
    explicit ProblemList(Document& document);

    /// Goes to the cell of the next problem.
    void goToNext();

signals:
    void chosen(const stochtrans::Place& place);

private:
    void showProblems();
    void offerRemedy();
    void repair();
    [[nodiscard]] const Problem* current() const;

    Document& document_;
    QListWidget* list_;
    QPushButton* remedy_;
    TaskBar* task_;
};

} // namespace stochtrans::ui
