#include "ui/inputs/date_bar.h"

#include "core/io/tables/dates.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"
#include "ui/widgets/controls.h"

#include <QMenu>
#include <QSignalBlocker>

namespace stochtrans::ui {
namespace {

/// So many events, with names of so many letters, fit beside the date in half of a small screen.
constexpr int eventsInSight = 2;
constexpr int longestName = 14;

} // namespace

DateBar::DateBar(Document& document)
    : document_(document), toggle_(new QAction(tr("Plan for a &Date"), this)),
      isOn_(new QCheckBox(tr("Plan for"))), date_(new QDateEdit),
      next_(pushButton({}, this, [this] { planFor(PlanFor::NextPeriod); })),
      moreEvents_(new QPushButton(tr("More")))
{
    toggle_->setObjectName("planForDate");
    toggle_->setCheckable(true);
    isOn_->setToolTip(tr("Forecast demand for one period, from the records before it. Otherwise the history "
                         "is used as it stands."));
    date_->setAccessibleName(tr("Date to plan for"));
    date_->setCalendarPopup(true);
    date_->setKeyboardTracking(false);
    date_->setDateRange({1900, 1, 1}, {2199, 12, 31});
    moreEvents_->setMenu(new QMenu(this));
    QHBoxLayout* row = rowOf({isOn_, date_, next_});
    for (int event = 0; event < eventsInSight; ++event) {
        row->addWidget(events_.emplace_back(new QCheckBox));
        connect(events_.back(), &QCheckBox::clicked, this,
                [this, event](bool isOn) { setEvent(event, isOn); });
    }
    row->addWidget(moreEvents_);
    row->addStretch();
    row->setContentsMargins(2, 0, 0, 0);
    setLayout(row);
    connect(isOn_, &QCheckBox::clicked, toggle_, &QAction::trigger);
    connect(toggle_, &QAction::triggered, this,
            [this](bool isOn) { planFor(isOn ? PlanFor::NextPeriod : PlanFor::AnyPeriod); });
    connect(date_, &QDateEdit::dateChanged, this,
            [this](QDate date) { planFor(PlanFor::GivenDate, toDate(date)); });
    connect(&document, &Document::changed, this, &DateBar::showState);
    hide();
    toggle_->setVisible(false);
}

void DateBar::planFor(PlanFor choice, Date date)
{
    document_.edit(tr("Date"), [&](Scenario& scenario) {
        Calendar& calendar = scenario.calendar;
        // A plan for the next period moves on with the records.
        const bool isNext =
            choice == PlanFor::GivenDate &&
            periodNumber(date, calendar.period) == periodNumber(nextDate(scenario), calendar.period);
        calendar.planFor = isNext ? PlanFor::NextPeriod : choice;
        calendar.planDate = isNext ? Date() : date;
    });
}

void DateBar::setEvent(int event, bool isOn)
{
    document_.edit(tr("Event"), [&](Scenario& scenario) {
        if (const std::optional<Date> date = plannedDate(scenario))
            setTakesPlace(scenario.calendar.events[event], *date, scenario.calendar.period, isOn);
    });
}

void DateBar::showState()
{
    const Scenario& scenario = document_.scenario();
    setVisible(isDated(scenario));
    toggle_->setVisible(isDated(scenario));
    if (!isDated(scenario))
        return;
    const PeriodLength length = scenario.calendar.period;
    const std::optional<Date> date = plannedDate(scenario);
    const Date next = nextDate(scenario);
    toggle_->setChecked(date.has_value());
    isOn_->setChecked(date.has_value());
    const QSignalBlocker quiet(date_);
    if (const QString format = length == PeriodLength::Day    ? "ddd d MMM yyyy"
                               : length == PeriodLength::Week ? tr("'week of' d MMM yyyy")
                                                              : "MMMM yyyy";
        format != date_->displayFormat())
        date_->setDisplayFormat(format);
    date_->setDate(toQt(date.value_or(next)));
    date_->setEnabled(date.has_value());
    next_->setText(tr("Next %1").arg(toQt(keyOf(length))));
    next_->setToolTip(tr("Go back to the first period after the records: %1.").arg(periodText(next, length)));
    next_->setEnabled(scenario.calendar.planFor == PlanFor::GivenDate);
    showEvents(date);
}

void DateBar::showEvents(std::optional<Date> date)
{
    const Calendar& calendar = document_.scenario().calendar;
    const int count = date ? static_cast<int>(calendar.events.size()) : 0;
    for (int event = 0; event < eventsInSight; ++event)
        events_[event]->setVisible(event < count);
    moreEvents_->setVisible(count > eventsInSight);
    QMenu* menu = moreEvents_->menu();
    for (QAction* action : menu->actions()) {
        menu->removeAction(action);
        action->deleteLater(); // It may be the one that caused this change.
    }
    for (int event = 0; event < count; ++event) {
        const QString name = toQt(calendar.events[event].name);
        const bool isOn = takesPlace(calendar.events[event], date.value_or(Date()), calendar.period);
        if (event < eventsInSight) {
            QString text = name.size() > longestName ? name.left(longestName - 1) + "…" : name;
            events_[event]->setText(text.replace("&", "&&"));
            events_[event]->setToolTip(plainTip(
                tr("Whether %1 takes place then. It also moves the periods before and after.").arg(name)));
            events_[event]->setChecked(isOn);
        } else {
            QAction* action = menu->addAction(QString(name).replace("&", "&&"), this,
                                              [this, event, isOn] { setEvent(event, !isOn); });
            action->setCheckable(true);
            action->setChecked(isOn);
        }
    }
}

} // namespace stochtrans::ui
