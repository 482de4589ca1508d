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
        const QRectF range(option.rect.left() + 10, option.rect.bottom() - 3, option.rect.width() - 20, 2);
        const double x = range.left() + std::clamp(share, -0.1, 1.1) * range.width();
        painter->fillRect(range, translucent(colourOf(Hue::Blue, option.palette), 0.5));
        painter->fillRect(QRectF(x - 2, range.top() - 1, 4, 4), colourOf(Hue::Vermilion, option.palette));
    }
};

} // namespace

RiskView::RiskView()
    : sentence_(plainLabel()), histogram_(new ChartView(tr("Histogram of total cost"))),
      consumers_(new ReportView(tr("Consumer risk"))), range_(new RangeDelegate(consumers_))
{
    consumers_->putHeadingsOnTwoLines();
    column().addWidget(sentence_);
    QLineEdit* filter = filterEdit(tr("Filter the risk table by name"));
    connect(filter, &QLineEdit::textChanged, consumers_, &ReportView::setFilter);
    auto* table = new QWidget;
    auto* tableColumn = new QVBoxLayout(table);
    tableColumn->setContentsMargins(0, 0, 0, 0);
    tableColumn->addLayout(rowOf({new QLabel(tr("The worst served come first.")), filter}));
    tableColumn->addWidget(consumers_);
    column().addWidget(splitterOf(Qt::Vertical, histogram_, 2, table, 3), 1);
}

void RiskView::markRange()
{
    const std::vector<ReportColumn>& columns = consumers_->table().columns;
    const auto low = std::ranges::find(columns, QString("Demand 5%"), &ReportColumn::title);
    for (const int column : {1, 2})
        consumers_->setItemDelegateForColumn(
            column, low != columns.end() && column + 1 == low - columns.begin() ? range_ : nullptr);
}

void RiskView::present()
{
    sentence_->clear();
    histogram_->setPlot({});
    consumers_->setTable({});
    if (!study()->isPossible()) {
        sentence_->setText(tr("A plan that cannot be carried out has no risk to show."));
        return;
    }
    task().run(tr("Simulating outcomes"), [this, solved = study()](const Progress& progress) {
        return [this, solved, &risk = solved->risk(progress)] {
            sentence_->setText(riskSentence(solved->outline(), risk));
            histogram_->setPlot(riskPlot(solved->outline(), risk));
            consumers_->setTable(solved->isTotal()
                                     ? productRiskTable(solved->instance(), solved->totalRisk({}))
                                     : consumerRiskTable(solved->model(), solved->plan(), risk));
            markRange();
        };
    });
}

} // namespace stochtrans::ui
