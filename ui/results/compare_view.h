#pragma once

#include "ui/charts/bar_list.h"
#include "ui/run/answer.h"
#include "ui/tables/report_view.h"
#include "ui/tasks/task_bar.h"

#include <QComboBox>

namespace stochtrans::ui {

/// Two plans side by side: what changed in the inputs, the shipments and the cost, over all products. Each is
/// the solver's, the user's or a pin.
class CompareView : public QWidget {
    Q_OBJECT

public:
    CompareView(Document& document, Answer& answer);

    /// Asks for a name, and keeps the plan that is shown. Returns whether it did.
    bool pin();

protected:
    void showEvent(QShowEvent* /*event*/) override { compareIfDue(); }

private:
    struct Entry {
        QString name;
        StudyPointer study; ///< Null for a pin that has not been priced yet.
        Snapshot pinned = {};
    };

    void listEntries();
    void compareIfDue();
    void present(const Entry& before, const Entry& after, const Estimate& change);
    [[nodiscard]] std::optional<int> chosenPin() const;
    [[nodiscard]] QString askName(const QString& title, const QString& suggestion);
    void renamePin();
    void removePin();

    Document& document_;
    Answer& answer_;
    std::vector<Entry> entries_;
    bool isDue_ = true;
    QComboBox* before_;
    QComboBox* after_;
    QPushButton* pin_;
    QPushButton* rename_;
    QPushButton* remove_;
    TaskBar* task_;
    QLabel* sentence_;
    BarList* costs_;
    ReportView* inputs_;
    ReportView* shipments_;
};

} // namespace stochtrans::ui
