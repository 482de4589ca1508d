#include "ui/results/headline.h"

#include "core/presentation/attention_report.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"
#include "core/presentation/sentences.h"
#include "core/project/decisions.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QEvent>
#include <QResizeEvent>
#include <QScrollBar>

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
    const QString test = QObject::tr("test: %1").arg(testText(iteration.test));
    return iteration.cost.isExact() ? test
                                    : QObject::tr("%L1 draws; %2").arg(iteration.cost.samples).arg(test);
}

QString progressText(const SolverRunner& runner)
{
    const std::vector<Iteration>& iterations = runner.iterations();
    if (const int products = runner.snapshot()->productCount(); iterations.empty() && products > 1)
        return QObject::tr("Solving: %L1 of %L2 products").arg(runner.solvedProducts()).arg(products);
    const QString stage =
        runner.isPaused() ? QObject::tr("Paused at iteration %L1") : QObject::tr("Solving: iteration %L1");
    return iterations.empty() ? stage.arg(0)
                              : stage.arg(iterations.back().number) + "; " + testSummary(iterations.back());
}

/// Whose cost a headline gives, after it.
QString whose(const Study& study)
{
    if (!study.outline().listsProducts)
        return {};
    constexpr int longestName = 24;
    return study.isTotal() ? QObject::tr(" in all")
                           : QObject::tr(" for %1").arg(toQt(study.model().terms().name).left(longestName));
}

QString hintFor(const SolverRunner& runner)
{
    const std::vector<Iteration>& iterations = runner.iterations();
    if (!runner.isPaused())
        return QObject::tr("Stop ends the run and keeps the current plan.");
    if (const auto obstacle = iterations.empty() ? std::nullopt : iterations.back().obstacle)
        return obstacleSentence(*obstacle) + QObject::tr(" Step makes one more iteration.");
    return QObject::tr("Step makes one more iteration. The other tabs show the plan as it stands.");
}

QString asRichText(const QString& text)
{
    return text.toHtmlEscaped().replace(u'\n', "<br>");
}

} // namespace

Headline::Headline(const Document& document, const SolverRunner& runner, Answer& answer)
    : document_(document), runner_(runner), answer_(answer), cost_(plainLabel()), fillRate_(plainLabel()),
      state_(plainLabel()), attention_(plainLabel()), scroller_(new QScrollArea)
{
    cost_->setObjectName("headline");
    fillRate_->setObjectName("fillRate");
    state_->setObjectName("runState");
    attention_->setObjectName("attention");
    for (QLabel* label : {cost_, fillRate_})
        emphasise(*label, 1.45);
    fillRate_->setWordWrap(false);
    for (QLabel* label : {fillRate_, state_, attention_}) {
        label->setTextFormat(Qt::RichText);
        label->setTextInteractionFlags(Qt::TextBrowserInteraction);
        label->setAlignment(Qt::AlignTop);
        // Queued, as the answer to a click rewrites the label.
        connect(label, &QLabel::linkActivated, this, [this](const QString& number) {
            QMetaObject::invokeMethod(this, links_.at(number.toInt()), Qt::QueuedConnection);
        });
    }
    scroller_->setAccessibleName(tr("What needs attention"));
    scroller_->setWidget(attention_);
    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 4, 2);
    column->setSpacing(3);
    QHBoxLayout* top = rowOf({cost_, fillRate_});
    top->setStretchFactor(cost_, 1);
    column->addLayout(top);
    column->addWidget(state_);
    column->addWidget(scroller_);
    column->addStretch();

    connect(&answer, &Answer::changed, this, &Headline::refresh);
    connect(&runner, &SolverRunner::iterated, this, &Headline::refresh);
    connect(&runner, &SolverRunner::stateChanged, this, &Headline::refresh);
    connect(&runner, &SolverRunner::started, this, [this] { isRunOutOfDate_ = false; });
    connect(&document, &Document::changed, this, [this] {
        if (!runner_.isRunning())
            return;
        isRunOutOfDate_ = !document_.matches(runner_.snapshot());
        refresh();
    });
    refresh();
}

QString Headline::link(const QString& text, std::function<void()> onClick)
{
    links_.push_back(std::move(onClick));
    return QStringLiteral("<a href='%1' style='text-decoration:none;color:%2'>%3</a>")
        .arg(QString::number(links_.size() - 1), colourOf(Hue::Blue, palette()).name(), text.toHtmlEscaped());
}

