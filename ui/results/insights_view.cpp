#include "ui/results/insights_view.h"

#include "core/analysis/information_value.h"
#include "core/presentation/report_table.h"
#include "core/presentation/sentences.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"

#include <QHBoxLayout>

#include <algorithm>

namespace stochtrans::ui {

InsightsView::InsightsView()
    : sentences_(plainLabel()), bars_(new BarList(tr("Costs of other ways to plan"))),
      choice_(choiceBox(tr("What to change"))), explanation_(plainLabel()),
      table_(new ReportView(tr("Marginal values")))
{
    table_->setPlaceholder(tr("There are none."));
    connect(choice_, &QComboBox::currentIndexChanged, this, &InsightsView::showTable);
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QHBoxLayout* row = rowOf({choice_});
    row->addWidget(explanation_, 1);
    column().addWidget(sentences_);
    column().addWidget(bars_);
    column().addSpacing(10);
    column().addLayout(row);
    column().addWidget(table_, 1);
}

void InsightsView::showTable(int index)
{
    explanation_->setText(index < 0 ? QString() : tables_[index].explanation);
    table_->setTable(index < 0 ? ReportTable() : tables_[index].table);
}

void InsightsView::present()
{
    const int chosen = std::max(0, choice_->currentIndex());
    sentences_->clear();
    bars_->setBars({}, {});
    choice_->clear();
    task().run(tr("Working out values"), [this, chosen, solved = solution()](const Progress& progress) {
        const InformationValue value = solved->informationValue(progress.part(0, 0.8));
        const auto tables =
            marginalTables(solved->scenario(), solved->plan(), solved->marginals(progress.part(0.8, 1)));
        return [=, this] {
            sentences_->setText(vssSentence(solved->scenario(), value) + "\n\n" +
                                evpiSentence(solved->scenario(), value));
            bars_->setBars(informationBars(value), solved->scenario().currency);
            tables_ = tables;
            for (const TitledTable& titled : tables_)
                choice_->addItem(QStringLiteral("%1 (%L2)").arg(titled.title).arg(titled.table.rowCount));
            choice_->setCurrentIndex(chosen);
        };
    });
}

} // namespace stochtrans::ui
