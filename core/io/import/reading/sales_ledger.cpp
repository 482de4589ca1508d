#include "core/io/import/reading/sales_ledger.h"

#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/support/text.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <numeric>
#include <set>

namespace stochtrans {
namespace {

/// More periods than this without any sale anywhere are a gap in the export, and no time of zero demand.
constexpr int longestQuiet = 14;
/// One row in so many may stand twice by accident. In receipts, more have a second row on their day.
constexpr std::size_t rowsForEachSlip = 10;

/// The weekdays on which a whole period has sales. A merge may bring only a few days, which show no habit,
/// and must not pass for a week.
std::bitset<7> tradingDays(const std::set<Date>& dates, bool merges)
{
    constexpr std::bitset<7> mondayToFriday(0b11111);
    std::bitset<7> weekdays =
        merges && *dates.rbegin() - *dates.begin() < std::chrono::weeks(1) ? mondayToFriday : 0;
    for (const Date date : dates)
        weekdays.set(weekdayOf(date));
    return weekdays;
}

/// Whether the period at one end lacks one of the weekdays.
bool isCutShort(const std::set<Date>& dates, std::bitset<7> weekdays, PeriodLength length, int direction)
{
    const Date end = direction < 0 ? *dates.begin() : *dates.rbegin();
    const std::chrono::days step(direction);
    for (Date date = end + step; isInRange(date) && periodNumber(date, length) == periodNumber(end, length);
         date += step)
        if (weekdays.test(weekdayOf(date)))
            return true;
    return false;
}

} // namespace

SalesLedger::SalesLedger(TableReader& reader, const PeriodLabels& labels)
    : reader_(reader), labels_(labels), period_(reader.options().period)
{
}

void SalesLedger::add(int row, std::optional<int> label, int consumer, double quantity)
{
    if (!label && (labels_.hasColumns() || period_ != Period::Row)) {
        reader_.error(row, labels_.column(), "the date is missing");
        return;
    }
    const int own = label.value_or(-1);
    const std::pair key(own, period_ == Period::Row ? repetitions_[{own, consumer}]++ : 0);
    auto stamp = stamps_.find(key);
    if (stamp == stamps_.end()) {
        stamp = stamps_.insert(key, static_cast<int>(labelOfStamp_.size()));
        labelOfStamp_.push_back(own);
    }
    sales_.push_back({row, *stamp, consumer, quantity});
}

/// Whether a consumer has several rows in a period. Rows that only seem so are logged as errors.
bool SalesLedger::areReceipts()
{
    const Grid& grid = reader_.grid();
    const auto areAlike = [&](int row, int other) {
        return std::ranges::equal(
            grid.cells(row), grid.cells(other), [&](const Grid::Cell& a, const Grid::Cell& b) {
                return a.column == b.column &&
                       (a.length > 0 ? grid.view(a) == grid.view(b) : a.number == b.number);
            });
    };
    QHash<std::pair<int, int>, int> firstRows;
    QHash<int, int> lastStamps;
    std::vector<std::pair<int, int>> repeats;
    bool areAllAlike = true;
    for (const Sale& sale : sales_) {
        const bool hasLeft = std::exchange(lastStamps[sale.consumer], sale.stamp) != sale.stamp;
        const auto first = firstRows.constFind({sale.stamp, sale.consumer});
        if (first == firstRows.cend()) {
            firstRows.insert({sale.stamp, sale.consumer}, sale.row);
            continue;
        }
        // Another Monday, or the week 1 of another year, is not more of the same.
        if (hasLeft && !period_ && !labels_[labelOfStamp_[sale.stamp]].date.isDate()) {
            reader_.error(sale.row, labels_.column(),
                          grid.rowName(*first) + " has the same period and consumer. Say whether to keep "
                                                 "each row or to add them up",
                          {hintAt(Period::Row), hintAt(Period::Day)});
            return false;
        }
        areAllAlike = areAllAlike && areAlike(sale.row, *first);
        repeats.emplace_back(sale.row, *first);
    }
    if (!repeats.empty() && areAllAlike && !period_ && !labels_.hasTimes() &&
        repeats.size() * rowsForEachSlip <= sales_.size())
        reader_.error(repeats.front().first, labels_.column(),
                      grid.rowName(repeats.front().second) +
                          " is the same in every cell. Remove one, or have them added up by day",
                      {hintAt(Period::Day)});
    return !repeats.empty() || labels_.hasTimes();
}

SalesLedger::Periods SalesLedger::asListed(std::span<const Date> dates) const
{
    Periods periods{std::vector<int>(labelOfStamp_.size()), static_cast<int>(labelOfStamp_.size())};
    std::iota(periods.ofStamp.begin(), periods.ofStamp.end(), 0);
    for (std::size_t stamp = 0; stamp < labelOfStamp_.size() && !dates.empty(); ++stamp)
        periods.dates.push_back(dates[labelOfStamp_[stamp]]);
    return periods;
}

SalesLedger::Periods SalesLedger::byCalendar(std::span<const Date> dates, bool fillsGaps) const
{
    std::set<Date> used;
    for (const int label : labelOfStamp_)
        used.insert(dates[label]);
    const PeriodLength natural = regularStep(std::vector(used.begin(), used.end()));
    const PeriodLength length = std::max(natural, period_ == Period::Month  ? PeriodLength::Month
                                                  : period_ == Period::Week ? PeriodLength::Week
                                                                            : PeriodLength::Day);
    std::map<int, Date> kept; // By the number of the period.
    for (const Date date : used)
        kept.emplace(periodNumber(date, length), length == natural ? date : firstDayOf(date, length));
    Periods periods{.ofStamp = {}, .length = length > natural ? std::optional(length) : std::nullopt};
    const std::bitset<7> weekdays = tradingDays(used, reader_.merges());
    const bool isTheOnlyOne = kept.size() == 1 && !reader_.merges();
    for (const int direction : {-1, 1}) {
        if (length == natural || kept.empty() || !isCutShort(used, weekdays, length, direction))
            continue;
        if (isTheOnlyOne) {
            periods.warnings.append(
                "the records cover their one week or month only in part, so its sum is too low");
            break;
        }
        kept.erase(direction < 0 ? kept.begin() : std::prev(kept.end()));
        periods.notes.append(QStringLiteral("left out the %1 %2, which the records cover only in part")
                                 .arg(direction < 0 ? "first" : "last", toQt(keyOf(length))));
    }
    if (length == PeriodLength::Week && length > natural && reader_.merges() && kept.size() == 1 &&
        periods.notes.isEmpty() && !weekdays.all())
        periods.warnings
            << "the new week lacks a Saturday or a Sunday. If anything was sold then, its sum is too low";
    QHash<int, int> places;
    for (const auto& [number, date] : kept) {
        const int gap =
            fillsGaps && !places.empty() ? number - periodNumber(periods.dates.back(), length) - 1 : 0;
        if (gap > longestQuiet)
            periods.notes.append(QStringLiteral("left out a gap of %1 periods without any sale").arg(gap));
        for (int k = 0; k < gap && gap <= longestQuiet; ++k)
            periods.dates.push_back(following(periods.dates.back(), length));
        places.insert(number, static_cast<int>(periods.dates.size()));
        periods.dates.push_back(date);
    }
    periods.count = static_cast<int>(periods.dates.size());
    if (const auto quiet = periods.count - places.size(); quiet > 0)
        periods.notes.append("nobody sold anything in " + toQt(counted(quiet, "period")) +
                             " between the first and the last");
    for (const int label : labelOfStamp_)
        periods.ofStamp.push_back(places.value(periodNumber(dates[label], length), -1));
    return periods;
}

SalesLedger::Periods SalesLedger::periodsFor(Records& records) const
{
    if (!records.areSales && period_ <= Period::Row) {
        records.labelDates = labels_.dates(PeriodLabels::Need::Wanted);
        return asListed(records.labelDates);
    }
    // Where either order of day and month gives the same sums, only the dates are lost without an answer.
    if (const auto readings = labels_.readings(); readings.size() > 1) {
        Periods periods = byCalendar(readings[0], records.areSales);
        if (const Periods other = byCalendar(readings[1], records.areSales);
            other.ofStamp == periods.ofStamp && other.count == periods.count) {
            records.labelDates = labels_.dates(PeriodLabels::Need::Wanted);
            periods.dates.clear();
            return periods;
        }
    }
    records.labelDates = labels_.dates(PeriodLabels::Need::Required);
    return records.labelDates.empty() ? asListed({}) : byCalendar(records.labelDates, records.areSales);
}

void SalesLedger::remarkOn(const Records& records)
{
    if (records.areSales && !period_ && records.dates.empty() && !labels_[0].date.isDate())
        reader_.warn("periods such as " + quotation(labels_[0].text) +
                     " are no dates, and all rows with the same one are added up");
    if (records.periods == 0)
        reader_.error("the records cover no whole week or month");
    if (period_ > Period::Day &&
        std::ranges::any_of(sales_, [](const Sale& sale) { return std::isnan(sale.quantity); }))
        reader_.warn("an empty cell adds nothing to its week or month, whose sum may then be too low");
    if (!records.areSales && !period_ && !reader_.layout().isMatrix &&
        2 * sales_.size() < records.periods * records.series.size())
        reader_.warn("most consumers have no row in most periods. If they then sold nothing, have the rows "
                     "added up by day",
                     {hintAt(Period::Day)});
    if (records.areSales)
        reader_.note(QStringLiteral("added up %1 to %2; a period without a sale counts as zero")
                         .arg(toQt(counted(std::ssize(sales_), "row")),
                              toQt(counted(static_cast<long long>(records.periods), "period"))));
}

Records SalesLedger::total()
{
    if (sales_.empty())
        return {};
    Records records;
    records.areSales =
        !reader_.layout().isMatrix && period_ != Period::Row && (areReceipts() || period_ == Period::Day);
    Periods periods = periodsFor(records);
    for (const QString& note : periods.notes)
        reader_.note(note);
    for (const QString& warning : periods.warnings)
        reader_.warn(warning);
    records.periods = static_cast<std::size_t>(periods.count);
    records.dates = std::move(periods.dates);
    records.length = periods.length;
    for (const Sale& sale : sales_) {
        const auto [series, isNew] = records.series.try_emplace(sale.consumer);
        if (isNew) {
            requireRecordsFit(reader_, records.periods, records.series.size());
            series->second.assign(records.periods, records.areSales ? 0 : missing);
        }
        if (const int period = periods.ofStamp[sale.stamp]; period >= 0)
            addRecord(series->second[period], sale.quantity);
    }
    remarkOn(records);
    return records;
}

} // namespace stochtrans
