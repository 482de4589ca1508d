#include "core/io/import/reading/sales_ledger.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <numeric>
#include <set>

namespace stochtrans {
namespace {

/// More periods than this without any sale anywhere are a gap in the export, and no time of zero demand.
constexpr qint64 longestQuiet = 14;
/// One row in so many may stand twice by accident. In receipts, more have a second row on their day.
constexpr std::size_t rowsForEachSlip = 10;

qint64 monthOf(QDate date)
{
    return 12LL * date.year() + date.month();
}

/// Periods are counted in days, in weeks from Monday, or in months.
qint64 countOf(QDate date, Period period)
{
    return period == Period::Month  ? monthOf(date)
           : period == Period::Week ? date.toJulianDay() / 7
                                    : date.toJulianDay();
}

/// What the dates step by when no period is asked for: each of a weekly export's dates stands for its week.
Period naturalPeriod(const std::set<QDate>& dates)
{
    const auto all = [&](auto test) { return dates.size() > 1 && std::ranges::all_of(dates, test); };
    if (all([&](QDate date) { return date.day() == dates.begin()->day(); }) ||
        all([](QDate date) { return date.day() == date.daysInMonth(); }))
        return Period::Month;
    return all([&](QDate date) { return date.dayOfWeek() == dates.begin()->dayOfWeek(); }) ? Period::Week
                                                                                           : Period::Day;
}

/// Whether the period at one end lacks a weekday on which there are sales in the others.
bool isCutShort(const std::set<QDate>& dates, Period period, int direction)
{
    std::bitset<8> weekdays;
    for (const QDate date : dates)
        weekdays.set(date.dayOfWeek());
    const QDate end = direction < 0 ? *dates.begin() : *dates.rbegin();
    for (QDate date = end.addDays(direction); countOf(date, period) == countOf(end, period);
         date = date.addDays(direction))
        if (weekdays.test(date.dayOfWeek()))
            return true;
    return false;
}

} // namespace

SalesLedger::SalesLedger(TableReader& reader) : reader_(reader), period_(reader.options().period)
{
    const Grid& grid = reader.grid();
    const Layout& layout = reader.layout();
    const int sample = std::min(layout.headerRow + 2, grid.rowCount() - 1);
    for (int column = 0; column < grid.columnCount(); ++column) {
        if (layout.roles[column] != roles::period)
            continue;
        const bool isSerial = grid.text(layout.headerRow, column).contains("dat", Qt::CaseInsensitive) &&
                              DateReadings::ofNumber(roughNumber(grid, sample, column).value_or(0)).isDate();
        const bool isDate = isSerial || cellKind(grid, sample, column) == CellKind::Date ||
                            cellKind(grid, std::max(0, sample - 1), column) == CellKind::Date;
        // A date says all that a year or a weekday beside it says.
        if (isDate && period_ != Period::Row) {
            labelColumns_ = {column};
            numbersAreDates_ = isSerial;
            return;
        }
        labelColumns_.push_back(column);
    }
    const auto rankOf = [&](int column) {
        return QStringList{"year", "month", "day"}.indexOf(grid.text(layout.headerRow, column).toLower());
    };
    std::ranges::stable_sort(labelColumns_, {}, rankOf);
    labelsSpellDates_ = labelColumns_.size() > 1 && rankOf(labelColumns_.front()) == 0 &&
                        rankOf(labelColumns_.back()) + 1 == std::ssize(labelColumns_);
}

void SalesLedger::add(int row, int labelRow, int consumer, double quantity)
{
    const Grid& grid = reader_.grid();
    QString label;
    for (const int column : labelColumns_)
        label += (label.isEmpty() ? "" : " ") + grid.text(labelRow, column);
    if (label.trimmed().isEmpty() && !(labelColumns_.empty() && period_ == Period::Row)) {
        reader_.error(row, labelColumns_.empty() ? 0 : labelColumns_.front(), "the date is missing");
        return;
    }
    if (period_ == Period::Row) {
        label += u'\n' + QString::number(occurrences_[{label, consumer}]++);
    } else if (numbersAreDates_) {
        const double serial = roughNumber(grid, labelRow, labelColumns_.front()).value_or(0);
        label = serial > 0 ? QString::number(std::floor(serial), 'f', 0) : label;
    } else if (const QStringView day = withoutTime(label); !day.isEmpty() && day.size() < label.size()) {
        firstTime_ = firstTime_.isNull() ? label.sliced(day.size()) : firstTime_;
        hasTimes_ = hasTimes_ || QStringView(label).sliced(day.size()) != firstTime_;
        label = day.toString().trimmed();
    }
    auto stamp = stampOfLabel_.find(label);
    if (stamp == stampOfLabel_.end()) {
        stamp = stampOfLabel_.insert(label, static_cast<int>(stamps_.size()));
        const bool mayBeDate = (labelColumns_.size() == 1 || labelsSpellDates_) && period_ != Period::Row;
        stamps_.push_back({labelRow, label,
                           numbersAreDates_ ? DateReadings::ofNumber(label.toDouble())
                           : mayBeDate      ? DateReadings(label)
                                            : DateReadings()});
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
        if (hasLeft && !period_ && !stamps_[sale.stamp].date.isDate()) {
            reader_.error(sale.row, labelColumns_.front(),
                          grid.rowName(*first) + " has the same period and consumer. Say whether to keep "
                                                 "each row or to add them up (--period row, --period day)");
            return false;
        }
        areAllAlike = areAllAlike && areAlike(sale.row, *first);
        repeats.emplace_back(sale.row, *first);
    }
    if (!repeats.empty() && areAllAlike && !period_ && !hasTimes_ &&
        repeats.size() * rowsForEachSlip <= sales_.size())
        reader_.error(
            repeats.front().first, labelColumns_.front(),
            grid.rowName(repeats.front().second) +
                " is the same in every cell. Remove one, or have them added up by day (--period day)");
    return !repeats.empty() || hasTimes_;
}

SalesLedger::Periods SalesLedger::asListed() const
{
    Periods periods{std::vector<int>(stamps_.size()), static_cast<int>(stamps_.size())};
    std::iota(periods.ofStamp.begin(), periods.ofStamp.end(), 0);
    return periods;
}

SalesLedger::Periods SalesLedger::byCalendar(DateOrder order, bool fillsGaps) const
{
    std::set<QDate> dates;
    for (const Stamp& stamp : stamps_)
        dates.insert(stamp.date.under(order));
    const Period natural = naturalPeriod(dates);
    const Period period = std::max(period_.value_or(natural), natural);
    std::map<qint64, int> places;
    for (const QDate date : dates)
        places.emplace(countOf(date, period), 0);
    Periods periods;
    const bool isTheOnlyOne = places.size() == 1 && !reader_.merges();
    for (const int direction : {-1, 1})
        if (period > natural && !places.empty() && isCutShort(dates, period, direction)) {
            periods.isPartial = isTheOnlyOne;
            if (isTheOnlyOne)
                break;
            places.erase(direction < 0 ? places.begin() : std::prev(places.end()));
            periods.notes << QStringLiteral("left out the %1 %2, which the records cover only in part")
                                 .arg(direction < 0 ? "first" : "last",
                                      period == Period::Week ? "week" : "month");
        }
    qint64 quiet = 0;
    qint64 last = places.empty() ? 0 : places.begin()->first;
    for (auto& [count, place] : places) {
        const qint64 gap = fillsGaps ? std::max<qint64>(0, count - std::exchange(last, count) - 1) : 0;
        if (gap > longestQuiet)
            periods.notes << QStringLiteral("left out a gap of %1 periods without any sale").arg(gap);
        quiet += gap > longestQuiet ? 0 : gap;
        place = periods.count++ + static_cast<int>(quiet);
    }
    periods.count += static_cast<int>(quiet);
    if (quiet > 0)
        periods.notes << "nobody sold anything in " + toQt(counted(quiet, "period")) +
                             " between the first and the last";
    for (const Stamp& stamp : stamps_) {
        const auto place = places.find(countOf(stamp.date.under(order), period));
        periods.ofStamp.push_back(place == places.end() ? -1 : place->second);
    }
    return periods;
}

/// None if the labels are not all dates, or if an error was logged.
std::optional<SalesLedger::Periods> SalesLedger::byCalendar(bool fillsGaps)
{
    const auto misfit = [this](DateOrder order) {
        return std::ranges::find_if(
            stamps_, [order](const Stamp& stamp) { return !stamp.date.under(order).isValid(); });
    };
    std::vector<Periods> readings;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst})
        if (reader_.options().dateOrder.value_or(order) == order && misfit(order) == stamps_.end())
            readings.push_back(byCalendar(order, fillsGaps));
    const auto hasDate = [](const Stamp& stamp) { return stamp.date.isDate(); };
    if (readings.empty() &&
        (period_ > Period::Day || 2 * std::ranges::count_if(stamps_, hasDate) > std::ssize(stamps_))) {
        const auto stamp = reader_.options().dateOrder
                               ? misfit(*reader_.options().dateOrder)
                               : std::max(misfit(DateOrder::DayFirst), misfit(DateOrder::MonthFirst));
        reader_.error(stamp->row, labelColumns_.front(),
                      quotation(stamp->label) + (stamp->date.isDate()
                                                     ? " has its day and month in another order"
                                                     : " is not a date"));
    } else if (readings.size() == 2 && readings[0] != readings[1]) {
        const auto stamp = std::ranges::find_if(
            stamps_, [](const Stamp& own) { return own.date.dayFirst != own.date.monthFirst; });
        reader_.error(stamp->row, labelColumns_.front(),
                      quotation(stamp->label) +
                          " could have its day or its month first. Say which (--dates)");
    } else if (!readings.empty()) {
        return std::move(readings.front());
    }
    return std::nullopt;
}

