#include "core/io/import/reading/records.h"

#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"

#include <QHash>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

std::size_t periodsIn(const Needs& needs)
{
    std::size_t longest = 0;
    for (const Need* need : needs)
        longest = std::max(longest, recordsOf(*need).size());
    return longest;
}

/// How many of the first new periods repeat the last old ones, as an export that overlaps the previous one
/// does.
/// The records hold each series `copies` times.
std::size_t overlapOf(const Records& records, const Needs& needs, std::size_t copies)
{
    // Fewer numbers than this can agree by chance.
    constexpr std::size_t leastEvidence = 6;
    const std::size_t before = periodsIn(needs);
    std::vector<std::size_t> digests(records.periods + before); // The new periods, and then the old.
    std::size_t shared = 0;
    for (const auto& [consumer, series] : records.series)
        if (const std::vector<double>& old = recordsOf(*needs[consumer]); old.size() == before) {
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
    return overlap * shared >= leastEvidence * copies && varies ? overlap : 0;
}

void append(TableReader& reader, Records& records, Project& project, const Needs& needs, double absent)
{
    const std::size_t before = periodsIn(needs);
    const std::size_t overlap =
        overlapOf(records, needs, reader.hasProducts() ? 1 : needs.size() / project.consumers.size());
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
                      records.series.size() + absentConsumers(records, needs));
    for (int j = 0; j < std::ssize(needs); ++j) {
        std::vector<double>& old = recordsOf(*needs[j]);
        if (const auto fresh = records.series.find(j); fresh != records.series.end()) {
            old.resize(kept, missing);
            fresh->second.insert(fresh->second.begin(), old.begin(), old.end());
        } else if (!old.empty()) {
            old.resize(kept + records.periods, absent);
        }
    }
    if (!records.weights.empty() || !project.historyWeights.empty()) {
        std::vector<double> weights = project.historyWeights;
        weights.resize(records.weights.empty() ? before : kept, 1);
        weights.insert(weights.end(), records.weights.begin(), records.weights.end());
        weights.resize(kept + records.periods, weights.back());
        records.weights = std::move(weights);
    }
}

void merge(TableReader& reader, Records& records, Project& project, const Needs& needs)
{
    // A till export of most consumers covers the others too; that of a few does not.
    const std::size_t others = absentConsumers(records, needs);
    const double absent = records.areSales && records.series.size() > others ? 0 : missing;
    if (others > 0)
        reader.note(absent == 0 ? "a consumer without any row sold nothing in the new periods"
                                : "a consumer without any row has no records in the new periods");
    const PeriodLength length = project.calendar.period;
    if (!isDated(project))
        append(reader, records, project, needs, absent);
    else if (records.dates.empty())
        reader.error("these records have no dates, so they cannot join a history that has. Give them a "
                     "column Date, or replace the history",
                     {{ImportOption::Replace}});
    else if (records.length != length)
        reader.error(QStringLiteral("these records are by %1, but the history is by %2. %3")
                         .arg(toQt(keyOf(records.length.value_or(length))), toQt(keyOf(length)),
                              records.length < length ? "Have them added up" : "Replace the history instead"),
                     {records.length < length ? OptionHint{ImportOption::Period, toQt(keyOf(length))}
                                              : OptionHint{ImportOption::Replace}});
    else
        joinByDate(reader, records, project, needs, absent);
}

void repeatForEachProduct(const TableReader& reader, Records& records, int consumerCount, int needCount)
{
    requireRecordsFit(reader, records.periods, records.series.size() * (needCount / consumerCount));
    for (int j = consumerCount; j < needCount; ++j)
        if (const auto first = records.series.find(j % consumerCount); first != records.series.end())
            records.series.emplace(j, first->second);
}

/// Old records of consumers that the table lacks stay, as far as they belong to its periods.
void replace(TableReader& reader, Records& records, Project& project, const Needs& needs)
{
    const bool isComparable =
        isDated(project) && !records.dates.empty() && records.length == project.calendar.period;
    if (isComparable)
        joinByDate(reader, records, project, needs, missing);
    project.calendar.events.clear();
    for (ProductInput& product : project.products)
        product.events.clear();
    for (Need* need : needs) {
        need->events.clear();
        if (!isComparable)
            need->records.clear();
    }
}

} // namespace

Needs needsOf(Project& project, std::optional<int> product)
{
    Needs needs;
    for (const int own : productsMeant(project, product))
        for (Need& need : project.products[own].needs)
            needs.push_back(&need);
    return needs;
}

std::size_t absentConsumers(const Records& records, const Needs& needs)
{
    std::size_t count = 0;
    for (int j = 0; j < std::ssize(needs); ++j)
        count += !recordsOf(*needs[j]).empty() && !records.series.contains(j) ? 1 : 0;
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

void storeRecords(TableReader& reader, Records records, Project& project, std::optional<int> product)
{
    const Needs needs = needsOf(project, product);
    std::ptrdiff_t gaps = 0;
    for (const auto& entry : records.series)
        gaps += std::ranges::count_if(entry.second, [](double record) { return std::isnan(record); });
    if (gaps > 0)
        reader.note(toQt(counted(gaps, "record")) +
                    " missing; a missing record is left out, not counted as zero");
    if (const auto others = project.consumerCount() - std::ssize(records.series);
        others > 0 && !reader.hasProducts() && !reader.options().keepsDistributions)
        reader.note("there is no history for " + toQt(counted(others, "consumer")));

    if (!reader.hasProducts())
        repeatForEachProduct(reader, records, project.consumerCount(), static_cast<int>(needs.size()));
    if (reader.merges() && (isDated(project) ? periodCount(project) > 0 : periodsIn(needs) > 0))
        merge(reader, records, project, needs);
    else
        replace(reader, records, project, needs);
    if (reader.hasErrors())
        return;
    std::set<int> replaced;
    std::set<int> extended;
    for (auto& [j, series] : records.series) {
        // A merge only adds to the records that a fit or a fixed order has kept.
        Need& need = *needs[j];
        const int consumer = reader.hasProducts() ? j : j % project.consumerCount();
        if (reader.merges() && !need.records.empty()) {
            extended.insert(consumer);
        } else if (need.demand.type != DemandType::History && !reader.options().keepsDistributions) {
            replaced.insert(consumer);
            setDemand(need, {.type = DemandType::History});
        }
        recordsOf(need) = std::move(series);
    }
    if (!product || !records.weights.empty()) // The weights are those of the other products too.
        project.historyWeights = std::move(records.weights);
    project.calendar.dates = std::move(records.dates);
    project.calendar.period = records.length.value_or(PeriodLength::Day);
    if (!isDated(project))
        project.calendar = {};
    if (!extended.empty())
        reader.note("the fitted or fixed demand of " + toQt(counted(std::ssize(extended), "consumer")) +
                    " stays as it is, beside the longer records");
    if (!replaced.empty())
        reader.note("history replaces the distribution of " +
                    toQt(counted(std::ssize(replaced), "consumer")));
}

} // namespace stochtrans
