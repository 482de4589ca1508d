#pragma once

#include "ui/results/plan_sheet.h"
#include "ui/results/result_view.h"
#include "ui/tables/report_view.h"
#include "ui/tables/sheet_view.h"

#include <QLabel>
#include <QPushButton>

namespace stochtrans::ui {

/// The plan as a matrix and as a list, and what another plan would cost against it.
class PlanView : public ResultView {
    Q_OBJECT

public:
    PlanView();

    /// Asks for a table that holds a plan, and prices it.
    void loadPlan();

private:
    void present() override;
    void priceOwnPlan();

    PlanSheet* sheet_;
    SheetView* matrix_;
    ReportView* list_;
    QLabel* verdict_;
    QPushButton* restore_;
};

} // namespace stochtrans::ui
