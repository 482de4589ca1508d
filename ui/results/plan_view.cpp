#include "ui/results/plan_view.h"

#include "core/analysis/analysis.h"
#include "core/analysis/service.h"
#include "core/io/import/import.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/scenario/plan.h"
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
#include <iterator>
#include <span>

namespace stochtrans::ui {

PlanView::PlanView()
    : sheet_(new PlanSheet(this)), matrix_(new SheetView(sheet_, tr("Plan"))),
      list_(new ReportView(tr("Shipments"))), filter_(lineEdit(tr("Filter the plan by name"))),
      verdict_(plainLabel()), switch_(pushButton({}, this, [this] { switchPlan(); }))
{
    filter_->setPlaceholderText(tr("Filter by name"));
    connect(filter_, &QLineEdit::textChanged, sheet_, &SheetModel::setFilter);
    connect(sheet_, &PlanSheet::planChanged, this, &PlanView::showPlan);
    connect(sheet_, &PlanSheet::refused, this,
            [this](const QString& reason) { showMessage(*verdict_, reason, true); });
    column().addLayout(
        rowOf({filter_, pushButton(tr("Load Your Plan…"), this, [this] { loadPlan(); }), switch_}));
    column().addWidget(verdict_);
    column().addWidget(splitterOf(Qt::Vertical, matrix_, 4, list_, 5), 1);
    setFocusProxy(matrix_);
}

void PlanView::present()
{
    sheet_->setSolution(solution());
    matrix_->fitColumns();
}

const Plan* PlanView::ownPlan() const
{
    return sheet_->solution() == solution() && !sheet_->isSolvers() ? &sheet_->plan() : nullptr;
}

void PlanView::showPlan()
{
    task().cancel();
    const bool isSolvers = sheet_->isSolvers();
    if (!isSolvers)
        own_.emplace(sheet_->solution()->snapshot(), sheet_->plan());
    switch_->setText(isSolvers ? tr("Show Your Plan") : tr("Show the Solver's Plan"));
    switch_->setEnabled(own_.has_value());
    list_->setTable(shipmentTable(sheet_->solution()->scenario(), sheet_->plan()));
    if (isSolvers)
        showMessage(*verdict_, tr("Type over the plan, or load today's, to see what it would cost."), false);
    else
        priceOwnPlan();
}

void PlanView::switchPlan()
{
    sheet_->replacePlan(sheet_->isSolvers() && own_
                            ? carryOver(*own_->first, own_->second, sheet_->solution()->scenario())
                            : sheet_->solution()->plan(),
                        switch_->text());
}

void PlanView::loadPlan()
{
    const SolutionPointer solved = solution();
    const QString path =
        solved ? askOpenPaths(this, tr("Load Your Plan"), tableFileFilter(), false).value(0) : QString();
    if (path.isEmpty() || solved != solution())
        return;
    attempt(this, tr("The plan was not loaded"), [&] {
        sheet_->replacePlan(importPlan(openSource(path), solved->scenario()), tr("Load Your Plan"));
    });
}

void PlanView::priceOwnPlan()
{
    std::vector<Problem> problems = checkPlan(sheet_->solution()->scenario(), sheet_->plan());
    if (!hasErrors(problems))
        std::ranges::move(missedServiceLevels(sheet_->solution()->model(), sheet_->plan()),
                          std::back_inserter(problems));
    QString remarks;
    for (const Problem& problem : std::span(problems).first(std::min<std::size_t>(problems.size(), 3)))
        remarks += " " + toQt(problem.message);
    showMessage(*verdict_,
                (hasErrors(problems) ? tr("Your plan cannot be priced.") : tr("Pricing your plan…")) +
                    remarks,
                hasErrors(problems));
    if (hasErrors(problems))
        return;
    task().run(tr("Pricing your plan"), [this, solved = sheet_->solution(), own = sheet_->plan(),
                                         remarks](const Progress& progress) {
        const Model& model = solved->model();
        const Estimate extra = costDifference(model, solved->plan(), model, own, progress);
        return [=, this] {
            verdict_->setText(
                differenceSentence(solved->scenario(), extra, tr("Your plan"), tr("the solver's")) + remarks);
        };
    });
}

} // namespace stochtrans::ui
