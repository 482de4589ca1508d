#include "core/io/import/reading/records.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/history.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// Fewer dates than these do not show how long their periods are.
constexpr std::size_t fewestTellingDates = 3;

/// A date that shares its period with an earlier one.
std::optional<Date> repeated(std::span<const Date> sorted, PeriodLength length)
{
    const auto first =
        std::ranges::adjacent_find(sorted, {}, [length](Date date) { return periodNumber(date, length); });
    return first == sorted.end() ? std::nullopt : std::optional(first[1]);
}

/// Also sees the weeks or months of a list that a holiday has put out of step now and then.
PeriodLength usualStep(std::span<const Date> sorted)
{
    const PeriodLength regular = regularStep(sorted);
    if (regular != PeriodLength::Day || sorted.size() < fewestTellingDates)
        return regular;
    std::vector<std::chrono::days> gaps;
    for (std::size_t k = 1; k < sorted.size(); ++k)
        gaps.push_back(sorted[k] - sorted[k - 1]);
    std::ranges::sort(gaps);
    for (const auto& [length, shortest] : {std::pair(PeriodLength::Month, 28), {PeriodLength::Week, 7}})
        if (gaps[gaps.size() / 2].count() >= shortest && !repeated(sorted, length))
            return length;
    return PeriodLength::Day;
}

/// Whether dates that are too few to show their own step keep that of the scenario's history.
bool goesOnWith(std::vector<Date> dates, const Project& project)
{
    if (!isDated(project) || dates.size() >= fewestTellingDates)
        return false;
    const PeriodLength length = project.calendar.period;
    if (repeated(dates, length))
        return false;
    dates.push_back(project.calendar.dates.back());
    // One that repeats the last date agrees with it in every way.
    return length == PeriodLength::Day || regularStep(dates) >= length;
}

/// A slip in the year would decide what the next period is.
void warnOfStrayDate(TableReader& reader, std::span<const Date> sorted)
{
    if (sorted.size() <= fewestTellingDates)
        return;
    const Date before = sorted[sorted.size() - 2];
    if (sorted.back() - before > std::max<std::chrono::days>(before - sorted.front(), std::chrono::days(366)))
        reader.warn(QStringLiteral("the last date, %1, lies far after the one before it, %2. Check its year")
                        .arg(toQt(isoText(sorted.back())), toQt(isoText(before))));
}

/// With the records' periods at these places among `count`.
void spread(Records& records, std::span<const int> places, std::size_t count)
{
    const auto spreadOut = [&](std::vector<double>& values) {
        std::vector<double> all(count, missing);
        for (std::size_t k = 0; k < values.size(); ++k)
            all[places[k]] = values[k];
        values = std::move(all);
    };
    for (auto& entry : records.series)
        spreadOut(entry.second);
    if (!records.weights.empty())
        spreadOut(records.weights);
    records.periods = count;
}

void noteReplaced(TableReader& reader, std::span<const Date> dates, long long changed)
{
    if (dates.empty())
        return;
    reader.note(
        QStringLiteral("%1 already in the history (%2); the new records replace the old ones, and %3")
            .arg(
                dates.size() == 1 ? QString("1 date is") : QStringLiteral("%1 dates are").arg(dates.size()),
                toQt(isoText(dates.front()) + (dates.size() > 1 ? " to " + isoText(dates.back()) : "")),
                changed == 0
                    ? QString("none differs")
                    : QStringLiteral("%1 of them %2").arg(changed).arg(changed == 1 ? "differs" : "differ")));
}

} // namespace

void settleDates(TableReader& reader, Records& records, const Project& project)
{
    if (records.dates.empty())
        return;

    std::vector<Date> sorted = records.dates;
    std::ranges::sort(sorted);
    if (const auto twice = repeated(sorted, PeriodLength::Day)) {
        if (reader.options().period != Period::Row)
            reader.warn(QStringLiteral("the history comes in without its dates, as %1 has several rows. Have "
                                       "them added up by day to keep the dates")
                            .arg(toQt(isoText(*twice))),
                        {hintAt(Period::Day)});
        records.dates.clear();
        return;
    }
    records.length = records.length                                   ? records.length
                     : reader.merges() && goesOnWith(sorted, project) ? project.calendar.period
                                                                      : usualStep(sorted);
    warnOfStrayDate(reader, sorted);
    std::vector<int> places;
    for (const Date date : records.dates)
        places.push_back(static_cast<int>(std::ranges::lower_bound(sorted, date) - sorted.begin()));
    spread(records, places, sorted.size());
    records.dates = std::move(sorted);
}

void joinByDate(TableReader& reader, Records& records, Project& project, const Needs& needs, double absent)
{
    const PeriodLength length = project.calendar.period;
    struct Joined {
        Date date;
        std::optional<int> old = {};
        std::optional<int> fresh = {};
    };
    std::map<int, Joined> joined;
    for (int k = 0; k < std::ssize(records.dates); ++k)
        joined[periodNumber(records.dates[k], length)] = {.date = records.dates[k], .fresh = k};
    for (int k = 0; const Date date : project.calendar.dates) {
        if (const int number = periodNumber(date, length); reader.merges() || joined.contains(number))
            joined.try_emplace(number, Joined{date}).first->second.old = k;
        ++k;
    }
    Origins origins;
    std::vector<int> places(records.dates.size());
    records.dates.clear();
    for (const auto& [number, own] : joined) {
        if (own.fresh)
            places[own.fresh.value_or(0)] = static_cast<int>(origins.size());
        origins.push_back(own.old);
        records.dates.push_back(own.date);
    }
    requireRecordsFit(reader, joined.size(), records.series.size() + absentConsumers(records, needs));
    replacePeriods(project, origins);
    spread(records, places, joined.size());

    std::vector<bool> isReplaced(joined.size());
    long long changed = 0;
    for (int j = 0; j < std::ssize(needs); ++j) {
        std::vector<double>& old = recordsOf(*needs[j]);
        const auto fresh = records.series.find(j);
        for (std::size_t k = 0; k < old.size() && reader.merges(); ++k)
            if (fresh == records.series.end()) {
                old[k] = origins[k] ? old[k] : absent;
            } else if (double& record = fresh->second[k]; std::isnan(record)) {
                record = old[k];
            } else if (!std::isnan(old[k])) {
                isReplaced[k] = true;
                changed += record != old[k] ? 1 : 0;
            }
    }
    if (reader.merges() && !(records.weights.empty() && project.historyWeights.empty())) {
        records.weights.resize(joined.size(), missing);
        for (std::size_t k = 0; k < joined.size(); ++k)
            if (std::isnan(records.weights[k]))
                records.weights[k] = periodWeight(project.historyWeights, k);
    }
    std::vector<Date> replaced;
    for (std::size_t k = 0; k < joined.size(); ++k)
        if (isReplaced[k])
            replaced.push_back(records.dates[k]);
    noteReplaced(reader, replaced, changed);
}

} // namespace stochtrans
