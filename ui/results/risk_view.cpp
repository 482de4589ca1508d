#include "ui/results/risk_view.h"

#include "core/presentation/analysis_tables.h"
#include "core/presentation/product_report.h"
#include "core/presentation/sentences.h"
#include "core/support/interrupt.h"
#include "ui/charts/distribution_plots.h"
#include "ui/tables/cell_delegate.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QPainter>
#include <QStyleOptionViewItem>
#include <Qt>

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// Draws, under the delivery, where it lies in the range of demand that the next two columns give.
class RangeDelegate final : public CellDelegate {
public:
    using CellDelegate::CellDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        CellDelegate::paint(painter, option, index);
        const auto at = [&](int offset) {
            return index.siblingAtColumn(index.column() + offset).data(SheetModel::sortRole).toDouble();
        };
        const double onHand = index.column() > 1 ? at(-1) : 0;
        const double share = at(2) > at(1) ? (onHand + at(0) - at(1)) / (at(2) - at(1)) : 0.5;
        const QRectF range(option.rect.left() + 10, option.rect.bottom() - 5, option.rect.width() - 20, 2);
        const double x = range.left() + std::clamp(share, -0.1, 1.1) * range.width();
        painter->fillRect(range, translucent(colourOf(Hue::Blue, option.palette), 0.5));
        painter->fillRect(QRectF(x - 2, range.top() - 2, 4, 6), colourOf(Hue::Vermilion, option.palette));
    }
};

} // namespace

RiskView::RiskView()
    : sentence_(plainLabel()), histogram_(new ChartView(tr("Histogram of total cost"))),
      consumers_(new ReportView(tr("Consumer risk"))), range_(new RangeDelegate(consumers_))
{
    consumers_->putIntervalsBelow();
    column().addWidget(sentence_);
    column().addWidget(splitterOf(Qt::Vertical, histogram_, 1, consumers_, 1), 1);
}

void RiskView::present()
{
    sentence_->clear();
    histogram_->setPlot({});
    consumers_->setTable({});
    if (const OwnPlan* own = solution()->own(); own != nullptr && !own->isPossible()) {
        sentence_->setText(tr("A plan that cannot be carried out has no risk to show."));
        return;
    }
    // The deliveries follow the name, and any stock on hand.
    const int deliveries = solution()->isTotal() ? 0 : hasStockOnHand(solution()->scenario()) ? 2 : 1;
    for (const int column : {1, 2})
        consumers_->setItemDelegateForColumn(column, column == deliveries ? range_ : nullptr);
    task().run(tr("Simulating outcomes"), [this, solved = solution()](const Progress& progress) {
        return [this, solved, &risk = solved->risk(progress)] {
            sentence_->setText(riskSentence(solved->scenario(), risk));
            histogram_->setPlot(riskPlot(solved->scenario(), risk));
            consumers_->setTable(solved->isTotal()
                                     ? productRiskTable(solved->scenario(), solved->totalRisk({}))
                                     : consumerRiskTable(solved->scenario(), risk));
        };
    });
}

} // namespace stochtrans::ui
