#include "ui/inputs/date_bar.h"

#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "ui/widgets/controls.h"

#include <QDateEdit>
#include <QLocale>
#include <QMenu>
#include <QSignalBlocker>

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// So many events, with names of so many letters, fit beside the date in half of a small screen.
constexpr int eventsInSight = 2;
constexpr std::size_t longestName = 12;

} // namespace

/// The arrow keys and the wheel move it by a period, wherever the cursor is.
class DateBar::PeriodEdit final : public QDateEdit {
public:
    PeriodLength length = PeriodLength::Day;

    void stepBy(int steps) override
    {
        setDate(length == PeriodLength::Month
                    ? date().addMonths(steps)
                    : date().addDays(length == PeriodLength::Week ? 7 * steps : steps));
    }

private:
    [[nodiscard]] StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }
};

DateBar::DateBar(Document& document)
    : document_(document), toggle_(new QAction(tr("Plan for a &Date"), this)),
      isOn_(new QCheckBox(tr("Plan for"))), date_(new PeriodEdit), periodName_(new QLabel),
      next_(pushButton(tr("Reset"), this, [this] { planFor(PlanFor::NextPeriod); })),
      allEvents_(new QPushButton)
{
    toggle_->setObjectName("planForDate");
    toggle_->setCheckable(true);
    isOn_->setToolTip(tr("Forecast demand for one period, from the records before it. Otherwise the history "
                         "is used as it stands."));
    date_->setAccessibleName(tr("Date to plan for"));
    date_->setDisplayFormat("yyyy-MM-dd");
    date_->setMinimumWidth(date_->sizeHint().width() + fontMetrics().averageCharWidth());
    periodName_->setMinimumWidth(fontMetrics().horizontalAdvance("Wednesday "));
    date_->setCalendarPopup(true);
    date_->setKeyboardTracking(false);
    date_->setDateRange({1900, 1, 1}, {2199, 12, 31});
    allEvents_->setMenu(new QMenu(this));
    QHBoxLayout* row = rowOf({isOn_, date_, periodName_});
    for (int event = 0; event < eventsInSight; ++event) {
        row->addWidget(events_.emplace_back(new QCheckBox));
        events_.back()->setToolTip(
            tr("Whether it takes place in this period. The tick stays with the period when you move on."));
        connect(events_.back(), &QCheckBox::clicked, this,
                [this, event](bool isOn) { setEvent(event, isOn); });
    }
    row->addWidget(allEvents_);
    row->addStretch();
    row->addWidget(next_);
    row->setContentsMargins(2, 0, 0, 0);
    setLayout(row);
    connect(isOn_, &QCheckBox::clicked, toggle_, &QAction::trigger);
    connect(toggle_, &QAction::triggered, this,
            [this](bool isOn) { planFor(isOn ? PlanFor::NextPeriod : PlanFor::AnyPeriod); });
    connect(date_, &QDateEdit::dateChanged, this,
            [this](QDate date) { planFor(PlanFor::GivenDate, toDate(date)); });
    connect(&document, &Document::shownChanged, this, &DateBar::showState);
    hide();
    toggle_->setVisible(false);
}

void DateBar::finishEditing()
{
    date_->interpretText();
}

void DateBar::planFor(PlanFor choice, Date date)
{
    document_.edit(tr("Date"), [&](Project& project) {
        Calendar& calendar = project.calendar;
        // A plan for the next period moves on with the records.
        const bool isNext =
            choice == PlanFor::GivenDate &&
            periodNumber(date, calendar.period) == periodNumber(nextDate(project), calendar.period);
        calendar.planFor = isNext ? PlanFor::NextPeriod : choice;
        calendar.planDate = isNext ? Date() : date;
    });
}

void DateBar::setEvent(int event, bool isOn)
{
    document_.edit(tr("Event"), [&](Project& project) {
        if (const std::optional<Date> date = plannedDate(project))
            setTakesPlace(project, document_.product(), eventsOf(project, document_.product())[event].name,
                          *date, isOn);
    });
}

void DateBar::showState()
{
    const Project& project = document_.project();
    const bool isOffered = offersForecast(project);
    setVisible(isOffered);
    toggle_->setVisible(isOffered);
    if (!isOffered)
        return;
    const Calendar& calendar = project.calendar;
    const bool isGiven = calendar.planFor == PlanFor::GivenDate;
    const Date next = nextDate(project);
    const Date date = isGiven ? calendar.planDate : next;
    const bool isOn = needsForecast(project);
    toggle_->setChecked(isOn);
    isOn_->setChecked(isOn);
    const QSignalBlocker quiet(date_);
    date_->length = calendar.period;
    date_->setDate(toQt(date));
    date_->setEnabled(isOn);
    const QDate shown = toQt(date);
    periodName_->setText(calendar.period == PeriodLength::Day    ? QLocale::c().dayName(shown.dayOfWeek())
                         : calendar.period == PeriodLength::Week ? tr("Week %1").arg(shown.weekNumber())
                                                                 : QLocale::c().monthName(shown.month()));
    periodName_->setEnabled(isOn);
    next_->setToolTip(
        tr("Plan for the first period after the records, which is now %1, and move on with them.")
            .arg(periodText(next, calendar.period)));
    next_->setVisible(isGiven);
    showEvents(isOn ? eventsOf(project, document_.product()) : std::vector<Event>(), date);
}

void DateBar::showEvents(std::span<const Event> events, Date date)
{
    const bool areInSight =
        std::ssize(events) <= eventsInSight &&
        std::ranges::all_of(events, [](const Event& own) { return own.name.size() <= longestName; });
    for (int k = 0; k < eventsInSight; ++k)
        events_[k]->setVisible(areInSight && k < std::ssize(events));
    allEvents_->setVisible(!areInSight);
    QMenu* menu = allEvents_->menu();
    for (QAction* action : menu->actions()) {
        menu->removeAction(action);
        action->deleteLater(); // It may be the one that caused this change.
    }
    int count = 0;
    for (int k = 0; k < std::ssize(events); ++k) {
        const QString name = toQt(events[k].name).replace("&", "&&");
        const bool isOn = takesPlace(events[k], date, document_.project().calendar.period);
        count += isOn ? 1 : 0;
        if (areInSight) {
            events_[k]->setText(name);
            events_[k]->setChecked(isOn);
        } else {
            QAction* action = menu->addAction(name, this, [this, k, isOn] { setEvent(k, !isOn); });
            action->setCheckable(true);
            action->setChecked(isOn);
        }
    }
    allEvents_->setText(count > 0 ? tr("Events: %1").arg(count) : tr("Events: none"));
}

} // namespace stochtrans::ui
