#include "ui/inputs/consumers_page.h"

#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/random/distribution.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/validate.h"
#include "ui/charts/distribution_plots.h"
#include "ui/charts/forecast_plots.h"
#include "ui/charts/plot.h"
#include "ui/tables/consumers_sheet.h"
#include "ui/tables/sheet_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/messages.h"

#include <QItemSelectionModel>

#include <algorithm>
#include <vector>

namespace stochtrans::ui {

ConsumersPage::ConsumersPage(Document& document, const LiveForecast& forecast)
    : SheetPage(new ConsumersSheet(document, nullptr, &forecast), tr("Consumers")), forecast_(forecast),
      meetDemand_(new QCheckBox(tr("&Meet all demand"))), curve_(new ChartView(tr("Demand curve"))),
      caption_(plainLabel())
{
    meetDemand_->setObjectName("meetDemand");
    meetDemand_->setToolTip(tr(
        "The plain transport problem: demand is certain, and is met at least cost. It needs no penalties."));
    addControl(meetDemand_);
    connect(meetDemand_, &QCheckBox::clicked, this, &ConsumersPage::setMeetsDemand);
    addBelow(curve_);
    addBelow(caption_);
    connect(&document, &Document::shownChanged, this, &ConsumersPage::showSelected);
    connect(&forecast, &LiveForecast::changed, this, &ConsumersPage::showSelected);
    connect(view().selectionModel(), &QItemSelectionModel::currentChanged, this,
            &ConsumersPage::showSelected);
    connect(&view(), &SheetView::typing, this, &ConsumersPage::showTyped);
    showSelected();
}

void ConsumersPage::setStudy(StudyPointer study, bool isOutOfDate)
{
    if (std::exchange(isOutOfDate_, isOutOfDate) == isOutOfDate &&
        (study && study_ ? study->isSameAs(*study_) : study == study_))
        return;
    study_ = std::move(study);
    showSelected();
}

void ConsumersPage::setMeetsDemand(bool meets)
{
    view().finishEditing();
    const ProductView before = document().shown();
    std::vector<double> means;
    int uncertain = 0;
    for (int j = 0; j < before.consumerCount() && meets; ++j) {
        const DistributionPointer forecast = forecast_.demandOf(j);
        const DistributionPointer demand = forecast ? forecast : validDistribution(before, j);
        const Demand& own = before.needs[j].demand;
        means.push_back(own.type == DemandType::Fixed ? own.value : demand ? demand->mean() : own.mean);
        uncertain += own.type != DemandType::Fixed && (!demand || !isCertain(*demand)) ? 1 : 0;
    }
    // A new scenario has nothing of the user's to lose.
    const bool isAgreed = uncertain == 0 ||
                          std::ranges::equal(before.needs, blankProject().products.front().needs) ||
                          ask(this, tr("Fix each demand at its mean?"),
                              tr("Only certain demand can be met for sure. This replaces the distribution or "
                                 "forecast of %1. Any records are kept.")
                                  .arg(toQt(counted(uncertain, "consumer"))),
                              {tr("&Fix at the Means"), tr("Cancel")}) == 0;
    if (isAgreed)
        document().edit(tr("Meet all demand"), [&](Project& project) {
            project.meetDemand = meets;
            if (meets)
                meetAllDemand(project, sheet().product(), means);
        });
    showSelected();
}

void ConsumersPage::showSelected()
{
    const bool meets = document().project().meetDemand;
    meetDemand_->setChecked(meets);
    curve_->setVisible(!meets);
    setStretch(curve_, document().shown().awaitsForecast ? 3 : 2);
    caption_->setVisible(!meets);
    setHelp(meets ? tr("Demand is met at least cost, and suppliers keep what is left. If stock falls short, "
                       "all that can be used is shipped.")
                  : QString());
    if (sheet().rowCount() == 0) {
        curve_->setPlot({});
        caption_->clear();
    } else if (const int row = sheet().dataRow(std::max(0, view().currentIndex().row()));
               isForecast(sheet().productView(), row)) {
        showForecast(row);
    } else {
        showDemand(sheet().productView(), row);
    }
}

void ConsumersPage::showTyped(const QModelIndex& index, const QString& text)
{
    if (!index.isValid() || isForecast(sheet().productView(), sheet().dataRow(index.row()))) {
        showSelected();
        return;
    }
    const Project alone = static_cast<ConsumersSheet&>(sheet()).preview(
        sheet().dataRow(index.row()), sheet().dataColumn(index.column()), text);
    showDemand(viewOf(alone, 0), 0);
}

std::optional<DeliveryMark> ConsumersPage::deliveredTo(const Site& consumer) const
{
    // The delivery of another day says nothing about this one.
    if (!study_ || study_->isTotal() || plannedDate(*study_->snapshot()) != plannedDate(document().project()))
        return std::nullopt;
    const auto solved = matchByName(study_->outline().consumers, {consumer}).front();
    if (!solved)
        return std::nullopt;
    const ProductView& product = study_->model().product();
    const double onHand = product.needs[*solved].onHand;
    return DeliveryMark{deliveries(product, study_->plan())[*solved] + onHand, onHand > 0,
                        study_->own() != nullptr, isOutOfDate_};
}

void ConsumersPage::showForecast(int consumer)
{
    const Site& own = sheet().project().consumers[consumer];
    const DistributionPointer demand = forecast_.demandOf(consumer);
    if (!demand) {
        curve_->setPlot({.title = toQt(own.name),
                         .placeholder = hasErrors(document().problems())
                                            ? tr("The forecast appears when the errors are mended.")
                                            : tr("Forecasting…")});
        caption_->setText("\n");
        return;
    }
    const Forecaster& forecaster = forecast_.current()->forecaster;
    const auto [track, reasons] = forecaster.explainedTrack(consumer);
    curve_->setPlot(salesPlot(toQt(own.name), forecaster.timeline(), track, deliveredTo(own)));
    caption_->setText(percentileText(*demand) + "\n" + reasonsSentence(forecaster.timeline(), reasons));
}

void ConsumersPage::showDemand(const ProductView& product, int consumer)
{
    const Site& own = product.outline.consumers[consumer];
    const DistributionPointer demand = validDistribution(product, consumer);
    curve_->setPlot(demand ? demandPlot(toQt(own.name), demand, deliveredTo(own))
                           : Plot{.title = toQt(own.name),
                                  .placeholder = tr("The curve appears when the parameters are valid.")});
    caption_->setText((demand ? percentileText(*demand) : QString()) + "\n" +
                      toQt(familyOf(product.needs[consumer].demand.type).help));
}

} // namespace stochtrans::ui
