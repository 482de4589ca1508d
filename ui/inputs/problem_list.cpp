#include "ui/inputs/problem_list.h"

#include "core/presentation/qt_text.h"
#include "core/validation/validate.h"
#include "ui/widgets/controls.h"

#include <QListWidgetItem>
#include <QStyle>
#include <Qt>

#include <algorithm>
#include <array>

namespace stochtrans::ui {

ProblemList::ProblemList(Document& document)
    : document_(document), list_(new QListWidget), remedy_(pushButton({}, this, [this] { repair(); })),
      task_(new TaskBar)
{
    list_->setAccessibleName(tr("Problems"));
    list_->setWordWrap(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setLayout(rowOf({list_, remedy_, task_}));
    layout()->setContentsMargins(0, 0, 0, 0);
    setFocusProxy(list_);
    const auto choose = [this] { emit chosen(current()->place); };
    connect(list_, &QListWidget::itemClicked, this, choose);
    connect(list_, &QListWidget::itemActivated, this, choose);
    connect(list_, &QListWidget::currentRowChanged, this, &ProblemList::offerRemedy);
    connect(&document, &Document::changed, this, &ProblemList::showProblems);
    showProblems();
}

const Problem* ProblemList::current() const
{
    const int row = std::max(0, list_->currentRow());
    return row < std::ssize(document_.problems()) ? &document_.problems()[row] : nullptr;
}

void ProblemList::showProblems()
{
    task_->cancel();
    list_->clear();
    for (const Problem& problem : document_.problems()) {
        const auto icon = problem.severity == Severity::Error ? QStyle::SP_MessageBoxCritical
                                                              : QStyle::SP_MessageBoxWarning;
        list_->addItem(new QListWidgetItem(style()->standardIcon(icon), toQt(problem.message)));
    }
    setFixedHeight((std::min(list_->count(), 3) + 1) * (fontMetrics().height() + 4));
    setHidden(list_->count() == 0);
    offerRemedy();
}

void ProblemList::offerRemedy()
{
    const std::array<QString, 5> offers{QString(), tr("Close such routes"), tr("Rescale to add up to 1"),
                                        tr("Use the nearest valid one"), tr("Scale the strongest down")};
    remedy_->setText(
        offers.at(static_cast<std::size_t>(current() != nullptr ? current()->remedy : Remedy::None)));
    remedy_->setVisible(!remedy_->text().isEmpty());
}

// Any change of the document cancels the job, so its result never undoes an edit.
void ProblemList::repair()
{
    task_->run(tr("Repairing"), [this, snapshot = document_.snapshot(), problems = document_.problems(),
                                 remedy = current()->remedy,
                                 description = remedy_->text()](const Progress& progress) {
        auto repaired = std::make_shared<Project>(*snapshot);
        applyRemedyToAll(*repaired, problems, remedy, progress.interrupt);
        return [=, this] { document_.edit(description, [&](Project& project) { project = *repaired; }); };
    });
}

void ProblemList::goToNext()
{
    if (list_->count() == 0)
        return;
    list_->setCurrentRow((list_->currentRow() + 1) % list_->count());
    emit chosen(current()->place);
}

} // namespace stochtrans::ui
