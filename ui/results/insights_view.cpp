#include "ui/results/insights_view.h"

#include "core/analysis/information_value.h"
#include "core/presentation/report_table.h"
#include "core/presentation/sentences.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"

namespace stochtrans::ui {

InsightsView::InsightsView()
    : sentences_(plainLabel()), bars_(new BarList(tr("Costs of other ways to plan"))),
      tables_(new TableChooser(tr("What to change"), tr("Marginal values")))
{
    column().addWidget(sentences_);
    column().addWidget(bars_);
    column().addSpacing(10);
    column().addWidget(tables_, 1);
}

void InsightsView::present()
{
    sentences_->clear();
    bars_->setBars({}, {});
    tables_->setTables({});
    task().run(tr("Working out values"), [this, solved = solution()](const Progress& progress) {
        const InformationValue value = solved->informationValue(progress.part(0, 0.8));
        const auto tables =
            marginalTables(solved->scenario(), solved->plan(), solved->marginals(progress.part(0.8, 1)));
        return [=, this] {
            sentences_->setText(vssSentence(solved->scenario(), value) + "\n\n" +
                                evpiSentence(solved->scenario(), value));
            bars_->setBars(informationBars(value), solved->scenario().currency);
            tables_->setTables(tables);
        };
    });
}

} // namespace stochtrans::ui
