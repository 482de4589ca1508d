#include "ui/results/plan_view.h"

#include "core/analysis/analysis.h"
#include "core/io/export/result_tables.h"
#include "core/io/export/sentences.h"
#include "core/io/files.h"
#include "core/io/import/import.h"
#include "core/io/import/table_kind.h"
#include "core/io/tables/table_file.h"
#include "core/model/plan.h"
#include "core/support/interrupt.h"
#include "core/validation/validate.h"
#include "ui/run/solution.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"

#include <stochtrans/solve.h>
#include <stochtrans/validation.h>

#include <QLineEdit>
#include <Qt>

#include <algorithm>
#include <span>

namespace stochtrans::ui {

PlanView::PlanView()
    : sheet_(new PlanSheet(this)), matrix_(new SheetView(sheet_, tr("Plan"))),
      list_(new ReportView(tr("Shipments"))), verdict_(plainLabel()),
      restore_(pushButton(tr("Back to the Solver's"), this, [this] { present(); }))
{
    QLineEdit* filter = lineEdit(tr("Filter the plan by name"));
    filter->setPlaceholderText(tr("Filter by name"));
    connect(filter, &QLineEdit::textChanged, sheet_, &SheetModel::setFilter);
    connect(sheet_, &PlanSheet::typedOver, this, &PlanView::priceOwnPlan);
    column().addLayout(
        rowOf({filter, pushButton(tr("Load Your Plan…"), this, [this] { loadPlan(); }), restore_}));
    column().addWidget(verdict_);
    column().addWidget(splitterOf(Qt::Vertical, matrix_, 4, list_, 5), 1);
    setFocusProxy(matrix_);
}

void PlanView::present()
{
    task().cancel();
    sheet_->setPlan(solution(), solution()->plan());
    matrix_->fitColumns();
    list_->setTable(shipmentTable(solution()->scenario(), solution()->plan()));
    verdict_->setText(tr("Type over the plan, or load today's, to see what it would cost."));
    restore_->setEnabled(false);
}

void PlanView::loadPlan()
{
    const SolutionPointer solved = solution();
    const QString path =
        solved ? askOpenPaths(this, tr("Load Your Plan"), tableFileFilter(), false).value(0) : QString();
    if (path.isEmpty() || solved != solution())
        return;
    attempt(this, tr("The plan was not loaded"), [&] {
        QStringList notes;
        sheet_->setPlan(solved, importPlan(tablesOf(readTableFile(path), TableKind::Plan, notes).front(),
                                           solved->scenario()));
        priceOwnPlan();
    });
}

void PlanView::priceOwnPlan()
{
    restore_->setEnabled(true);
    task().cancel();
    const std::vector<Problem> problems = checkPlan(solution()->scenario(), sheet_->plan());
    QString remarks;
    for (const Problem& problem : std::span(problems).first(std::min<std::size_t>(problems.size(), 3)))
        remarks += " " + toQt(problem.message);
    verdict_->setText((hasErrors(problems) ? tr("Your plan cannot be priced.") : tr("Pricing your plan…")) +
                      remarks);
    if (hasErrors(problems))
        return;
    list_->setTable(shipmentTable(solution()->scenario(), sheet_->plan()));
    task().run(tr("Pricing your plan"), [this, solved = solution(), own = sheet_->plan(),
                                         remarks](const Progress& progress) {
        const Scenario& scenario = solved->scenario();
        const Estimate extra = costDifference(scenario, solved->plan(), scenario, own, progress);
        return [=, this] {
            verdict_->setText(
                differenceSentence(solved->scenario(), extra, tr("Your plan"), tr("the solver's")) + remarks);
        };
    });
}

} // namespace stochtrans::ui
