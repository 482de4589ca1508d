#include "ui/results/convergence_view.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/support/text.h"
#include "ui/charts/convergence_plots.h"
#include "ui/widgets/controls.h"

#include <QVBoxLayout>

#include <utility>

namespace stochtrans::ui {

namespace {

/// Under limits that bind, a product has no run of its own.
const Result& runOf(const Study& study)
{
    return study.result().iterations.empty() ? study.total() : study.result();
}

QString wayOf(const std::vector<Iteration>& run)
{
    return !run.back().test.rank ? QObject::tr("the surrogate method")
           : run.back().stepLength
               ? QObject::tr("a fixed step of %1")
                     .arg(roughFigure(run.back().stepLength.value_or(StepLength()).nominal))
               : QObject::tr("adaptive steps");
}

} // namespace

ConvergenceView::ConvergenceView(const SolverRunner& runner)
    : runner_(runner), summary_(plainLabel()), cost_(new ChartView(tr("Cost by iteration"))),
      samples_(new ChartView(tr("Sample size by iteration"))),
      test_(new ChartView(tr("Optimality test by iteration")))
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(cost_, 9);
    layout->addWidget(samples_, 5);
    layout->addWidget(test_, 6);
    layout->addWidget(summary_);
    summary_->setMargin(6);
    setFocusProxy(cost_);
    for (ChartView* leader : {cost_, samples_, test_})
        for (ChartView* follower : {cost_, samples_, test_})
            if (follower != leader)
                connect(leader, &ChartView::zoomed, follower, &ChartView::follow);
    connect(&runner, &SolverRunner::started, this, [this] {
        constexpr std::size_t mostEarlier = 3;
        summary_->clear();
        if (keepsEarlier_ && !shown_.empty())
            earlier_.push_back(std::exchange(shown_, {}));
        if (earlier_.size() > mostEarlier)
            earlier_.erase(earlier_.begin());
        for (ChartView* chart : {cost_, samples_, test_})
            chart->resetZoom();
    });
    connect(&runner, &SolverRunner::iterated, this, [this] {
        shown_ = runner_.iterations();
        isOfAllProducts_ = runner_.snapshot()->productCount() > 1;
        redraw();
    });
    clear();
}

void ConvergenceView::setKeepsEarlierRuns(bool keeps)
{
    keepsEarlier_ = keeps;
    earlier_.clear();
    if (!shown_.empty())
        redraw();
}

void ConvergenceView::showIterations(const Study& study, bool isOtherProduct)
{
    if (isOtherProduct)
        earlier_.clear();
    isOfAllProducts_ = study.instance().size() > 1 && &runOf(study) == &study.total();
    shown_ = runOf(study).iterations;
    shown_.empty() ? clear() : redraw();
}

void ConvergenceView::describe(const Study* study)
{
    summary_->setVisible(study != nullptr);
    if (study == nullptr) {
        summary_->clear();
        return;
    }
    QString text =
        runSummary(runOf(*study)) + ". " + methodRemark(runOf(*study), study->outline().solver.method);
    // Two ways to solve are worth comparing. The same one twice is not.
    if (!earlier_.empty() && !shown_.empty() && wayOf(earlier_.back()) != wayOf(shown_))
        text += tr(" The run before, with %1, took %2 and %3 s.")
                    .arg(wayOf(earlier_.back()), toQt(counted(std::ssize(earlier_.back()), "iteration")),
                         figure(std::max(0.01, std::round(100 * earlier_.back().back().seconds) / 100)));
    summary_->setText(text.simplified());
}

void ConvergenceView::clear()
{
    describe(nullptr);
    shown_.clear();
    earlier_.clear();
    cost_->setPlot(
        {.title = {},
         .placeholder = tr(
             "Press Solve (F5) to watch the cost converge.\n\nEdit the tables on the left, or drop your own "
             "CSV or Excel files on this window.")});
    samples_->hide();
    test_->hide();
}

void ConvergenceView::redraw()
{
    samples_->setVisible(!shown_.back().cost.isExact());
    test_->show();
    Plot cost = costPlot(*runner_.snapshot(), shown_, earlier_);
    cost.title += isOfAllProducts_ ? tr(", all products") : QString();
    for (auto [chart, plot] :
         {std::pair(samples_, sampleSizePlot(shown_)), std::pair(test_, optimalityPlot(shown_))}) {
        plot.x.high = cost.x.high;
        chart->setPlot(std::move(plot));
    }
    cost_->setPlot(std::move(cost));
}

} // namespace stochtrans::ui
