#include "ui/dialogs/fit_dialog.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/random/family.h"
#include "core/support/interrupt.h"
#include "ui/charts/distribution_plots.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QListWidgetItem>
#include <QLocale>
#include <QStyle>
#include <QTreeWidgetItem>
#include <QVBoxLayout>
#include <Qt>

#include <algorithm>

namespace stochtrans::ui {

FitDialog::FitDialog(QWidget* parent, Snapshot project, int product)
    : QDialog(parent), project_(std::move(project)), product_(product), consumers_(new QListWidget),
      chart_(new ChartView(tr("Fit over the histogram"))), ranking_(new QTreeWidget), verdict_(plainLabel()),
      zerosAreClosed_(new QCheckBox(tr("&Zeros are closed days"))),
      keepsPoor_(new QCheckBox(tr("&Keep the history where nothing fits"))),
      withCorrelation_(new QCheckBox(tr("Estimate the &correlation"))), task_(new TaskBar),
      buttons_(dialogButtons(this, tr("Use These")))
{
    setWindowTitle(tr("Fit Distributions"));
    consumers_->setAccessibleName(tr("Consumers"));
    ranking_->setAccessibleName(tr("Distributions, best first"));
    ranking_->setHeaderLabels(
        {tr("Distribution, best first"), tr("AIC above the best"), tr("Largest error in probability")});
    ranking_->setRootIsDecorated(false);
    ranking_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    zerosAreClosed_->setChecked(project_->zerosAreClosed);
    keepsPoor_->setChecked(true);
    withCorrelation_->setChecked(true);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(
        splitterOf(Qt::Horizontal, consumers_, 1, splitterOf(Qt::Vertical, chart_, 3, ranking_, 2), 3), 1);
    layout->addWidget(task_);
    layout->addWidget(verdict_);
    layout->addWidget(plainLabel(isDated(*project_)
                                     ? tr("The records are kept. A fit counts while there is no date to plan "
                                          "for, so using these turns that off.")
                                     : tr("The records are kept, so you can fit again or go back to them.")));
    layout->addLayout(rowOf({zerosAreClosed_, keepsPoor_, withCorrelation_, nullptr, buttons_}));
    resize(960, 600);
    connect(zerosAreClosed_, &QCheckBox::toggled, this, &FitDialog::fit);
    connect(keepsPoor_, &QCheckBox::toggled, this, &FitDialog::chooseDefaults);
    connect(consumers_, &QListWidget::currentRowChanged, this, &FitDialog::showRanking);
    connect(ranking_, &QTreeWidget::currentItemChanged, this, &FitDialog::showChoice);
    fit();
}

void FitDialog::applyTo(Project& project) const
{
    applyFits(project, product_, fits_, choices_, withCorrelation_->isChecked());
    if (isDated(project))
        setPlanFor(project.calendar, "none");
}

void FitDialog::fit()
{
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(false);
    task_->run(tr("Fitting"), [this, project = project_, product = product_,
                               zeros = zerosAreClosed_->isChecked()](const Progress& progress) {
        return [this, fits = fitHistory(viewOf(*project, product), zeros, progress)] {
            fits_ = fits;
            chooseDefaults();
            showConsumers();
        };
    });
}

void FitDialog::chooseDefaults()
{
    choices_.clear();
    for (const ConsumerFits& own : fits_.consumers)
        choices_.push_back(keepsPoor_->isChecked() && !own.fitsWell() ? static_cast<int>(own.fits.size())
                                                                      : 0);
    showRanking();
}

void FitDialog::showConsumers()
{
    const int row = std::max(0, consumers_->currentRow());
    consumers_->clear();
    for (const ConsumerFits& own : fits_.consumers) {
        const bool isGood = own.fitsWell();
        consumers_->addItem(new QListWidgetItem(
            style()->standardIcon(isGood ? QStyle::SP_DialogApplyButton : QStyle::SP_MessageBoxWarning),
            toQt(project_->consumers[own.consumer].name) + (isGood ? QString() : tr(" (poor fit)"))));
    }
    consumers_->setCurrentRow(row);
    withCorrelation_->setEnabled(!fits_.correlation.empty());
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(true);
}

void FitDialog::showRanking()
{
    const int row = consumers_->currentRow();
    ranking_->clear();
    if (row < 0)
        return;
    const std::vector<Fit>& fits = fits_.consumers[row].fits;
    for (const Fit& fit : fits)
        ranking_->addTopLevelItem(new QTreeWidgetItem({toQt(describe(fit.demand)),
                                                       QLocale().toString(fit.aic - fits.front().aic, 'f', 1),
                                                       percentage(fit.distance)}));
    ranking_->addTopLevelItem(new QTreeWidgetItem({tr("Keep the history as it stands")}));
    ranking_->setCurrentItem(ranking_->topLevelItem(choices_[row]));
}

void FitDialog::showChoice()
{
    const int row = consumers_->currentRow();
    const int choice = ranking_->indexOfTopLevelItem(ranking_->currentItem());
    if (row < 0 || choice < 0)
        return;
    choices_[row] = choice;
    const ConsumerFits& own = fits_.consumers[row];
    const QString name = toQt(project_->consumers[own.consumer].name);
    // Beside a history that is kept, the best fit shows why.
    const auto drawn = choice < std::ssize(own.fits) ? choice : 0;
    chart_->setPlot(
        fitPlot(name, own.sorted, own.fits.empty() ? nullptr : makeDistribution(own.fits[drawn].demand)));
    const auto doubt = own.fits.empty() ? "there is no positive demand" : own.fits.front().doubt;
    verdict_->setText(doubt ? tr("Nothing fits %1 well: %2.").arg(name, toQt(*doubt))
                            : tr("The best fit follows the %L1 records closely.").arg(own.sorted.size()));
}

} // namespace stochtrans::ui
