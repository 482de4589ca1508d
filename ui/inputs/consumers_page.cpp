#include "ui/inputs/consumers_page.h"

#include "core/presentation/qt_text.h"
#include "core/random/distribution.h"
#include "core/random/family.h"
#include "core/scenario/editing.h"
#include "core/scenario/plan.h"
#include "core/validation/validate.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/plot.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/sheet_view.h"
#include "ui/widgets/controls.h"

#include <QItemSelectionModel>

#include <algorithm>

namespace stochtrans::ui {

ConsumersPage::ConsumersPage(Document& document)
    : SheetPage(new ConsumersSheet(document, nullptr), tr("Consumers"), {}),
      curve_(new ChartView(tr("Demand curve"))), caption_(plainLabel())
{
    addBelow(curve_, 2);
    addBelow(caption_);
    connect(&document, &Document::changed, this, &ConsumersPage::showSelected);
    connect(view().selectionModel(), &QItemSelectionModel::currentChanged, this,
            &ConsumersPage::showSelected);
    connect(&view(), &SheetView::typing, this, &ConsumersPage::showTyped);
    showSelected();
}

void ConsumersPage::setSolution(SolutionPointer solution)
{
    solution_ = std::move(solution);
    showSelected();
}

void ConsumersPage::showSelected()
{
    if (sheet().rowCount() > 0) {
        showDemand(sheet().scenario(), sheet().dataRow(std::max(0, view().currentIndex().row())));
    } else {
        curve_->setPlot({});
        caption_->clear();
    }
}

void ConsumersPage::showTyped(const QModelIndex& index, const QString& text)
{
    if (index.isValid())
        showDemand(static_cast<ConsumersSheet&>(sheet()).preview(sheet().dataRow(index.row()),
                                                                 sheet().dataColumn(index.column()), text),
                   0);
    else
        showSelected();
}

void ConsumersPage::showDemand(const Scenario& scenario, int consumer)
{
    const Consumer& own = scenario.consumers[consumer];
    const DistributionPointer demand = validDistribution(scenario, consumer);
    std::optional<double> delivered;
    if (solution_)
        if (const auto solved = matchByName(solution_->scenario().consumers, {own}).front())
            delivered = deliveries(solution_->scenario(), solution_->plan())[*solved];
    curve_->setPlot(demand ? demandPlot(toQt(own.name), demand, delivered)
                           : Plot{.title = toQt(own.name),
                                  .placeholder = tr("The curve appears when the parameters are valid.")});
    caption_->setText((demand ? percentileText(*demand) : QString()) + "\n" +
                      toQt(familyOf(own.demand.type).help));
}

} // namespace stochtrans::ui
