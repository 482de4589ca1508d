#include "ui/window/solve_commands.h"

#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/plan.h"
#include "core/project/products.h"
#include "core/study/study.h"
#include "core/validation/support.h"
#include "core/validation/validate.h"
#include "ui/dialogs/settings_dialog.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>
#include <QDialog>
#include <Qt>

#include <chrono>

namespace stochtrans::ui {

SolveCommands::SolveCommands(QWidget* window, Document& document, SolverRunner& runner, Answer& answer,
                             const PlanView& plan)
    : window_(window), document_(document), runner_(runner), answer_(answer)
{
    afterEdit_.setSingleShot(true);
    afterEdit_.setInterval(std::chrono::milliseconds(350));
    connect(&afterEdit_, &QTimer::timeout, this, &SolveCommands::solveAgain);
    connect(&document, &Document::replaced, &runner, &SolverRunner::cancel);
    // The user's plan is shown beside the solver's, so a file that has one is solved as it opens.
    connect(
        &document, &Document::replaced, this,
        [this] {
            if (hasOwnPlan(document_.project()) && !hasErrors(document_.problems()))
                runner_.start(document_);
        },
        Qt::QueuedConnection);
    connect(&runner, &SolverRunner::finished, this, [this] {
        if (answer_.own())
            emit done(answer_.shown() == answer_.own()
                          ? tr("Solved. Your own plan is unchanged, and is still the one that is shown.")
                          : tr("Solved. The solver's new plan is shown, and your own is kept."));
    });
    connect(&plan, &PlanView::locksRequested, this, &SolveCommands::applyLocks);
    connect(&plan, &PlanView::wholeUnitsRequested, this, [this](bool isOn) {
        document_.edit(tr("Whole units"), [isOn](Project& project) { project.wholeUnits = isOn; });
        answer_.setShowsOwn(false);
        start(false);
    });
}

void SolveCommands::addTo(QMenu* menu, QToolBar* toolBar)
{
    method_ = choiceBox(tr("Method"), {tr("Surrogate (fast)"), tr("Feasible directions (the paper)")});
    connect(method_, &QComboBox::activated, this, &SolveCommands::chooseMethod);
    QAction* solve = addCommand(menu, "solve", tr("&Solve"), Qt::Key_F5, [this] { start(false); });
    pause_ = addCommand(menu, "pause", tr("&Pause"), Qt::Key_F6,
                        [this] { runner_.setPaused(!runner_.isPaused()); });
    pause_->setCheckable(true);
    step_ = addCommand(menu, "step", tr("St&ep"), Qt::Key_F7,
                       [this] { runner_.isRunning() ? runner_.step() : start(true); });
    stop_ = addCommand(menu, "stop", tr("S&top"), Qt::SHIFT | Qt::Key_F5, [this] { runner_.stop(); });
    menu->addSeparator();
    onEdit_ = addSwitch(menu, "solveOnEdit", tr("Solve on E&dit"), [this](bool) { solveAgain(); });
    QAction* slow = addSwitch(menu, "slowMotion", tr("Slow &Motion"),
                              [this](bool on) { runner_.setDelay(std::chrono::milliseconds(on ? 300 : 0)); });
    menu->addSeparator();
    switchMethod_ = addCommand(menu, "switchMethod", tr("S&witch Method"), Qt::CTRL | Qt::Key_M,
                               [this] { chooseMethod(1 - method_->currentIndex()); });
    addCommand(menu, "settings", tr("Sett&ings…"), Qt::CTRL | Qt::Key_Comma, [this] { editSettings(); });

    toolBar->addWidget(method_);
    toolBar->addWidget(primaryButton(solve));
    toolBar->addActions({pause_, step_, stop_});
    toolBar->addSeparator();
    for (QAction* action : {onEdit_, slow}) {
        auto* box = new QCheckBox(action->iconText());
        connect(box, &QCheckBox::clicked, action, &QAction::trigger);
        connect(action, &QAction::toggled, box, &QCheckBox::setChecked);
        toolBar->addWidget(box);
    }
    connect(&runner_, &SolverRunner::stateChanged, this, &SolveCommands::showState);
    connect(&document_, &Document::changed, this, [this] {
        showMethod();
        afterEdit_.start();
    });
    showMethod();
    showState();
}

void SolveCommands::start(bool paused)
{
    emit aboutToRead();
    afterEdit_.stop();
    if (hasErrors(document_.problems()))
        emit blocked();
    else
        runner_.start(document_, answer_.solvers(), Start::Afresh, paused);
}

void SolveCommands::solveAgain()
{
    const bool isAnswered = runner_.isRunning() ? document_.matches(runner_.snapshot())
                                                : answer_.solvers() && !answer_.isOutOfDate();
    if (!onEdit_->isChecked() || hasErrors(document_.problems()) || isAnswered)
        return;
    runner_.start(document_, answer_.solvers(), Start::FromLastPlans);
}

void SolveCommands::applyLocks(std::vector<Lock> locks)
{
    const Snapshot before = document_.snapshot();
    const StudyPointer shown = answer_.shownPart();
    document_.edit(locks.front().quantity ? tr("Lock") : tr("Unlock"), [&](Project& project) {
        // The rows may have changed since the plan was made.
        const auto present = [](std::optional<int> found) {
            if (!found)
                throw InputError("Nothing was changed: the scenario no longer has this route.");
            return *found;
        };
        const int product = present(matchProducts(project, *shown->snapshot())[shown->product()]);
        const Origins suppliers = matchByName(project.suppliers, shown->outline().suppliers);
        const Origins consumers = matchByName(project.consumers, shown->outline().consumers);
        for (Lock& lock : locks)
            lock = {present(suppliers[lock.supplier]), present(consumers[lock.consumer]), lock.quantity};
        setLocks(project, product, locks);

        // Once all that the user typed is locked, the solver's plan is theirs.
        const auto isKept = [view = viewOf(project, product)](const Shipment& own) {
            return !own.isTyped || fields::locked.at(view, own.supplier, own.consumer) == own.quantity;
        };
        if (std::vector<Shipment>& own = project.products[product].ownPlan;
            shown->isOwn() && std::ranges::all_of(own, isKept))
            own.clear();
    });
    if (document_.snapshot() == before)
        return;
    answer_.setShowsOwn(false);
    start(false);
}

void SolveCommands::chooseMethod(int index)
{
    document_.edit(tr("Method"),
                   [index](Project& project) { project.solver.method = static_cast<Method>(index); });
}

void SolveCommands::editSettings()
{
    if (SettingsDialog dialog(window_, document_.project()); dialog.exec() == QDialog::Accepted)
        document_.edit(tr("Settings"), [&](Project& project) { project.solver = dialog.options(); });
}

void SolveCommands::showMethod()
{
    const Project& project = document_.project();
    const std::optional<std::string_view> refusal = whyNot(Job::FeasibleDirections, project);
    method_->setCurrentIndex(static_cast<int>(project.solver.method));
    setRefusal(*method_, static_cast<int>(Method::FeasibleDirections), refusal);
    setRefusal(*switchMethod_, project.solver.method == Method::Surrogate ? refusal : std::nullopt);
}

void SolveCommands::showState()
{
    pause_->setEnabled(runner_.isRunning());
    pause_->setChecked(runner_.isPaused());
    step_->setEnabled(!runner_.isRunning() || runner_.isPaused());
    stop_->setEnabled(runner_.isRunning());
}

} // namespace stochtrans::ui
