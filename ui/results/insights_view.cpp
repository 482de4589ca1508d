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
    bars_->setVisible(study()->hasInformationValue());
    if (!study()->hasInformationValue()) {
        sentences_->setText(tr("Choose a product to see what planning for uncertainty, foresight and more "
                               "stock are worth for it."));
        tables_->setTables({{tr("Products"), tr("The worst served comes first."), productTable(*study())}});
        return;
    }
    std::vector<TitledTable> limits;
    if (!study()->instance().limits().empty())
        limits.push_back(limitTable(*study()));
    tables_->setTables(limits);
    task().run(tr("Working out values"), [this, solved = study(), limits](const Progress& progress) {
        const InformationValue value = solved->informationValue(progress.part(0, 0.8));
        QStringList sentences{vssSentence(*solved, value), evpiSentence(solved->outline(), value)};
        std::vector<TitledTable> tables;
        if (const std::optional<std::string_view> refusal = solved->whyNot(Job::MarginalValues))
            sentences << toQt(*refusal);
        else if (!solved->isTotal())
            tables =
                marginalTables(solved->model(), solved->plan(), solved->marginals(progress.part(0.8, 1)));
        tables.insert(tables.end(), limits.begin(), limits.end());
        return [=, this] {
            sentences_->setText(sentences.join("\n\n"));
            bars_->setBars(informationBars(value), solved->outline().currency);
            tables_->setTables(tables);
        };
    });
}

} // namespace stochtrans::ui
