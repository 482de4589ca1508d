#include "ui/results/insights_view.h"

#include "core/analysis/information_value.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"

namespace stochtrans::ui {

InsightsView::InsightsView()
    : ResultView(Subject::SolversPlan), sentences_(plainLabel()),
      bars_(new BarList(tr("Costs of other ways to plan"))),
      tables_(new TableChooser(tr("What to change"), tr("Marginal values")))
{
    sentences_->setObjectName("insights");
    column().addWidget(sentences_);
    column().addWidget(bars_);
    column().addSpacing(10);
    column().addWidget(tables_, 1);
}

void InsightsView::present()
{
    sentences_->clear();
    bars_->setBars({}, {});
    const std::optional<std::string_view> refusal = study()->whyNot(Job::Insights);
    std::vector<TitledTable> limits;
    if (!study()->instance().limits().empty())
        limits.push_back(limitTable(*study()));
    const bool hasValues = !refusal && !study()->isTotal();
    bars_->setVisible(hasValues);
    if (!hasValues) {
        sentences_->setText(refusal ? toQt(*refusal)
                                    : tr("Choose a product to see what planning for uncertainty, foresight "
                                         "and more stock are worth for it."));
        tables_->setTables(limits.empty()
                               ? std::vector{TitledTable{tr("Products"), tr("The worst served comes first."),
                                                         productTable(*study())}}
                               : limits);
        return;
    }
    tables_->setTables({});
    task().run(tr("Working out values"), [this, solved = study(), limits](const Progress& progress) {
        const InformationValue value = solved->informationValue(progress.part(0, 0.8));
        auto tables =
            marginalTables(solved->model(), solved->plan(), solved->marginals(progress.part(0.8, 1)));
        tables.insert(tables.end(), limits.begin(), limits.end());
        return [=, this] {
            sentences_->setText(vssSentence(solved->model(), value) + "\n\n" +
                                evpiSentence(solved->outline(), value));
            bars_->setBars(informationBars(value), solved->outline().currency);
            tables_->setTables(tables);
        };
    });
}

} // namespace stochtrans::ui
