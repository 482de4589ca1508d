#include "ui/results/result_panel.h"

#include "core/presentation/figures.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "core/scenario/editing.h"
#include "core/scenario/history.h"
#include "core/scenario/plan.h"
#include "core/scenario/products.h"
#include "ui/results/backtest_view.h"
#include "ui/results/coupling_view.h"
#include "ui/results/flows_view.h"
#include "ui/results/insights_view.h"
#include "ui/results/result_view.h"
#include "ui/results/risk_view.h"
#include "ui/results/sweep_view.h"
#include "ui/widgets/controls.h"

#include <stochtrans/solve.h>

#include <QFont>
#include <QVBoxLayout>
#include <Qt>

namespace stochtrans::ui {
namespace {

QString openingOf(const QString& notes)
{
    constexpr int longest = 240; // Three lines in the narrowest window.
    const QString line = notes.section(u'\n', 0, 0);
    return line.size() > longest ? line.left(longest).section(u' ', 0, -2) + u'…' : line;
}

QString testSummary(const Iteration& iteration)
{
    const QString test = QObject::tr("test %L1 against %L2")
                             .arg(iteration.test.statistic, 0, 'g', 3)
                             .arg(iteration.test.threshold, 0, 'g', 3);
    return iteration.cost.isExact() ? test
                                    : QObject::tr("%L1 draws; %2").arg(iteration.cost.samples).arg(test);
}

QString progressText(const SolverRunner& runner)
{
    const std::vector<Iteration>& iterations = runner.iterations();
    if (const std::size_t products = runner.snapshot()->products.size(); iterations.empty() && products > 0)
        return QObject::tr("Solving: %L1 of %L2 products").arg(runner.solvedProducts()).arg(products);
    const QString stage = runner.state() == SolverRunner::State::Paused
                              ? QObject::tr("Paused at iteration %L1")
                              : QObject::tr("Solving: iteration %L1");
    return iterations.empty() ? stage.arg(0)
                              : stage.arg(iterations.back().number) + "; " + testSummary(iterations.back());
}

/// Whose cost a headline gives, after it.
QString whose(const Solution& solution)
{
    if (!solution.assortment().hasProducts())
        return {};
    constexpr int longestName = 24;
    return solution.isTotal()
               ? QObject::tr(" in all")
               : QObject::tr(" for %1").arg(
                     toQt(solution.snapshot()->products[solution.product()].name).left(longestName));
}

/// A product speaks for itself, unless limits have made it part of one plan.
bool standsAlone(const Solution& solution)
{
    return !solution.isTotal() && solution.assortment().hasProducts() && !isHeldByLimits(solution.total());
}

QString explanationOf(const Solution& solution)
{
    if (standsAlone(solution))
        return explain(solution.scenario(), solution.result());
    const bool isPart = !solution.isTotal() && solution.assortment().hasProducts();
    return (isPart ? QObject::tr("For all products together: ") : QString()) +
           explain(solution.assortment(), solution.total());
}

QString hintFor(const std::vector<Iteration>& iterations, bool isPaused)
{
    if (!isPaused)
        return QObject::tr("Stop ends the run and keeps the current plan.");
    if (!iterations.empty() && !iterations.back().cost.isExact() &&
        iterations.back().test.statistic <= iterations.back().test.threshold)
        return QObject::tr("The test passes. To end, the run also needs a narrow interval, and no saving "
                           "that every draw agrees on, which the test cannot see.");
    return QObject::tr("Step makes one more iteration. The other tabs show the plan as it stands.");
}

} // namespace

ResultPanel::ResultPanel(const Document& document, const SolverRunner& runner)
    : document_(document), runner_(runner), cost_(plainLabel()), state_(plainLabel()),
      explanation_(plainLabel()), tabs_(new QTabWidget), convergence_(new ConvergenceView(runner)),
      plan_(new PlanView(document)), compare_(new CompareView)
{
    QFont large = font();
    large.setPointSizeF(1.55 * large.pointSizeF());
    large.setBold(true);
    cost_->setFont(large);
    cost_->setObjectName("headline");
    state_->setObjectName("runState");
    explanation_->setAlignment(Qt::AlignTop);
    explanation_->setMinimumHeight(2 * fontMetrics().height());
    tabs_->setAccessibleName(tr("Results"));
    tabs_->addTab(convergence_, tr("Convergence"));
    tabs_->addTab(plan_, tr("Plan"));
    tabs_->addTab(new FlowsView, tr("Flows"));
    tabs_->addTab(new RiskView, tr("Risk"));
    tabs_->addTab(new InsightsView, tr("Insights"));
    tabs_->addTab(new SweepView, tr("What If"));
    tabs_->addTab(compare_, tr("Compare"));
    const int coupling = tabs_->addTab(new CouplingView, tr("Coupling"));
    const int backtest = tabs_->addTab(new BacktestView(document), tr("Backtest"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 0, 0);
    layout->setSpacing(2);
    for (QLabel* label : {cost_, state_, explanation_})
        layout->addWidget(label);
    layout->addWidget(tabs_, 1);

    connect(&runner, &SolverRunner::started, this, [this] {
        failure_.clear();
        runIsOutOfDate_ = false;
    });
    connect(&runner, &SolverRunner::failed, this, [this](const QString& reason) {
        failure_ = reason;
        showHeadline();
    });
    connect(&runner, &SolverRunner::finished, this, &ResultPanel::setSolution);
    connect(&runner, &SolverRunner::pausedAt, this, &ResultPanel::setSolution);
    connect(&runner, &SolverRunner::iterated, this, &ResultPanel::showHeadline);
    connect(&runner, &SolverRunner::stateChanged, this, &ResultPanel::showHeadline);
    connect(&document, &Document::shownChanged, this, [this, coupling, backtest] {
        tabs_->setTabVisible(coupling, !isSeparable(*document_.shown()));
        tabs_->setTabVisible(backtest, offersForecast(document_.scenario()));
        if (const SolutionPointer wanted = shownPart();
            (wanted == nullptr) != (solution_ == nullptr) ||
            (wanted &&
             (wanted->isTotal() != solution_->isTotal() || wanted->product() != solution_->product())))
            present(wanted, true);
    });
    connect(&document, &Document::changed, this, [this] {
        failure_.clear();
        runIsOutOfDate_ =
            runner_.state() != SolverRunner::State::Idle && !document_.matches(runner_.snapshot());
        showHeadline();
    });
    connect(&document, &Document::replaced, this, [this] {
        failure_.clear();
        convergence_->clear();
        tabs_->setCurrentWidget(convergence_);
        setSolution(nullptr);
    });
    showHeadline();
}

void ResultPanel::loadPlan()
{
    tabs_->setCurrentWidget(plan_);
    plan_->loadPlan();
}

SolutionPointer ResultPanel::shownPart() const
{
    const std::optional<int> product = document_.product();
    if (!latest_ || !product)
        return latest_;
    const std::optional<int> solved = matchProducts(*latest_->snapshot(), document_.scenario())[*product];
    return solved ? latest_->of(solved) : nullptr;
}

void ResultPanel::setSolution(const SolutionPointer& solution)
{
    latest_ = solution;
    present(shownPart(), false);
}

void ResultPanel::present(const SolutionPointer& solution, bool isOtherProduct)
{
    solution_ = solution;
    // Products that were solved side by side sent no iterations on the way.
    if (solution && isAssortment(*solution->snapshot()))
        convergence_->showIterations(
            (solution->result().iterations.empty() ? solution->total() : solution->result()).iterations,
            isOtherProduct);
    for (ResultView* view : findChildren<ResultView*>())
        view->setSolution(solution);
    showHeadline();
    emit solutionChanged();
}

void ResultPanel::showHeadline()
{
    const auto show = [this](const QString& cost, const QString& state, const QString& explanation,
                             bool isCurrent = true) {
        cost_->setText(cost);
        cost_->setEnabled(isCurrent);
        state_->setText(state);
        explanation_->setText(explanation);
    };
    const auto costText = [](const Estimate& cost, const Scenario& scenario) {
        return tr("Expected cost %1").arg(withUnit(figure(cost), scenario.currency));
    };
    if (runner_.state() != SolverRunner::State::Idle) {
        const std::vector<Iteration>& iterations = runner_.iterations();
        const bool isPaused = runner_.state() == SolverRunner::State::Paused;
        show(iterations.empty() ? tr("Solving…") : costText(iterations.back().cost, *runner_.snapshot()),
             progressText(runner_),
             runIsOutOfDate_ ? tr("This run solves the scenario as it was before your last change. Press "
                                  "Solve (F5) to start again.")
                             : hintFor(iterations, isPaused));
    } else if (!failure_.isEmpty()) {
        show(tr("No plan"), {}, failure_.section(u'\n', 0, 3));
    } else if (solution_) {
        show(costText(solution_->result().expectedCost, solution_->scenario()) + whose(*solution_),
             runSummary(standsAlone(*solution_) ? solution_->result() : solution_->total()),
             isOutOfDate() ? tr("Out of date: the scenario has changed since. Press Solve (F5).")
                           : explanationOf(*solution_),
             !isOutOfDate());
    } else {
        show(document_.scenario().name.empty() ? document_.title() : toQt(document_.scenario().name).left(80),
             tr("Not solved yet"), openingOf(toQt(document_.scenario().notes)));
    }
}

} // namespace stochtrans::ui
