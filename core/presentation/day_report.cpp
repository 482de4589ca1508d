#include "core/presentation/day_report.h"

#include "core/presentation/figures.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <QStringList>

#include <algorithm>
#include <cmath>

namespace stochtrans {

namespace {

QString whichDay(const OneDay& day, PeriodLength length)
{
    if (const auto* date = std::get_if<Date>(&day.choice))
        return "With the demand of " + periodText(*date, length);
    constexpr std::array names{"On a typical day", "On a bad day", "On the worst day"};
    return names.at(static_cast<std::size_t>(std::get<DrawRank>(day.choice)));
}

bool hasLinks(const Instance& instance, const OneDay& day)
{
    return std::ranges::any_of(
        day.products, [&](const ProductDay& own) { return !instance.model(own.product).hasClosedForm(); });
}

/// What the links closed of each kind of gap, or added to it.
QString linksRemark(std::span<const DayRow> rows, const QLocale& locale)
{
    QStringList parts;
    for (const Side side : {Side::Shortage, Side::Surplus}) {
        double gap = 0;
        double closed = 0;
        for (const DayRow& row : rows)
            if (static_cast<int>(side) * row.figures.gap > 0) {
                gap += std::abs(row.figures.gap);
                closed += row.figures.closedByOthers;
            }
        const QString verb = closed > 0 ? "closed " : "added ";
        if (closed != 0)
            parts << QStringLiteral("%1%2 %3 the %4")
                         .arg(parts.value(0).startsWith(verb) ? "" : verb,
                              percentage(std::abs(closed) / gap, locale), closed > 0 ? "of" : "to",
                              side == Side::Shortage ? "shortage" : "surplus");
    }
    return parts.isEmpty()
               ? " The links did nothing: they work only between consumers with the same kind of gap."
               : " The links " + parts.join(" and ") + ".";
}

QString rowTip(const Outline& outline, const DayRow& row)
{
    const ConsumerDay& own = row.figures;
    const auto nameOf = [&](int consumer) { return toQt(outline.consumers[consumer].name); };
    const bool isShort = own.gap > 0;
    const Figures figures(std::array{own.gap, own.action, own.closedByOthers, own.slack});
    QStringList lines{QString(own.gap == 0 ? "%1 has just what it needs%2."
                              : isShort    ? "%1 is %2 short."
                                           : "%1 has %2 too much.")
                          .arg(nameOf(row.consumer), own.gap == 0 ? QString() : figures(std::abs(own.gap)))};
    if (own.isAssumed)
        lines << "It has no record for this date, so its mean demand stands in.";
    for (const Helper& helper : own.helpers)
        lines << QString(helper.closed > 0 ? "%1 %2 covers %3." : "%1 %2 adds %3.")
                     .arg(isShort ? "The rush delivery to" : "Clearing at", nameOf(helper.consumer),
                          figures(std::abs(helper.closed)));
    if (own.gap != 0)
        lines << QStringLiteral("y%1 = %2: what it %3 itself.")
                     .arg(isShort ? "⁺" : "⁻", figures(own.action), isShort ? "rushes in" : "clears")
              << QStringLiteral("w%1 = %2: what the others cover beyond its gap.")
                     .arg(isShort ? "⁺" : "⁻", figures(own.slack));
    return lines.join(u'\n');
}

} // namespace

std::vector<DayRow> rowsOf(const OneDay& day)
{
    std::vector<DayRow> rows;
    for (const ProductDay& own : day.products)
        for (int j = 0; j < std::ssize(own.consumers); ++j)
            rows.push_back({own.product, j, own.consumers[j]});
    std::ranges::stable_sort(rows, std::greater(), [](const DayRow& row) {
        return std::pair(row.figures.cost, std::abs(row.figures.gap));
    });
    return rows;
}

QString daySentence(const Instance& instance, const OneDay& day, PeriodLength length, const QLocale& locale)
{
    const DayCosts& costs = day.costs;
    const Figures figures(std::array{costs.total(), costs.shortage, costs.surplus}, locale);
    QString text =
        QStringLiteral("%1 the plan costs %2, of which shortage is %3 and surplus %4. ")
            .arg(whichDay(day, length), withUnit(figures(costs.total()), instance.outline().currency),
                 figures(costs.shortage), figures(costs.surplus));
    const int dearer = static_cast<int>(std::lround(day.dearerShare * rankedDraws));
    text +=
        QStringLiteral("Of %1 drawn days, %2 more.")
            .arg(locale.toString(rankedDraws),
                 dearer == 0 ? "none costs" : locale.toString(dearer) + (dearer == 1 ? " costs" : " cost"));

    const std::vector<DayRow> rows = rowsOf(day);
    if (hasLinks(instance, day))
        text += linksRemark(rows, locale);
    if (const auto assumed =
            std::ranges::count_if(rows, [](const DayRow& row) { return row.figures.isAssumed; });
        assumed > 0)
        text += " Mean demand stands in for " + toQt(counted(assumed, "missing record")) + ".";
    return text;
}

ReportTable dayTable(const Instance& instance, const OneDay& day)
{
    const Outline& outline = instance.outline();
    const auto shown = std::make_shared<const std::vector<DayRow>>(rowsOf(day));
    const auto unlessZero = [](double value) { return value == 0 ? ReportCell() : ReportCell(value); };
    bool hasStock = false;
    ReportRows rows;
    for (const auto& [product, j, own] : *shown) {
        const double onHand = instance.model(product).network().onHand(j);
        hasStock = hasStock || onHand > 0;
        rows.push_back({toQt(outline.consumers[j].name), toQt(instance.terms(product).name), onHand,
                        own.delivered, own.demand, unlessZero(std::max(0.0, own.gap)),
                        unlessZero(std::max(0.0, -own.gap)), own.action, unlessZero(own.closedByOthers),
                        own.cost});
    }
    ReportTable table = tableOfRows(
        {{"Consumer", textStyle},
         shownIf(day.products.size() > 1, {"Product", textStyle}),
         shownIf(hasStock, {"On hand"}),
         {"Delivered"},
         {"Demand"},
         {"Shortage", numberStyle, "Demand beyond what is there."},
         {"Surplus", numberStyle, "What is there beyond the demand."},
         {"Own action", numberStyle, "What it rushes in or clears itself (y in the paper)."},
         shownIf(hasLinks(instance, day),
                 {"By others", numberStyle,
                  "What the actions of linked consumers close of its gap. Below zero, they add to it."}),
         {"Cost", numberStyle, "Of its own action."}},
        std::move(rows));
    table.tip = [shown, names = instance.terms(0).outline](int row) { return rowTip(*names, (*shown)[row]); };
    return table;
}

} // namespace stochtrans
