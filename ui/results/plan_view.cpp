#include "ui/results/plan_view.h"

#include "core/io/import/plan_import.h"
#include "core/presentation/product_report.h"
#include "core/presentation/sentences.h"
#include "ui/tables/cell_delegate.h"
#include "ui/tables/sticky_totals.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QScrollBar>

namespace stochtrans::ui {
namespace {

/// A plan uses about as many routes as it has sites, so beyond this a matrix is mostly empty and out of
/// sight.
bool isLarge(const Plan& plan)
{
    constexpr int mostSites = 12;
    return std::max(plan.rows(), plan.columns()) > mostSites;
}

/// Among those that are shown. Whole units mean nothing to the others.
bool hasProductWithoutPack(const Project& project, std::optional<int> shown)
{
    const auto lacksPack = [&](const ProductInput& own) { return !own.pack && !project.pack; };
    return shown ? lacksPack(project.products[*shown]) : std::ranges::any_of(project.products, lacksPack);
}

QRect padlockIn(const QStyleOptionViewItem& option)
{
    return {option.rect.topLeft(), QSize(option.fontMetrics.height() + 2, option.rect.height())};
}

/// Marks the corner of each shipment that was typed. Draws a padlock in each that is locked, and an open one
/// where the pointer or the cursor is.
class ShipmentDelegate final : public CellDelegate {
public:
    /// `onClick` takes the cell whose padlock was clicked.
    ShipmentDelegate(SheetView* view, std::function<void(const QModelIndex&)> onClick)
        : CellDelegate(view), onClick_(std::move(onClick))
    {
        view->viewport()->setAttribute(Qt::WA_Hover);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        QStyleOptionViewItem plain = option;
        plain.state &= ~QStyle::State_MouseOver;
        CellDelegate::paint(painter, plain, index);
        if (index.data(PlanSheet::typedRole).toBool()) {
            constexpr int side = 8;
            const QPoint corner = option.rect.topRight() + QPoint(1, 0);
            QPainterPath mark;
            mark.addPolygon(QPolygon{corner, corner - QPoint(side, 0), corner + QPoint(0, side)});
            painter->fillPath(mark, colourOf(Hue::Vermilion, option.palette));
        }
        const QVariant lock = index.data(PlanSheet::lockedRole);
        if (!lock.isValid() ||
            !(lock.toBool() || option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)))
            return;
        painter->save();
        painter->setOpacity(lock.toBool() ? 1 : 0.6);
        (lock.toBool() ? locked_ : unlocked_).paint(painter, padlockIn(option).adjusted(2, 2, -2, -2));
        painter->restore();
    }

private:
    bool editorEvent(QEvent* event, QAbstractItemModel* /*model*/, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override
    {
        if (event->type() != QEvent::MouseButtonRelease || !index.data(PlanSheet::lockedRole).isValid())
            return false;
        const auto* click = static_cast<QMouseEvent*>(event);
        const bool isHit =
            click->button() == Qt::LeftButton && padlockIn(option).contains(click->position().toPoint());
        if (isHit)
            onClick_(index);
        return isHit;
    }

    std::function<void(const QModelIndex&)> onClick_;
    QIcon locked_ = lineIcon("locked");
    QIcon unlocked_ = lineIcon("unlocked");
};

} // namespace

PlanView::PlanView(const Document& document, Answer& answer)
    : answer_(answer), matrix_(new PlanMatrix(this)), list_(new ShipmentList(this)),
      matrixView_(new SheetView(matrix_, tr("Plan"))), listView_(new SheetView(list_, tr("Shipments"))),
      products_(new ReportView(tr("Products"))),
      tables_(splitterOf(Qt::Vertical, matrixView_, 1, listView_, 1)),
      filter_(filterEdit(tr("Filter the plan by name"))), verdict_(plainLabel()),
      wholeUnits_(new QCheckBox(tr("Whole units"))),
      load_(pushButton(tr("Load Your Plan…"), this, [this] { loadPlan(); })),
      layout_(pushButton({}, this,
                         [this] {
                             prefersMatrix_ = !prefersMatrix_;
                             showTables();
                         })),
      lock_(new QAction(tr("Loc&k or Free Shipment"), this))
{
    matrixView_->setObjectName("planMatrix");
    listView_->setObjectName("planList");
    layout_->setObjectName("planLayout");
    verdict_->setObjectName("planVerdict");
    wholeUnits_->setObjectName("planInWholeUnits");
    wholeUnits_->setToolTip(tr("Solves again for the best plan that ships only whole numbers."));
    lock_->setObjectName("lock");
    lock_->setShortcut(Qt::CTRL | Qt::Key_L);
    listView_->verticalHeader()->hide();
    listView_->setShowGrid(false);
    new StickyTotals(matrixView_, *matrix_);
    setUp(*matrix_, *matrixView_);
    setUp(*list_, *listView_);
    tables_->insertWidget(0, products_);
    tables_->setStretchFactor(2, 1);
    column().addLayout(rowOf({filter_, layout_, wholeUnits_, load_}));
    column().addWidget(verdict_);
    column().addWidget(tables_, 1);

    connect(filter_, &QLineEdit::textChanged, products_, &ReportView::setFilter);
    connect(lock_, &QAction::triggered, this, [this] {
        finishEditing();
        if (listView_->hasFocus() || (listView_->isVisible() && !matrixView_->isVisible()))
            toggleLocks(*list_, listView_->selectionModel()->selectedIndexes());
        else if (matrixView_->isVisible())
            toggleLocks(*matrix_, matrixView_->selectionModel()->selectedIndexes());
    });
    connect(products_, &ReportView::activated, this, [this](const QModelIndex& cell) {
        emit productChosen(cell.siblingAtColumn(0).data().toString());
    });
    connect(wholeUnits_, &QCheckBox::clicked, this, &PlanView::wholeUnitsRequested);
    connect(&document, &Document::shownChanged, this, [this, &document] {
        const Project& project = document.project();
        wholeUnits_->setChecked(project.wholeUnits);
        wholeUnits_->setVisible(hasProductWithoutPack(project, document.product()));
    });
}

void PlanView::setUp(PlanSheet& sheet, SheetView& view)
{
    view.setItemDelegate(
        new ShipmentDelegate(&view, [this, &sheet](const QModelIndex& cell) { toggleLocks(sheet, {cell}); }));
    view.addAction(lock_);
    connect(filter_, &QLineEdit::textChanged, &sheet, &SheetModel::setFilter);
    connect(&sheet, &PlanSheet::typed, &answer_, &Answer::type);
    connect(&sheet, &PlanSheet::refused, this,
            [this](const QString& reason) { showMessage(*verdict_, reason, true); });
}

void PlanView::finishEditing()
{
    for (SheetView* view : {matrixView_, listView_})
        view->finishEditing();
}

void PlanView::present()
{
    if (study()->isTotal())
        products_->setTable(productTable(*study()));
    else
        matrix_->setStudy(study());
    list_->setStudy(study());
    showTables();
    explain();
}

void PlanView::showTables()
{
    const bool isTotal = study()->isTotal();
    const bool showsOne = !isTotal && isLarge(study()->plan());
    const bool showsMatrix = !isTotal && (!showsOne || prefersMatrix_);
    products_->setVisible(isTotal);
    matrixView_->setVisible(showsMatrix);
    listView_->setVisible(!showsOne || !prefersMatrix_);
    load_->setVisible(!isTotal);
    layout_->setVisible(showsOne);
    layout_->setText(prefersMatrix_ ? tr("Show List") : tr("Show Matrix"));
    setFocusProxy(isTotal ? products_ : showsMatrix ? matrixView_ : listView_);

    // The upper table gets the room that its rows need, up to three fifths.
    const SheetView& upper = isTotal ? *products_ : *matrixView_;
    const int rows = isTotal ? study()->instance().size() : study()->plan().rows() + 1;
    const int needed = (rows + 1) * upper.verticalHeader()->defaultSectionSize() +
                       upper.horizontalScrollBar()->sizeHint().height() + 4;
    const int share = std::min(needed, height() * 3 / 5);
    if (std::exchange(upperRows_, isTotal ? -rows : rows) != (isTotal ? -rows : rows))
        tables_->setSizes({share, share, height() - share});
}

void PlanView::toggleLocks(const PlanSheet& sheet, const QModelIndexList& cells)
{
    std::vector<Lock> locks;
    bool areAllLocked = true;
    for (const QModelIndex& cell : cells)
        if (const std::optional<Shipment> own = sheet.shipmentAt(cell);
            own && cell.data(PlanSheet::lockedRole).isValid()) {
            locks.push_back({own->supplier, own->consumer, own->quantity});
            areAllLocked = areAllLocked && cell.data(PlanSheet::lockedRole).toBool();
        }
    for (Lock& lock : areAllLocked ? locks : std::span<Lock>())
        lock.quantity.reset();
    if (!locks.empty())
        emit locksRequested(locks);
}

void PlanView::explain()
{

    showMessage(
        *verdict_,
        study()->isTotal() ? tr("The worst served product comes first. Open one to change its plan.")
        : study()->isOwn()
            ? tr("What you typed is marked. Click its padlock to have the solver plan the rest around it.")
            : tr("Type over a shipment to make a plan of your own, or click a padlock to keep it."),
        false);
    if (study()->isOwn() || study()->isTotal() || !hasMinimums(study()->model().product()))
        return;
    task().run(tr("Pricing the locks"), [this, solved = study()](const Progress& progress) {
        return [this, solved, &costs = solved->lockCosts(progress)] {
            matrix_->setLockCosts(costs.locks);
            list_->setLockCosts(costs.locks);
            if (!costs.locks.empty())
                verdict_->setText(lockSentence(solved->outline(), costs));
        };
    });
}

void PlanView::loadPlan()
{
    const StudyPointer solved = study();
    const QString path = solved && !solved->isTotal()
                             ? askOpenPaths(this, tr("Load Your Plan"), tableFileFilter(), false).value(0)
                             : QString();
    if (path.isEmpty() || !study() || study()->snapshot() != solved->snapshot())
        return;
    attempt(this, tr("The plan was not loaded"), [&] {
        answer_.replaceOwn(importPlan(openSource(path), *solved->snapshot(), solved->product()),
                           tr("Load Your Plan"));
    });
}

} // namespace stochtrans::ui
