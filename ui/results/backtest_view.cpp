#include "ui/results/backtest_view.h"

#include "core/presentation/backtest_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/equality.h"
#include "core/project/history.h"
#include "core/validation/support.h"
#include "core/validation/validate.h"
#include "ui/charts/forecast_plots.h"
#include "ui/widgets/controls.h"

#include <QSignalBlocker>
#include <QVBoxLayout>

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// The date to plan for has no part in a backtest, nor has an event after the period that follows the last.
Project asReplayed(Project project)
{
    Calendar& calendar = project.calendar;
    setPlanFor(calendar, {});
    const int last = periodNumber(std::ranges::max(calendar.dates), calendar.period);
    for (Event& event : calendar.events)
        std::erase_if(event.dates, [&](Date date) { return periodNumber(date, calendar.period) > last + 1; });
    return project;
}

} // namespace

BacktestView::BacktestView(const Document& document)
    : document_(document), length_(new QSpinBox), task_(new TaskBar), verdict_(plainLabel()),
      chart_(new ChartView(tr("Cumulative cost"))), tables_(new QTabWidget),
      policies_(new ReportView(tr("Ways of planning"))), consumers_(new ReportView(tr("Worst consumers"))),
      periods_(new ReportView(tr("Worst periods"))), products_(new ReportView(tr("Products")))
{
    verdict_->setObjectName("backtestVerdict");
    length_->setAccessibleName(tr("Periods to replay"));
    length_->setPrefix(tr("Last "));
    length_->setKeyboardTracking(false);
    for (ReportView* table : {policies_, consumers_, periods_, products_})
        tables_->addTab(table, table->accessibleName());
    tables_->setAccessibleName(tr("Backtest tables"));
    tables_->setCornerWidget(length_);
    auto* column = new QVBoxLayout(this);
    column->addWidget(task_);
    column->addWidget(verdict_);
    column->addWidget(splitterOf(Qt::Vertical, chart_, 4, tables_, 3), 1);
    connect(length_, &QSpinBox::valueChanged, this, [this] {
        isLengthChosen_ = true;
        replayed_.reset();
        replayIfDue();
    });
    connect(&document, &Document::replaced, this, [this] { isLengthChosen_ = false; });
    connect(&document, &Document::changed, this, &BacktestView::followDocument);
}

void BacktestView::followDocument()
{
    if (replayed_ && !hasErrors(document_.problems()) && isDated(document_.project()) &&
        haveSameInputs(asReplayed(*replayed_), asReplayed(document_.project())))
        return;
    task_->cancel();
    replayed_.reset();
    replayIfDue();
}

void BacktestView::replayIfDue()
{
    const Project& project = document_.project();
    if (replayed_ || !isVisible())
        return;
    result_.reset();
    for (ReportView* table : {policies_, consumers_, periods_, products_})
        table->setTable({});
    const std::optional<std::string_view> refusal = whyNot(Job::Backtest, project);
    tables_->setVisible(!refusal);
    tables_->setTabVisible(tables_->indexOf(products_), project.listsProducts);
    verdict_->setText(toQt(refusal.value_or("")));
    if (refusal || hasErrors(document_.problems())) {
        chart_->setPlot(
            {.title = {},
             .placeholder = refusal ? QString() : tr("The backtest runs when the errors are mended.")});
        return;
    }
    const QString noun = toQt(keyOf(project.calendar.period));
    chart_->setPlot(
        {.title = {},
         .placeholder =
             tr("Each %1 is planned from the records before it, and priced with what was really sold.")
                 .arg(noun)});
    tables_->setTabText(tables_->indexOf(periods_), tr("Worst %1s").arg(noun));
    const QSignalBlocker quiet(length_);
    length_->setSuffix(tr(" %1s").arg(noun));
    length_->setRange(1, std::max(1, replayablePeriods(project)));
    if (!isLengthChosen_)
        length_->setValue(usualBacktestLength(project));
    replayed_ = document_.snapshot();
    task_->run(tr("Replaying"),
               [this, snapshot = replayed_, periods = length_->value()](const Progress& progress) {
                   return [this, snapshot, backtest = runBacktest(*snapshot, periods, progress)] {
                       present(*snapshot, backtest);
                   };
               });
}

void BacktestView::present(const Project& project, const Backtest& backtest)
{
    result_ = std::make_shared<const Backtest>(backtest);
    verdict_->setText((project.listsProducts ? tr("All products together. ") : QString()) +
                      verdictSentence(project, backtest) + " " + coverageSentence(project, backtest));
    chart_->setPlot(backtestPlot(project, backtest));
    policies_->setTable(policyTable(project, backtest));
    consumers_->setTable(worstConsumersTable(project, backtest));
    products_->setTable(worstProductsTable(project, backtest));
    periods_->setTable(worstPeriodsTable(project, backtest));
}

} // namespace stochtrans::ui
