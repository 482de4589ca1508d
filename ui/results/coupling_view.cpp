#include "ui/results/coupling_view.h"

#include "core/presentation/sentences.h"
#include "ui/widgets/controls.h"

namespace stochtrans::ui {

CouplingView::CouplingView()
    : ResultView(Subject::SolversPlan), sentence_(plainLabel()),
      tables_(new TableChooser(tr("Kind of help"), tr("Help through links")))
{
    sentence_->setObjectName("linkSaving");
    column().addWidget(sentence_);
    column().addSpacing(10);
    column().addWidget(tables_, 1);
}

void CouplingView::present()
{
    sentence_->clear();
    tables_->setTables({});
    if (study()->isTotal()) {
        sentence_->setText(tr("Choose a product to see what its links do."));
        return;
    }
    task().run(tr("Following the links"), [this, solved = study()](const Progress& progress) {
        const std::optional<LinkValue>& value = solved->linkValue(progress);
        const QString sentence = value ? linksSentence(solved->outline(), *value)
                                       : tr("This plan was made without links. Press Solve (F5).");
        return [this, sentence,
                tables = value ? linkTables(solved->outline(), *value) : std::vector<TitledTable>()] {
            sentence_->setText(sentence);
            tables_->setTables(tables);
        };
    });
}

} // namespace stochtrans::ui
