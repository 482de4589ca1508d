#include "ui/results/plan_view.h"

#include "core/analysis/analysis.h"
#include "core/analysis/service.h"
#include "core/io/import/plan_import.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/scenario/plan.h"
#include "core/scenario/shared_limits.h"
#include "core/solver/products/solve_products.h"
#include "core/support/interrupt.h"
#include "core/validation/validate.h"
#include "ui/results/lock_delegate.h"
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

PlanView::PlanView(const Document& document)
    : sheet_(new PlanSheet(this)), matrix_(new SheetView(sheet_, tr("Plan"))),
      products_(new ReportView(tr("Products"))), upper_(new QStackedWidget),
      list_(new ReportView(tr("Shipments"))), filter_(lineEdit(tr("Filter the plan by name"))),
      verdict_(plainLabel()), wholeUnits_(new QCheckBox(tr("Whole units"))),
      load_(pushButton(tr("Load Your Plan…"), this, [this] { loadPlan(); })),
      switch_(pushButton({}, this, [this] { switchPlan(); })),
      lock_(matrix_->addAction(tr("Loc&k or Free Shipment")))
{
    filter_->setPlaceholderText(tr("Filter by name"));
    matrix_->setObjectName("planMatrix");
    verdict_->setObjectName("planVerdict");
    wholeUnits_->setObjectName("planInWholeUnits");
    wholeUnits_->setToolTip(tr("Solves again for the best plan that ships only whole numbers."));
    lock_->setObjectName("lock");
    lock_->setShortcut(Qt::CTRL | Qt::Key_L);
    matrix_->setItemDelegate(
        new LockDelegate(matrix_, [this](const QModelIndex& cell) { toggleLocks({cell}); }));
    upper_->addWidget(matrix_);
    upper_->addWidget(products_);
    column().addLayout(rowOf({filter_, wholeUnits_, load_, switch_}));
    column().addWidget(verdict_);
    column().addWidget(splitterOf(Qt::Vertical, upper_, 4, list_, 5), 1);
    setFocusProxy(matrix_);

    for (QAbstractItemModel* table : {matrix_->model(), products_->model()})
        connect(filter_, &QLineEdit::textChanged, static_cast<SheetModel*>(table), &SheetModel::setFilter);
    connect(sheet_, &PlanSheet::planChanged, this, &PlanView::showPlan);
    connect(sheet_, &PlanSheet::refused, this,
            [this](const QString& reason) { showMessage(*verdict_, reason, true); });
    connect(lock_, &QAction::triggered, this, [this] {
        matrix_->finishEditing();
        if (matrix_->isVisible())
            toggleLocks(matrix_->selectionModel()->selectedIndexes());
    });
    connect(products_, &ReportView::activated, this, [this](const QModelIndex& cell) {
        emit productChosen(cell.siblingAtColumn(0).data().toString());
    });
    connect(wholeUnits_, &QCheckBox::clicked, this, &PlanView::wholeUnitsRequested);
    connect(&document, &Document::shownChanged, this, [this, &document] {
        wholeUnits_->setChecked(document.scenario().wholeUnits);
        const Scenario& shown = *document.shown();
        wholeUnits_->setVisible(!shown.pack && (shown.products.empty() ||
                                                !std::ranges::all_of(shown.products, [](const Product& own) {
                                                    return own.pack.has_value();
                                                })));
    });
}

void PlanView::present()
{
    const bool isTotal = solution()->isTotal();
    upper_->setCurrentWidget(isTotal ? static_cast<QWidget*>(products_) : matrix_);
    setFocusProxy(upper_->currentWidget());
    load_->setVisible(!isTotal);
    switch_->setVisible(!isTotal);
    if (isTotal) {
        presentTotal();
        return;
    }
    sheet_->setSolution(solution());
    matrix_->fitColumns();
}

void PlanView::presentTotal()
{
    sheet_->undoStack().clear();
    products_->setTable(productTable(solution()->assortment(), solution()->total()));
    list_->setTable(shipmentTable(solution()->assortment(), solution()->total()));
    showMessage(*verdict_,
                tr("The worst served product comes first. Open one to see its plan and to lock shipments."),
                false);
}

void PlanView::toggleLocks(const QModelIndexList& cells)
{
    const Scenario& scenario = sheet_->solution()->scenario();
    std::vector<LockRequest> requests;
    bool areAllLocked = true;
    for (const QModelIndex& cell : cells)
        if (const QVariant lock = cell.data(PlanSheet::lockedRole); lock.isValid()) {
            const int i = sheet_->dataRow(cell.row());
            const int j = sheet_->dataColumn(cell.column());
            requests.push_back(
                {scenario.suppliers[i].name, scenario.consumers[j].name, sheet_->plan()(i, j)});
            areAllLocked =
                areAllLocked && lock.toBool() && sheet_->plan()(i, j) == sheet_->solution()->plan()(i, j);
        }
    for (LockRequest& request : areAllLocked ? requests : std::span<LockRequest>())
        request.quantity.reset();
    if (!requests.empty())
        emit locksRequested(requests);
}

void PlanView::priceLocks()
{
    showMessage(*verdict_, tr("Type over the plan to see its cost, or click a padlock to keep a shipment."),
                false);
    const Routes& routes = sheet_->solution()->scenario().routes;
    if (routes.locked.empty() && routes.minimum.empty())
        return;
    task().run(tr("Pricing the locks"), [this, solved = sheet_->solution()](const Progress& progress) {
        return [this, solved, &costs = solved->lockCosts(progress)] {
            sheet_->setLockCosts(costs.locks);
            if (!costs.locks.empty())
                verdict_->setText(lockSentence(solved->scenario(), costs));
        };
    });
}

std::string PlanView::productName() const
{
    const Solution& solved = *sheet_->solution();
    return solved.assortment().hasProducts() ? solved.snapshot()->products[solved.product()].name : "";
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
        own_[productName()] = {sheet_->solution()->snapshot(), sheet_->plan()};
    switch_->setText(isSolvers ? tr("Show Your Plan") : tr("Show the Solver's Plan"));
    switch_->setEnabled(own_.contains(productName()));
    list_->setTable(shipmentTable(sheet_->solution()->scenario(), sheet_->plan()));
    if (isSolvers)
        priceLocks();
    else
        priceOwnPlan();
}

void PlanView::switchPlan()
{
    const auto own = own_.find(productName());
    sheet_->replacePlan(
        sheet_->isSolvers() && own != own_.end()
            ? carryOver(*own->second.first, own->second.second, sheet_->solution()->scenario())
            : sheet_->solution()->plan(),
        switch_->text());
}

void PlanView::loadPlan()
{
    const SolutionPointer solved = solution();
    const QString path = solved && !solved->isTotal()
                             ? askOpenPaths(this, tr("Load Your Plan"), tableFileFilter(), false).value(0)
                             : QString();
    if (path.isEmpty() || solved != solution())
        return;
    attempt(this, tr("The plan was not loaded"), [&] {
        sheet_->replacePlan(importPlan(openSource(path), *solved->snapshot(), solved->product()),
                            tr("Load Your Plan"));
    });
}

void PlanView::priceOwnPlan()
{
    std::vector<Problem> problems = checkPlan(sheet_->solution()->scenario(), sheet_->plan());
    if (const Solution& solved = *sheet_->solution(); !solved.snapshot()->limits.empty()) {
        std::vector<Plan> plans = plansOf(solved.total());
        plans[solved.product()] = sheet_->plan();
        std::ranges::move(checkLoads(*solved.snapshot(), plans), std::back_inserter(problems));
    }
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