void Headline::refresh()
{
    links_.clear();
    fillRate_->clear();
    attention_->clear();
    cost_->setEnabled(true);
    const Project& project = document_.project();
    if (runner_.isRunning()) {
        showRun();
    } else if (!answer_.failure().isEmpty()) {
        cost_->setText(tr("No plan"));
        state_->setText(asRichText(answer_.failure().section(u'\n', 0, 3)));
    } else if (const StudyPointer study = answer_.shownPart()) {
        showStudy(*study);
    } else {
        cost_->setText(project.name.empty() ? document_.title() : toQt(project.name).left(80));
        state_->setText((hasOwnPlan(project)
                             ? tr("Not solved yet. Your own plan is kept, and appears after the next solve.")
                             : tr("Not solved yet")) +
                        "<br>" + asRichText(openingOf(toQt(project.notes))));
    }
    // A short run, or one for each edit, must not make the views jump.
    const bool isPassing = runner_.isRunning() || answer_.isOutOfDate();
    setMinimumHeight(isPassing ? height() : 0);
    fitAttention();
}

void Headline::showRun()
{
    const std::vector<Iteration>& iterations = runner_.iterations();
    cost_->setText(iterations.empty()
                       ? tr("Solving…")
                       : tr("Expected cost %1").arg(money(*runner_.snapshot(), iterations.back().cost)));
    state_->setText(
        asRichText(progressText(runner_) + u'\n' +
                   (isRunOutOfDate_ ? tr("This run solves the scenario as it was before your last change. "
                                         "Press Solve (F5) to start again.")
                                    : hintFor(runner_))));
}

QString Headline::planLinks(const Study& study)
{
    if (!answer_.own() || !answer_.own()->of(study.part())->isOwn())
        return {};
    const bool isOwn = study.isOwn();
    return "<br>" +
           link(isOwn ? tr("Show the solver's plan") : tr("Show your plan"),
                [this, isOwn] { answer_.setShowsOwn(!isOwn); }) +
           " &nbsp;·&nbsp; " + link(tr("Discard your plan"), [this] { answer_.discardOwn(); });
}

void Headline::showStudy(const Study& study)
{
    const QString cost = money(study.outline(), study.result().expectedCost) + whose(study);
    cost_->setText(!study.isOwn()            ? tr("Expected cost %1").arg(cost)
                   : study.own()->isPriced() ? tr("Your plan: %1").arg(cost)
                   : study.isPossible()      ? tr("Your plan")
                                             : tr("Your plan is impossible"));
    if (answer_.isOutOfDate()) {
        cost_->setEnabled(false);
        state_->setText(tr("%1 is out of date: the scenario has changed since. %2")
                            .arg(planTitle(study.isOwn()),
                                 link(tr("Solve again (F5)"), [this] { emit solveRequested(); })) +
                        planLinks(study));
        return;
    }
    QString state = study.isOwn() ? explain(study) : planTitle(false) + ". " + explain(study);
    if (!study.isPossible())
        state += tr(" The solver's plan costs %1.")
                     .arg(money(study.outline(), study.solvers()->result().expectedCost));
    state_->setText(asRichText(state) + planLinks(study));
    showAttention(study);
    if (!study.isPossible())
        return;
    fillRate_->setText(link(tr("Fill rate %1").arg(percentage(study.service().fillRate)),
                            [this] { emit serviceRequested(); }));
    fillRate_->setToolTip(
        tr("The share of the expected demand that the plan meets. Click for each consumer's."));
}

void Headline::showAttention(const Study& study)
{
    constexpr int mostListed = 50; // Risk lists everyone.
    QStringList lines;
    for (const Sentence& sentence : attentionSentences(study.instance(), study.attention(), mostListed)) {
        QString& line = lines.emplace_back();
        for (const Phrase& phrase : sentence)
            if (const std::optional<Place>& place = phrase.place)
                line += link(phrase.text, [this, row = *place] { emit placeChosen(row); });
            else
                line += QString(line.isEmpty() && phrase.text != bullet ? "<b>%1</b>" : "%1")
                            .arg(phrase.text.toHtmlEscaped());
    }
    attention_->setText(lines.join("<br>"));
}

void Headline::fitAttention()
{
    constexpr int mostLines = 5;
    const int needed =
        attention_->heightForWidth(width() - scroller_->verticalScrollBar()->sizeHint().width() - 4);
    scroller_->setFixedHeight(
        attention_->text().isEmpty() ? 0 : std::min(needed, mostLines * fontMetrics().height() + 1));
}

void Headline::resizeEvent(QResizeEvent* event)
{
    if (event->size().width() != event->oldSize().width())
        fitAttention();
}

void Headline::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange) // Links keep the colour that they were written in.
        refresh();
}

} // namespace stochtrans::ui
