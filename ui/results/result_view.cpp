#include "ui/results/result_view.h"

#include "ui/widgets/controls.h"

#include <Qt>

#include <utility>

namespace stochtrans::ui {

ResultView::ResultView(Subject subject)
    : subject_(subject), caveat_(plainLabel()), pages_(new QStackedLayout(this)), column_(new QVBoxLayout),
      task_(new TaskBar)
{
    QLabel* invitation = plainLabel(tr("Press Solve (F5) to get a plan."));
    invitation->setAlignment(Qt::AlignCenter);
    auto* content = new QWidget;
    content->setLayout(column_);
    column_->addWidget(caveat_);
    column_->addWidget(task_);
    emphasise(*caveat_);
    pages_->addWidget(invitation);
    pages_->addWidget(content);
}

void ResultView::setStudy(StudyPointer study)
{
    const bool isAside = study && study->isOwn() && subject_ == Subject::SolversPlan;
    study = isAside ? study->solvers() : study;
    QStringList caveats;
    if (isAside)
        caveats << tr("This tab is about the solver's plan, not yours.");
    if (study && subject_ == Subject::SolversPlan && study->total().status > Status::Stalled)
        caveats << tr(
            "The run did not finish, so its plan may do worse than those that it is compared with here.");
    caveat_->setText(caveats.join(u' '));
    caveat_->setVisible(!caveats.isEmpty());
    if (study && study_ && study->isSameAs(*study_))
        return;
    task_->cancel();
    study_ = std::move(study);
    isDue_ = study_ != nullptr;
    pages_->setCurrentIndex(isDue_ ? 1 : 0);
    presentIfDue();
}

void ResultView::presentIfDue()
{
    if (isVisible() && std::exchange(isDue_, false))
        present();
}

} // namespace stochtrans::ui
