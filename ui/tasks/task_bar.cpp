#include "ui/tasks/task_bar.h"

#include "ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QSizePolicy>

namespace stochtrans::ui {

TaskBar::TaskBar()
    : label_(plainLabel()), bar_(new QProgressBar), button_(pushButton({}, this, [this] {
          if (!task_.isRunning()) {
              run(activity_, job_);
              return;
          }
          task_.cancel();
          showOutcome(tr("Stopped."));
      }))
{
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(label_, 1);
    layout->addWidget(bar_, 1);
    layout->addWidget(button_);
    bar_->setAccessibleName(tr("Progress"));
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
    connect(&task_, &BackgroundTask::ticked, this, [this](double share) {
        bar_->setValue(static_cast<int>(100 * share));
        setVisible(clock_.elapsed() > 200); // A quick job should not make the view jump.
    });
    connect(&task_, &BackgroundTask::runningChanged, this, &QWidget::hide);
    connect(&task_, &BackgroundTask::failed, this, &TaskBar::showOutcome);
}

void TaskBar::run(const QString& activity, BackgroundTask::Job job)
{
    activity_ = activity;
    job_ = std::move(job);
    label_->setText(activity);
    button_->setText(tr("Stop"));
    bar_->show();
    clock_.start();
    task_.start(job_);
}

void TaskBar::cancel()
{
    task_.cancel();
    job_ = nullptr;
    hide();
}

void TaskBar::showOutcome(const QString& message)
{
    label_->setText(message.section(u'\n', 0, 2));
    button_->setText(tr("Try again"));
    bar_->hide();
    show();
}

} // namespace stochtrans::ui
