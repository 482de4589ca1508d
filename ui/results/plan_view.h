#pragma once

#include "ui/results/plan_sheet.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"
#include "ui/tables/sheet_view.h"

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStackedWidget>

#include <map>
#include <optional>
#include <utility>

namespace stochtrans::ui {

/// A shipment to lock at a quantity, or to free. Its sites are named, as the scenario may have changed since
/// the plan.
struct LockRequest {
    std::string supplier;
    std::string consumer;
    std::optional<double> quantity;
};

/// The plan as a matrix and as a list, and what another plan would cost against it. For the total of several
/// products, a table of them stands in place of the matrix.
class PlanView : public ResultView {
    Q_OBJECT

public:
    explicit PlanView(const Document& document);

    /// Asks for a table that holds a plan, and prices it.
    void loadPlan();
    void focusFilter() { filter_->setFocus(Qt::ShortcutFocusReason); }
    /// Null while the solver's plan is shown.
    [[nodiscard]] const Plan* ownPlan() const;
    [[nodiscard]] QUndoStack& undoStack() const { return sheet_->undoStack(); }

    /// Locks the selected shipments as they are shown, or frees them if they all are locked so already.
    [[nodiscard]] QAction* lockCommand() const { return lock_; }

signals:
    void locksRequested(const std::vector<stochtrans::ui::LockRequest>& requests);
    void wholeUnitsRequested(bool isOn);
    void productChosen(const QString& name);

private:
    void present() override;
    void presentTotal();
    void toggleLocks(const QModelIndexList& cells);
    void priceLocks();
    [[nodiscard]] std::string productName() const;
    void showPlan();
    void switchPlan();
    void priceOwnPlan();

    PlanSheet* sheet_;
    SheetView* matrix_;
    ReportView* products_;
    QStackedWidget* upper_;
    ReportView* list_;
    QLineEdit* filter_;
    QLabel* verdict_;
    QCheckBox* wholeUnits_;
    QPushButton* load_;
    QPushButton* switch_;
    QAction* lock_;
    /// The user's last plan for each product outlives a new solve, together with the scenario that it was
    /// made for.
    std::map<std::string, std::pair<Snapshot, Plan>> own_;
};

} // namespace stochtrans::ui
