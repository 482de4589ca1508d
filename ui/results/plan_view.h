#pragma once

#include "core/project/plan.h"
#include "ui/results/plan_matrix.h"
#include "ui/results/result_view.h"
#include "ui/results/shipment_list.h"
#include "ui/run/answer.h"
#include "ui/tables/report_view.h"

#include <QCheckBox>
#include <QSplitter>

namespace stochtrans::ui {

/// The plan as a matrix above a list. A large one shows either, and at first the list. For the total of
/// several products, a table of them stands in place of the matrix.
class PlanView : public ResultView {
    Q_OBJECT

public:
    PlanView(const Document& document, Answer& answer);

    /// Asks for a table that holds a plan, and makes it the user's.
    void loadPlan();
    /// Locks the selected shipments as they are shown, or frees them if they all are locked so already.
    [[nodiscard]] QAction* lockCommand() const { return lock_; }
    void finishEditing();

signals:
    /// Among the rows of the plan that is shown.
    void locksRequested(const std::vector<stochtrans::Lock>& locks);
    void wholeUnitsRequested(bool isOn);
    void productChosen(const QString& name);

private:
    void present() override;
    void setUp(PlanSheet& sheet, SheetView& view);
    void showTables();
    void toggleLocks(const PlanSheet& sheet, const QModelIndexList& cells);
    void explain();

    Answer& answer_;
    PlanMatrix* matrix_;
    ShipmentList* list_;
    SheetView* matrixView_;
    SheetView* listView_;
    ReportView* products_;
    QSplitter* tables_;
    QLineEdit* filter_;
    QLabel* verdict_;
    QCheckBox* wholeUnits_;
    QPushButton* load_;
    QPushButton* layout_;
    QAction* lock_;
    bool prefersMatrix_ = false;
    int upperRows_ = -1; ///< That the splitter was last set for.
};

} // namespace stochtrans::ui
