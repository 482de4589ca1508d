#include "core/io/import/reading/records.h"

#include "core/io/import/reading/dated_records.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"

#include <QHash>

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

/// How many of the first new periods repeat the last old ones, as an export that overlaps the previous one
/// does.
std::size_t overlapOf(const Records& records, const Scenario& scenario)
{
    // Fewer numbers than this can agree by chance.
    constexpr std::size_t leastEvidence = 6;
    const std::size_t before = periodCount(scenario);
    std::vector<std::size_t> digests(records.periods + before); // The new periods, and then the old.
    std::size_t shared = 0;
    for (const auto& [consumer, series] : records.series)
        if (const std::vector<double>& old = recordsOf(scenario.consumers[consumer]); old.size() == before) {
            ++shared;
            for (std::size_t k = 0; k < digests.size(); ++k) {
                const double value = k < records.periods ? series[k] : old[k - records.periods];
                digests[k] = qHashMulti(digests[k], std::isnan(value) ? unlimited : value);
            }
        }
    // The prefix function of Knuth, Morris and Pratt: the longest start that is also an end.
    std::vector<std::size_t> border(digests.size());
    for (std::size_t k = 1, length = 0; k < digests.size(); border[k++] = length) {
        while (length > 0 && digests[k] != digests[length])
            length = border[length - 1];
        length += digests[k] == digests[length] ? 1 : 0;
    }
    std::size_t overlap = border.empty() ? 0 : border.back();
    while (overlap > std::min(before, records.periods))
        overlap = border[overlap - 1];
    // Periods that are all alike, such as days without a sale, are no evidence either.
    const auto common = std::span(digests).first(overlap);
    const bool varies =
        (overlap == 1 &&
         std::ranges::any_of(records.series, [](const auto& entry) { return entry.second.front() > 0; })) ||
        std::ranges::adjacent_find(common, std::not_equal_to()) != common.end();
    return overlap * shared >= leastEvidence && varies ? overlap : 0;
}

void append(TableReader& reader, Records& records, Scenario& scenario, double absent)
{
    const std::size_t before = periodCount(scenario);
    const std::size_t overlap = overlapOf(records, scenario);
    const std::size_t kept = before - overlap;
    if (overlap > 0)
        reader.note(
            QStringLiteral("the history already ends with the first %1, so only the other %2 are appended")
                .arg(toQt(counted(static_cast<long long>(overlap), "period")))
                .arg(records.periods - overlap));
    else
        reader.warn("appended after the history that is there. That has no dates, so check that no period is "
                    "in both");
    if (!std::exchange(records.dates, {}).empty())
        reader.note("the new dates are not kept, as the older records have none. To plan for a date, import "
                    "the whole history in place of the old one");
    requireRecordsFit(reader, kept + records.periods,
                      records.series.size() + absentConsumers(records, scenario));
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        std::vector<double>& old = recordsOf(scenario.consumers[j]);
        if (const auto fresh = records.series.find(j); fresh != records.series.end()) {
            old.resize(kept, missing);
            fresh->second.insert(fresh->second.begin(), old.begin(), old.end());
        } else if (!old.empty()) {
            old.resize(kept + records.periods, absent);
        }
    }
    if (!records.weights.empty() || !scenario.historyWeights.empty()) {
        std::vector<double> weights = scenario.historyWeights;
        weights.resize(records.weights.empty() ? before : kept, 1);
        weights.insert(weights.end(), records.weights.begin(), records.weights.end());
        weights.resize(kept + records.periods, weights.back());
        records.weights = std::move(weights);
    }
}

