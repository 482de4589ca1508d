#include "core/io/import/reading/records.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"
#include "core/scenario/limits.h"
#include "core/support/text.h"

#include <QHash>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

bool hasHistory(const Consumer& consumer)
{
    return consumer.demand.type == DemandType::History && !consumer.demand.values.empty();
}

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
        if (const Consumer& own = scenario.consumers[consumer];
            hasHistory(own) && own.demand.values.size() == before) {
            ++shared;
            for (std::size_t k = 0; k < digests.size(); ++k) {
                const double value = k < records.periods ? series[k] : own.demand.values[k - records.periods];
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

void append(TableReader& reader, Records& records, Scenario& scenario)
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
    std::size_t consumers = records.series.size();
    for (int j = 0; j < scenario.consumerCount(); ++j)
        consumers += hasHistory(scenario.consumers[j]) && !records.series.contains(j) ? 1 : 0;
    requireRecordsFit(reader, kept + records.periods, consumers);
    // A till export of most consumers covers the others too; that of a few does not.
    const double absent = records.areSales && 2 * records.series.size() > consumers ? 0 : missing;
    if (consumers > records.series.size())
        reader.note(absent == 0 ? "a consumer without any row sold nothing in the new periods"
                                : "a consumer without any row has no records in the new periods");
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        Consumer& own = scenario.consumers[j];
        std::vector<double> old = hasHistory(own) ? own.demand.values : std::vector<double>();
        if (const auto fresh = records.series.find(j); fresh != records.series.end()) {
            old.resize(kept, missing);
            fresh->second.insert(fresh->second.begin(), old.begin(), old.end());
        } else if (hasHistory(own)) {
            own.demand.values.resize(kept + records.periods, absent);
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

} // namespace

void requireRecordsFit(const TableReader& reader, std::size_t periods, std::size_t consumers)
{
    if (periods * consumers > limits::demandValues)
        throw InputError(
            QStringLiteral("%1: the history has more periods times consumers than the limit of %2.")
                .arg(reader.grid().source, QString::number(limits::demandValues))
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
        others > 0 && !reader.isVerbatim())
        reader.note("there is no history for " + toQt(counted(others, "consumer")));
    if (reader.merges() && periodCount(scenario) > 0)
        append(reader, records, scenario);
    int replaced = 0;
    for (auto& [consumer, series] : records.series) {
        Demand& demand = scenario.consumers[consumer].demand;
        replaced += demand.type == DemandType::History ? 0 : 1;
        demand = {.type = DemandType::History, .values = std::move(series)};
    }
    scenario.historyWeights = std::move(records.weights);
    if (replaced > 0)
        reader.note("history replaces the distribution of " + toQt(counted(replaced, "consumer")));
}

} // namespace stochtrans
