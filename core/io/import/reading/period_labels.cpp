#include "core/io/import/reading/period_labels.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"
#include "core/project/calendar.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace stochtrans {
namespace {

/// In the order in which they spell a date.
enum class DatePart { Year, Month, Week, Day, Other };

DatePart partOfHeading(const QString& heading)
{
    static const std::array<QStringList, 4> words{
        QStringList{"year", "yr", "jahr"}, {"month", "monat"}, {"week", "wk", "kw", "woche"}, {"day", "tag"}};
    const QStringList own = wordsOfLabel(heading);
    // "Year-Week" counts weeks.
    for (const DatePart part : {DatePart::Day, DatePart::Week, DatePart::Month, DatePart::Year})
        if (std::ranges::any_of(own, [&](const QString& word) {
                return words.at(static_cast<std::size_t>(part)).contains(word);
            }))
            return part;
    return DatePart::Other;
}

} // namespace

PeriodLabels::PeriodLabels(TableReader& reader, Need need) : reader_(reader), need_(need)
{
    const Grid& grid = reader.grid();
    const Layout& layout = reader.layout();
    const auto partOf = [&](int column) { return partOfHeading(grid.text(layout.headerRow, column)); };
    const int sample = std::min(layout.headerRow + 2, grid.rowCount() - 1);
    for (int column = 0; column < grid.columnCount(); ++column) {
        if (layout.roles[column] != roles::period)
            continue;
        areSerials_ = DateReadings::ofNumber(roughNumber(grid, sample, column).value_or(0)).isDate();
        // A date says all that a year or a weekday beside it says.
        if (areSerials_ || cellKind(grid, sample, column) == CellKind::Date ||
            cellKind(grid, std::max(0, sample - 1), column) == CellKind::Date) {
            columns_ = {column};
            break;
        }
        columns_.push_back(column);
    }
    std::ranges::stable_sort(columns_, {}, partOf);
    std::vector<DatePart> parts;
    std::ranges::transform(columns_, std::back_inserter(parts), partOf);
    using enum DatePart;
    countsWeeks_ = !parts.empty() && parts.back() == Week;
    mayBeDates_ = parts.size() == 1 || parts == std::vector{Year, Month} ||
                  parts == std::vector{Year, Week} || parts == std::vector{Year, Month, Day};
}

std::optional<int> PeriodLabels::add(int row)
{
    const Grid& grid = reader_.grid();
    QString text;
    for (const int column : columns_)
        text += (text.isEmpty() ? "" : " ") + grid.text(row, column);
    if (text.trimmed().isEmpty())
        return std::nullopt;
    if (areSerials_) {
        const double serial = roughNumber(grid, row, column()).value_or(0);
        text = serial > 0 ? QString::number(std::floor(serial), 'f', 0) : text;
    } else if (const QStringView day = withoutTime(text); !day.isEmpty() && day.size() < text.size()) {
        firstTime_ = firstTime_.isNull() ? text.sliced(day.size()) : firstTime_;
        hasTimes_ = hasTimes_ || QStringView(text).sliced(day.size()) != firstTime_;
        text = day.toString().trimmed();
    }
    auto number = numbers_.find(text);
    if (number == numbers_.end()) {
        number = numbers_.insert(text, size());
        labels_.push_back(
            {row, text, mayBeDates_ ? DateReadings::ofPeriod(text, countsWeeks_) : DateReadings()});
    }
    return *number;
}

/// Days such as "Mar 24", read as months, would lie whole years apart, or else fill 31 years.
std::vector<Date> PeriodLabels::monthsWithShortYears() const
{
    constexpr int longestSpan = 12 * 20;
    std::vector<Date> months;
    std::set<int> numbers;
    for (const Label& label : labels_) {
        const QDate month = mayBeDates_ ? monthWithShortYear(label.text) : QDate();
        if (!month.isValid())
            return {};
        numbers.insert(periodNumber(months.emplace_back(toDate(month)), PeriodLength::Month));
    }
    const auto followed =
        std::ranges::count_if(numbers, [&](int number) { return numbers.contains(number + 1); });
    return followed > 0 && 2 * followed >= size() && *numbers.rbegin() - *numbers.begin() <= longestSpan
               ? months
               : std::vector<Date>();
}

void PeriodLabels::complain(const Label& label, const QString& cause, Need need,
                            std::vector<OptionHint> hints) const
{
    const QString sentence = quotation(label.text) + " " + cause;
    if (need == Need::Required)
        reader_.error(label.row, column(), sentence, std::move(hints));
    else
        reader_.warn(QStringLiteral("the history comes in without its dates, as in %1 %2")
                         .arg(reader_.grid().rowName(label.row), sentence),
                     std::move(hints));
}

std::vector<PeriodLabels::Label>::const_iterator PeriodLabels::misfit(DateOrder order) const
{
    return std::ranges::find_if(labels_,
                                [order](const Label& own) { return !own.date.under(order).isValid(); });
}

std::vector<std::vector<Date>> PeriodLabels::readings() const
{
    std::vector<std::vector<Date>> readings;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst})
        if (reader_.options().dateOrder.value_or(order) == order && misfit(order) == labels_.end())
            std::ranges::transform(labels_, std::back_inserter(readings.emplace_back()),
                                   [order](const Label& own) { return toDate(own.date.under(order)); });
    readings.erase(std::unique(readings.begin(), readings.end()), readings.end());
    return readings;
}

std::vector<Date> PeriodLabels::dates(Need need) const
{
    const ImportOptions& options = reader_.options();
    need = need_ == Need::Required ? need_ : need;
    std::vector<std::vector<Date>> readings = this->readings();
    if (readings.size() > 1) {
        complain(*std::ranges::find_if(
                     labels_, [](const Label& own) { return own.date.dayFirst != own.date.monthFirst; }),
                 "could have its day or its month first. Say which",
                 options.insistsOnDateOrder ? Need::Required : need, {{ImportOption::DateOrder}});
        return {};
    }
    if (!readings.empty())
        return std::move(readings.front());
    std::vector<Date> months = monthsWithShortYears();
    const auto dated = std::ranges::count_if(labels_, [](const Label& own) { return own.date.isDate(); });
    if (months.empty() && (options.period > Period::Day || 2 * dated > size())) {
        const Label& label =
            *(options.dateOrder ? misfit(*options.dateOrder)
                                : std::max(misfit(DateOrder::DayFirst), misfit(DateOrder::MonthFirst)));
        complain(label, label.date.isDate() ? "has its day and month in another order" : "is not a date",
                 need);
    }
    return months;
}

} // namespace stochtrans