void merge(TableReader& reader, Records& records, Scenario& scenario)
{
    // A till export of most consumers covers the others too; that of a few does not.
    const std::size_t others = absentConsumers(records, scenario);
    const double absent = records.areSales && records.series.size() > others ? 0 : missing;
    if (others > 0)
        reader.note(absent == 0 ? "a consumer without any row sold nothing in the new periods"
                                : "a consumer without any row has no records in the new periods");
    const PeriodLength length = scenario.calendar.period;
    if (!isDated(scenario))
        append(reader, records, scenario, absent);
    else if (records.dates.empty())
        reader.error("these records have no dates, so they cannot join a history that has. Give them a "
                     "column Date, or replace the history (--into without --merge)");
    else if (records.length != length)
        reader.error(
            QStringLiteral("these records are by %1, but the history is by %2. %3")
                .arg(toQt(keyOf(records.length.value_or(length))), toQt(keyOf(length)),
                     records.length < length
                         ? QStringLiteral("Have them added up (--period %1)").arg(toQt(keyOf(length)))
                         : QString("Replace the history instead (--into without --merge)")));
    else
        joinByDate(reader, records, scenario, absent);
}

/// Old records of consumers that the table lacks stay, as far as they belong to its periods.
void replace(TableReader& reader, Records& records, Scenario& scenario)
{
    const bool isComparable =
        isDated(scenario) && !records.dates.empty() && records.length == scenario.calendar.period;
    if (isComparable)
        joinByDate(reader, records, scenario, missing);
    scenario.calendar.events.clear();
    for (Consumer& consumer : scenario.consumers) {
        consumer.events.clear();
        if (!isComparable)
            consumer.records.clear();
    }
}

} // namespace

std::size_t absentConsumers(const Records& records, const Scenario& scenario)
{
    std::size_t count = 0;
    for (int j = 0; j < scenario.consumerCount(); ++j)
        count += !recordsOf(scenario.consumers[j]).empty() && !records.series.contains(j) ? 1 : 0;
    return count;
}

void requireRecordsFit(const TableReader& reader, std::size_t periods, std::size_t consumers)
{
    if (periods * consumers > caps::demandValues)
        throw InputError(
            QStringLiteral("%1: the history has more periods times consumers than the limit of %2.")
                .arg(reader.grid().source, QString::number(caps::demandValues))
                .toStdString());
}

void storeRecords(TableReader& reader, Records records, Scenario& scenario)
{
    std::ptrdiff_t gaps = 0;
    for (const auto& entry : records.series)
        gaps += std::ranges::count_if(entry.second, [](double record) { return std::isnan(record); });
    if (gaps > 0)
        reader.note(toQt(counted(gaps, "record")) +
                    " missing; a missing record is left out, not counted as zero");
    if (const auto others = scenario.consumerCount() - std::ssize(records.series);
        others > 0 && !reader.isVerbatim() && !reader.hasProducts())
        reader.note("there is no history for " + toQt(counted(others, "consumer")));
    settleDates(reader, records, scenario);
    if (reader.merges() && periodCount(scenario) > 0)
        merge(reader, records, scenario);
    else
        replace(reader, records, scenario);
    if (reader.hasErrors())
        return;
    int replaced = 0;
    int extended = 0;
    for (auto& [j, series] : records.series) {
        // A workbook of ours names each distribution, and has the records of a fitted one here. A merge only
        // adds to the records that a fit or a fixed order has kept.
        Consumer& consumer = scenario.consumers[j];
        if (reader.merges() && !consumer.records.empty()) {
            ++extended;
        } else if (consumer.demand.type != DemandType::History && !reader.isVerbatim()) {
            ++replaced;
            setDemand(consumer, {.type = DemandType::History});
        }
        recordsOf(consumer) = std::move(series);
    }
    scenario.historyWeights = std::move(records.weights);
    scenario.calendar.dates = std::move(records.dates);
    scenario.calendar.period = records.length.value_or(PeriodLength::Day);
    if (!isDated(scenario))
        scenario.calendar = {};
    if (extended > 0)
        reader.note("the fitted or fixed demand of " + toQt(counted(extended, "consumer")) +
                    " stays as it is, beside the longer records");
    if (replaced > 0)
        reader.note("history replaces the distribution of " + toQt(counted(replaced, "consumer")));
}

} // namespace stochtrans