Records SalesLedger::total()
{
    if (sales_.empty())
        return {};
    const bool areSales =
        !reader_.layout().isMatrix && period_ != Period::Row && (areReceipts() || period_ == Period::Day);
    const bool needsCalendar = !labelColumns_.empty() && (areSales || period_ > Period::Row);
    const Periods periods = (needsCalendar ? byCalendar(areSales) : std::nullopt).value_or(asListed());
    for (const QString& remark : periods.notes)
        reader_.note(remark);
    if (areSales && !period_ && !stamps_.front().date.isDate())
        reader_.warn("periods such as " + quotation(stamps_.front().label) +
                     " are no dates, and all rows with the same one are added up");
    if (periods.count == 0)
        reader_.error("the records cover no whole week or month");
    if (periods.isPartial)
        reader_.warn("the records cover their one week or month only in part, so its sum is too low");
    Records records{.series = {},
                    .weights = {},
                    .periods = static_cast<std::size_t>(periods.count),
                    .areSales = areSales};
    for (const Sale& sale : sales_) {
        const auto [series, isNew] = records.series.try_emplace(sale.consumer);
        if (isNew) {
            requireRecordsFit(reader_, records.periods, records.series.size());
            series->second.assign(records.periods, areSales ? 0 : missing);
        }
        if (const int period = periods.ofStamp[sale.stamp]; period >= 0)
            addRecord(series->second[period], sale.quantity);
    }
    if (period_ > Period::Day &&
        std::ranges::any_of(sales_, [](const Sale& sale) { return std::isnan(sale.quantity); }))
        reader_.warn("an empty cell adds nothing to its week or month, whose sum may then be too low");
    if (!areSales && !period_ && 2 * sales_.size() < records.periods * records.series.size())
        reader_.warn("most consumers have no row in most periods. If they then sold nothing, have the rows "
                     "added up by day (--period day)");
    if (areSales)
        reader_.note(
            QStringLiteral("added up %1 to %2; a period without a sale counts as zero")
                .arg(toQt(counted(std::ssize(sales_), "row")), toQt(counted(periods.count, "period"))));
    return records;
}

} // namespace stochtrans
