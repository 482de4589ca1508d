#include "ui/results/compare_view.h"

#include "core/analysis/analysis.h"
#include "core/analysis/differences.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/report_table.h"
#include "core/presentation/sentences.h"
#include "core/scenario/editing.h"
#include "core/solver/products/solve_products.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <Qt>

namespace stochtrans::ui {
namespace {

ReportTable inputChangeTable(const Solution& before, const Solution& after)
{
    ReportRows rows;
    for (const InputChange& change : inputChanges(*before.snapshot(), *after.snapshot()))
        rows.push_back({toQt(change.what), toQt(change.before), toQt(change.after)});
    return tableOfRows({{"Input", textStyle}, {"Before", textStyle}, {"After", textStyle}}, std::move(rows));
}

ReportTable planChangeTable(const Solution& before, const Solution& after)
{
    const bool hasProducts = after.assortment().hasProducts();
    const Plan none(before.snapshot()->supplierCount(), before.snapshot()->consumerCount());
    ReportRows rows;
    for (int product = 0;
         const std::optional<int> origin : matchProducts(*before.snapshot(), *after.snapshot())) {
        for (const ShipmentChange& change :
             planChanges(*before.snapshot(), origin ? resultOf(before.total(), *origin).plan : none,
                         *after.snapshot(), resultOf(after.total(), product).plan))
            rows.push_back({toQt(change.supplier), toQt(change.consumer), change.before, change.after,
                            change.after - change.before,
                            hasProducts ? toQt(after.snapshot()->products[product].name) : QString()});
        ++product;
    }
    std::ranges::stable_sort(rows, std::greater(), [](const std::vector<ReportCell>& row) {
        return std::abs(std::get<double>(row[4]));
    });
    std::vector<ReportColumn> columns{
        {"Supplier", textStyle}, {"Consumer", textStyle}, {"Before"}, {"After"}, {"Change"}};
    if (hasProducts)
        columns.push_back({"Product", textStyle});
    return tableOfRows(std::move(columns), std::move(rows));
}

} // namespace

CompareView::CompareView()
    : before_(choiceBox(tr("Result before"), {tr("Latest result")})),
      after_(choiceBox(tr("Result after"), {tr("Latest result")})), sentence_(plainLabel()),
      costs_(new BarList(tr("Costs of the two results"))), inputs_(new ReportView(tr("Changed inputs"))),
      shipments_(new ReportView(tr("Changed shipments")))
{
    inputs_->setPlaceholder(tr("No input differs."));
    shipments_->setPlaceholder(tr("No shipment differs."));
    column().insertLayout(0, rowOf({before_, new QLabel("→"), after_, nullptr,
                                    pushButton(tr("Pin Latest Result"), this, [this] { pin(); })}));
    column().addWidget(sentence_);
    column().addWidget(costs_);
    column().addWidget(splitterOf(Qt::Vertical, inputs_, 1, shipments_, 2), 1);
    for (QComboBox* box : {before_, after_}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(box, &QComboBox::activated, this, &CompareView::present);
    }
}

void CompareView::pin()
{
    if (!solution())
        return;
    pinned_.push_back(solution());
    const QString name =
        tr("Pin %1: %2").arg(pinned_.size()).arg(figure(solution()->total().expectedCost.value));
    before_->addItem(name);
    after_->addItem(name);
    before_->setCurrentIndex(before_->count() - 1);
    present();
}

SolutionPointer CompareView::chosen(const QComboBox& box) const
{
    return box.currentIndex() == 0 ? solution() : pinned_[box.currentIndex() - 1];
}

void CompareView::present()
{
    const SolutionPointer before = chosen(*before_);
    const SolutionPointer after = chosen(*after_);
    task().cancel();
    inputs_->setTable({});
    shipments_->setTable({});
    costs_->setBars({{tr("Before"), before->total().expectedCost, Hue::Orange},
                     {tr("After"), after->total().expectedCost, Hue::Blue}},
                    after->scenario().currency);
    const bool isSame = &before->total() == &after->total();
    sentence_->setText(isSame ? tr("Pin a result, change the inputs and solve again to see what differs.")
                              : QString());
    if (isSame)
        return;
    task().run(tr("Comparing"), [=, this](const Progress& progress) {
        const Estimate change = costDifference(before->assortment(), before->total(), after->assortment(),
                                               after->total(), progress);
        return [=, this, inputs = inputChangeTable(*before, *after),
                shipments = planChangeTable(*before, *after)] {
            sentence_->setText(
                differenceSentence(after->scenario(), change, tr("The plan after"), tr("the plan before")));
            inputs_->setTable(inputs);
            shipments_->setTable(shipments);
        };
    });
}

} // namespace stochtrans::ui
