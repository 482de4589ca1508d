#pragma once

#include "ui/results/plan_sheet.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"
#include "ui/tables/sheet_view.h"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <optional>
#include <utility>

namespace stochtrans::ui {

/// The plan as a matrix and as a list, and what another plan would cost against it.
class PlanView : public ResultView {
    Q_OBJECT

public:
    PlanView();

    /// Asks for a table that holds a plan, and prices it.
    void loadPlan();
    void focusFilter() { filter_->setFocus(Qt::ShortcutFocusReason); }
    /// Null while the solver's plan is shown.
    [[nodiscard]] const Plan* ownPlan() const;
    [[nodiscard]] QUndoStack& undoStack() const { return sheet_->undoStack(); }

private:
    void present() override;
    void showPlan();
    void switchPlan();
    void priceOwnPlan();

    PlanSheet* sheet_;
    SheetView* matrix_;
    ReportView* list_;
    QLineEdit* filter_;
    QLabel* verdict_;
    QPushButton* switch_;
    /// The user's last plan outlives a new solve, together with the scenario that it was made for.
    std::optional<std::pair<Snapshot, Plan>> own_;
};

} // namespace stochtrans::ui
