#include "ui/inputs/consumers_page.h"

#include "core/presentation/qt_text.h"
#include "core/random/distribution.h"
#include "core/random/family.h"
#include "core/scenario/editing.h"
#include "core/scenario/plan.h"
#include "core/support/text.h"
#include "core/validation/validate.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/plot.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/sheet_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/messages.h"

#include <QItemSelectionModel>

#include <algorithm>
#include <vector>

namespace stochtrans::ui {

ConsumersPage::ConsumersPage(Document& document)
    : SheetPage(new ConsumersSheet(document, nullptr), tr("Consumers"), {}), document_(document),
      meetDemand_(new QCheckBox(tr("&Meet all demand"))), curve_(new ChartView(tr("Demand curve"))),
      caption_(plainLabel())
{
    meetDemand_->setObjectName("meetDemand");
    meetDemand_->setToolTip(tr(
        "The plain transport problem: demand is certain, and is met at least cost. It needs no penalties."));
    addControl(meetDemand_);
    connect(meetDemand_, &QCheckBox::clicked, this, &ConsumersPage::setMeetsDemand);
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

void ConsumersPage::setMeetsDemand(bool meets)
{
    view().finishEditing();
    const Scenario& before = document_.scenario();
    std::vector<double> means;
    int uncertain = 0;
    for (int j = 0; j < before.consumerCount() && meets; ++j) {
        const DistributionPointer demand = validDistribution(before, j);
        const Demand& own = before.consumers[j].demand;
        means.push_back(own.type == DemandType::Fixed ? own.value : demand ? demand->mean() : own.mean);
        uncertain += own.type != DemandType::Fixed && (!demand || !isCertain(*demand)) ? 1 : 0;
    }
    // A new scenario has nothing of the user's to lose.
    const bool isAgreed = uncertain == 0 || before.consumers == blankScenario().consumers ||
                          ask(this, tr("Fix each demand at its mean?"),
                              tr("Only certain demand can be met for sure. This replaces the distribution or "
                                 "history of %1; Undo brings it back.")
                                  .arg(toQt(counted(uncertain, "consumer"))),
                              {tr("&Fix at the Means"), tr("Cancel")}) == 0;
    if (isAgreed)
        document_.edit(tr("Meet all demand"), [&](Scenario& scenario) {
            scenario.meetDemand = meets;
            if (meets)
                meetAllDemand(scenario, means);
        });
    showSelected();
}

void ConsumersPage::showSelected()
{
    const bool meets = document_.scenario().meetDemand;
    meetDemand_->setChecked(meets);
    curve_->setVisible(!meets);
    caption_->setVisible(!meets);
    setHelp(meets ? tr("Demand is met at least cost, and suppliers keep what is left. If stock falls short, "
                       "all that can be used is shipped.")
                  : QString());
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
