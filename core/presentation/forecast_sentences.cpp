#include "core/presentation/forecast_sentences.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/plan.h"
#include "core/support/text.h"

#include <QLocale>
#include <QStringList>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// A smaller effect is not worth a planner's attention.
constexpr double leastMentioned = 0.03;

bool isWorthSaying(double factor)
{
    return std::abs(factor - 1) >= leastMentioned;
}

QString percentOff(double factor)
{
    return QStringLiteral("%L1%").arg(100 * std::abs(factor - 1), 0, 'f', 0);
}

QString effect(const QString& subject, double factor)
{
    return QStringLiteral("%1 %2 %3.").arg(subject, factor > 1 ? "adds" : "takes off", percentOff(factor));
}

// The sentences are English, and so are the names of days and months in them.
QString weekdays(Date date)
{
    return QLocale::c().dayName(toQt(date).dayOfWeek()) + u's';
}

QString closureSentence(Closure closure, Date date, const QString& noun)
{
    switch (closure) {
    case Closure::ForGood:
        return "It has stopped selling, and is taken as closed.";
    case Closure::Weekday:
        return QStringLiteral("It has been shut on %1.").arg(weekdays(date));
    case Closure::Anniversary:
        return QStringLiteral("It was shut on this %1 in earlier years.").arg(noun);
    case Closure::Event:
        return QStringLiteral("It has been shut during this %1's event.").arg(noun);
    case Closure::NoRecords:
        break;
    }
    return "Its records have ended, so it is taken as closed.";
}

} // namespace

QString periodText(Date date, PeriodLength length)
{
    const QLocale english = QLocale::c();
    return length == PeriodLength::Day    ? english.toString(toQt(date), u"ddd d MMM yyyy")
           : length == PeriodLength::Week ? "the week dated " + english.toString(toQt(date), u"d MMM yyyy")
                                          : english.toString(toQt(date), u"MMMM yyyy");
}

QString demandProviso(const Model& model)
{
    if (const std::optional<ForecastPeriod>& period = model.terms().forecast)
        return "if demand follows the forecast for " + periodText(period->date, period->length);
    const auto histories = std::ranges::count(model.terms().needs, DemandType::History,
                                              [](const Need& own) { return own.demand.type; });
    return histories == 0                       ? "if demand is as given"
           : histories == model.consumerCount() ? "if demand follows the history as it stands"
                                                : "if demand follows its distributions and its history";
}

QString noSalesSentence(const Model& model, const Plan& plan)
{
    constexpr qsizetype mostNamed = 3;
    if (!model.terms().forecast)
        return {};
    const std::vector<double> delivered = deliveries(model.product(), plan);
    QStringList names;
    for (int j = 0; j < model.consumerCount(); ++j)
        if (delivered[j] == 0 &&
            2 * std::ranges::count(model.terms().needs[j].demand.values, 0.0) > outcomeCount)
            names << toQt(model.outline().consumers[j].name);
    if (names.isEmpty())
        return {};
    return QStringLiteral(" Nothing goes to %1%2, where no sale is expected.")
        .arg(names.mid(0, mostNamed).join(", "),
             names.size() > mostNamed ? QStringLiteral(" and %L1 more").arg(names.size() - mostNamed)
                                      : QString());
}

QString reasonsSentence(const Timeline& timeline, const Reasons& reasons)
{
    const Date date = timeline.date(timeline.size() - 1);
    const QString noun = toQt(keyOf(timeline.period()));
    if (reasons.level == 0)
        return QStringLiteral("It has sold nothing before this %1.").arg(noun);
    if (reasons.closure)
        return closureSentence(*reasons.closure, date, noun);
    // Below this chance of a sale, a consumer is spoken of as a slow mover.
    constexpr double slow = 0.9;
    const QString level = roughFigure(reasons.level);
    QStringList parts{reasons.saleChance < slow
                          ? QStringLiteral("It sells on %L1% of such %2s, and then about %3.")
                                .arg(100 * reasons.saleChance, 0, 'f', 0)
                                .arg(noun, level)
                          : QStringLiteral("Its recent level is %1 a %2.").arg(level, noun)};
    if (isWorthSaying(reasons.weekday))
        parts << QStringLiteral("%1 run %2 %3 the week.")
                     .arg(weekdays(date), percentOff(reasons.weekday),
                          reasons.weekday > 1 ? "above" : "below");
    if (isWorthSaying(reasons.season))
        parts << effect("The season", reasons.season);
    if (isWorthSaying(reasons.specialDay))
        parts << effect("This day stood out in earlier years, which", reasons.specialDay);
    for (const auto& [cue, factor] : reasons.events) {
        const QString name = toQt(timeline.calendar().events[cue.event].name);
        if (isWorthSaying(factor))
            parts << effect(cue.phase == Phase::During
                                ? name
                                : QStringLiteral("The %1 %2 %3")
                                      .arg(noun, cue.phase == Phase::Before ? "before" : "after", name),
                            factor);
        else if (cue.phase == Phase::During)
            parts << QStringLiteral("%1 has shown no effect here.").arg(name);
    }
    // A weekend without records is no distance worth a warning.
    if (reasons.periodsAhead > (timeline.period() == PeriodLength::Day ? Situation::weekdayCount : 1))
        parts << QStringLiteral("Its last record is %1 earlier.")
                     .arg(toQt(counted(reasons.periodsAhead, keyOf(timeline.period()))));
    return parts.join(u' ');
}

} // namespace stochtrans
