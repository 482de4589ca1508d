#include "ui/results/result_panel.h"

#include "core/presentation/qt_text.h"
#include "core/presentation/sentences.h"
#include "core/project/decisions.h"
#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/validation/support.h"
#include "ui/charts/picture.h"
#include "ui/results/coupling_view.h"
#include "ui/results/day_view.h"
#include "ui/results/flows_view.h"
#include "ui/results/insights_view.h"
#include "ui/results/risk_view.h"
#include "ui/results/sweep_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QLineEdit>
#include <QPainter>

namespace stochtrans::ui {
namespace {

/// Pales all of its parent and stamps it as out of date, while clicks and keys go through. Hidden at first.
class Veil final : public QWidget {
public:
    explicit Veil(QWidget* parent) : QWidget(parent)
    {
        setObjectName("veil");
        setAccessibleName(tr("Out of date"));
        setAttribute(Qt::WA_TransparentForMouseEvents);
        emphasise(*this);
        parent->installEventFilter(this);
        hide();
    }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::Resize)
            resize(parentWidget()->size());
        return false;
    }

    void showEvent(QShowEvent* /*event*/) override
    {
        resize(parentWidget()->size());
        raise();
    }

    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.fillRect(rect(), translucent(palette().color(QPalette::Window), 0.55));
        QRectF box(0, 0, fontMetrics().horizontalAdvance(accessibleName()) + 24, fontMetrics().height() + 8);
        box.moveCenter({width() / 2.0, height() - box.height()});
        painter.setPen(Qt::NoPen);
        painter.setBrush(colourOf(Hue::Orange, palette()));
        painter.drawRoundedRect(box, 5, 5);
        painter.setPen(Qt::black);
        painter.drawText(box, Qt::AlignCenter, accessibleName());
    }
};

/// Such as "Your plan for Bread, out of date".
QString captionOf(const Study& study, bool isOutOfDate)
{
    const QString product = !study.outline().listsProducts ? QString()
                            : study.isTotal()              ? QObject::tr(" for all products")
                                              : QObject::tr(" for %1").arg(toQt(study.model().terms().name));
    return planTitle(study.isOwn()) + product + (isOutOfDate ? QObject::tr(", out of date") : QString());
}

} // namespace

ResultPanel::ResultPanel(Document& document, const SolverRunner& runner, Answer& answer)
    : runner_(runner), answer_(answer), headline_(new Headline(document, runner, answer)),
      tabs_(new QTabWidget), convergence_(new ConvergenceView(runner)), plan_(new PlanView(document, answer)),
      compare_(new CompareView(document, answer)), backtest_(new BacktestView(document))
{
    auto* flows = new FlowsView;
    auto* risk = new RiskView;
    tabs_->setAccessibleName(tr("Results"));
    tabs_->addTab(convergence_, tr("Convergence"));
    tabs_->addTab(plan_, tr("Plan"));
    tabs_->addTab(flows, tr("Flows"));
    tabs_->addTab(risk, tr("Risk"));
    tabs_->addTab(new InsightsView, tr("Insights"));
    tabs_->addTab(new SweepView, tr("What If"));
    tabs_->addTab(compare_, tr("Compare"));
    const int day = tabs_->addTab(new DayView, tr("One Day"));
    const int coupling = tabs_->addTab(new CouplingView, tr("Coupling"));
    for (int tab = 0; tab < tabs_->count(); ++tab)
        new Veil(tabs_->widget(tab));
    const int backtest = tabs_->addTab(backtest_, tr("Backtest")); // It follows the document by itself.

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(headline_);
    layout->addWidget(tabs_, 1);

    // The rows of a result that is out of date may no longer be those of the tables.
    const auto choose = [this, &document](const Place& place) {
        if (!answer_.solvers())
            return;
        if (const Project& solved = *answer_.solvers()->snapshot();
            haveSameRows(document.project(), solved) &&
            (place.section != Section::Limits || document.project().limits.size() == solved.limits.size()))
            emit placeChosen(place);
    };
    connect(headline_, &Headline::placeChosen, this, choose);
    connect(flows, &FlowsView::placeChosen, this, [=, &document](Place place) {
        // With all products in sight, a site's only row is among the places.
        if (!document.product() && place.section != Section::Routes)
            place.key = "town";
        choose(place);
    });
    connect(headline_, &Headline::solveRequested, this, &ResultPanel::solveRequested);
    connect(headline_, &Headline::serviceRequested, this, [this, risk] { tabs_->setCurrentWidget(risk); });
    connect(&answer, &Answer::changed, this, &ResultPanel::followAnswer);
    connect(&runner, &SolverRunner::stateChanged, this, &ResultPanel::markViews);
    connect(&runner, &SolverRunner::finished, this, [this](const StudyPointer& solved) {
        // One dot is no chart.
        if (tabs_->currentWidget() == convergence_ && solved->total().status == Status::Converged &&
            solved->total().iterations.size() <= 1)
            tabs_->setCurrentWidget(plan_);
    });
    connect(&runner, &SolverRunner::failed, convergence_, &ConvergenceView::clear);
    connect(&document, &Document::changed, this, &ResultPanel::markViews);
    connect(&document, &Document::shownChanged, this, [=, this, &document] {
        tabs_->setTabVisible(day, !whyNot(Job::OneDay, document.project()));
        tabs_->setTabVisible(coupling, !isSeparable(document.shown()));
        tabs_->setTabVisible(backtest, offersForecast(document.project()));
    });
    connect(&document, &Document::replaced, this, [this, &document] {
        convergence_->clear();
        tabs_->setCurrentWidget(hasOwnPlan(document.project()) ? static_cast<QWidget*>(plan_) : convergence_);
    });
}

void ResultPanel::loadPlan()
{
    tabs_->setCurrentWidget(plan_);
    plan_->loadPlan();
}

bool ResultPanel::focusFilter()
{
    auto* filter = tabs_->currentWidget()->findChild<QLineEdit*>("filter");
    if (filter != nullptr)
        filter->setFocus(Qt::ShortcutFocusReason);
    return filter != nullptr;
}

void ResultPanel::followAnswer()
{
    const StudyPointer part = answer_.shownPart();
    const StudyPointer solvers = part ? part->solvers() : nullptr;
    // Products that were solved side by side sent no iterations on the way.
    if (solvers && !(charted_ && charted_->isSameAs(*solvers)))
        convergence_->showIterations(*solvers, charted_ && charted_->part() != solvers->part());
    charted_ = solvers;
    for (ResultView* view : findChildren<ResultView*>())
        view->setStudy(part);
    markViews();
}

void ResultPanel::markViews()
{
    const StudyPointer part = answer_.shownPart();
    const bool isRunning = runner_.isRunning();
    if (!isRunning)
        convergence_->describe(part ? part->solvers().get() : nullptr);
    for (QWidget* veil : findChildren<QWidget*>("veil")) {
        QWidget* page = veil->parentWidget();
        const bool isOld =
            page == convergence_ && isRunning ? headline_->isRunOutOfDate() : answer_.isOutOfDate();
        const auto* view = qobject_cast<ResultView*>(page);
        const bool isShownPlan = view != nullptr && view->subject() == ResultView::Subject::ShownPlan;
        veil->setVisible(isOld);
        setPictureCaption(*page, part && page != compare_
                                     ? captionOf(*(isShownPlan ? part : part->solvers()), isOld)
                                     : QString());
    }
}

} // namespace stochtrans::ui
