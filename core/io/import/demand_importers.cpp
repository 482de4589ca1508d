#include "core/io/files.h"
#include "core/io/import/name_matching.h"
#include "core/io/import/table_importers.h"
#include "core/model/limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace stochtrans {
namespace {

struct History {
    std::map<int, std::vector<double>> records; ///< By consumer.
    std::vector<double> weights;
    std::size_t periods = 0;
};

void requireHistoryFits(const TableReader& reader, std::size_t periods, std::size_t consumers)
{
    if (periods * consumers > limits::demandValues)
        throw InputError(
            QStringLiteral("%1: the history has more periods times consumers than the limit of %2.")
                .arg(reader.grid().source, QString::number(limits::demandValues))
                .toStdString());
}

History readColumns(TableReader& reader, const NameIndex& consumers)
{
    const auto periodColumn = reader.layout().column(roles::period);
    const auto weightColumn = reader.layout().column("history_weights");
    const auto columns = matchHeadings(reader, consumers, "consumer");
    std::vector<int> rows = reader.dataRows(periodColumn);
    const auto isEmpty = [&](int row) {
        return !reader.isVerbatim() && std::ranges::all_of(columns, [&](const auto& match) {
            return reader.isBlank(row, match.first);
        });
    };
    if (const auto empty = std::erase_if(rows, isEmpty); empty > 0)
        reader.note("left out " + toQt(counted(static_cast<long long>(empty), "row")) +
                    " without any record");
    requireHistoryFits(reader, rows.size(), columns.size());
    History history{{}, {}, rows.size()};
    // A column of months or weekdays repeats by nature; a date that stands twice was pasted twice.
    const QString heading =
        periodColumn ? reader.grid().text(reader.layout().headerRow, *periodColumn) : QString();
    const bool holdsDates =
        heading.contains("dat", Qt::CaseInsensitive) || heading.contains("дат", Qt::CaseInsensitive);
    QHash<QString, int> firstLine;
    for (const int row : rows) {
        if (const QString date = holdsDates ? reader.grid().text(row, periodColumn.value_or(0)) : QString();
            firstLine.contains(date))
            reader.error(row, periodColumn.value_or(0),
                         QStringLiteral("row %1 has the same date").arg(firstLine[date]));
        else if (!date.isEmpty())
            firstLine.insert(date, reader.grid().line(row));
        if (weightColumn)
            history.weights.push_back(reader.number(row, weightColumn, Range::NotNegative));
        for (const auto& [column, consumer] : columns)
            history.records[consumer].push_back(reader.number(row, column, Range::Any, missing));
    }
    return history;
}

History readList(TableReader& reader, const NameIndex& consumers)
{
    const int periodColumn = reader.layout().column(roles::period).value_or(0);
    const int consumerColumn = reader.layout().column(roles::consumer).value_or(0);
    History history;
    QHash<QString, std::size_t> periods;
    std::map<int, std::vector<int>> firstLines;
    for (const int row : reader.dataRows(periodColumn)) {
        const QString date = reader.grid().text(row, periodColumn);
        const auto consumer = reader.lookUp(row, consumerColumn, consumers, "consumer");
        if (date.isEmpty())
            reader.error(row, periodColumn, "the date is missing");
        if (!consumer || date.isEmpty())
            continue;
        if (!periods.contains(date))
            periods.insert(date, history.periods++);
        std::vector<double>& records = history.records[*consumer];
        std::vector<int>& lines = firstLines[*consumer];
        requireHistoryFits(reader, history.periods, history.records.size());
        records.resize(history.periods, missing);
        lines.resize(history.periods);
        const std::size_t period = periods[date];
        if (lines[period] != 0)
            reader.error(row, periodColumn,
                         QStringLiteral("row %1 has the same date and consumer").arg(lines[period]));
        lines[period] = reader.grid().line(row);
        records[period] = reader.number(row, "quantity", Range::Any, missing);
    }
    return history;
}

} // namespace

void importHistory(TableReader& reader, Scenario& scenario)
{
    const NameIndex consumers(scenario.consumers);
    History history = reader.layout().isMatrix ? readColumns(reader, consumers) : readList(reader, consumers);
    std::ptrdiff_t gaps = 0;
    int replaced = 0;
    for (auto& [consumer, records] : history.records) {
        records.resize(history.periods, missing);
        gaps += std::ranges::count_if(records, [](double record) { return std::isnan(record); });
        Demand& demand = scenario.consumers[consumer].demand;
        replaced += demand.type == DemandType::History ? 0 : 1;
        demand = {.type = DemandType::History, .values = std::move(records)};
    }
    if (history.records.empty() && reader.isUsable())
        reader.error("the table has no records below its header");
    else if (const auto others = scenario.consumerCount() - std::ssize(history.records);
             others > 0 && !reader.isVerbatim())
        reader.note("there is no history for " + toQt(counted(others, "consumer")));
    scenario.historyWeights = std::move(history.weights);
    if (gaps > 0)
        reader.note(toQt(counted(gaps, "record")) +
                    " missing; a missing record is left out, not counted as zero");
    if (replaced > 0)
        reader.note("history replaces the distribution of " + toQt(counted(replaced, "consumer")));
}

void importOutcomes(TableReader& reader, Scenario& scenario)
{
    const NameIndex consumers(scenario.consumers);
    const int nameColumn = reader.layout().column(roles::consumer).value_or(0);
    std::vector<bool> isBegun(consumers.size());
    for (const int row : reader.dataRows(nameColumn, &consumers))
        if (const auto consumer = reader.lookUp(row, nameColumn, consumers, "consumer")) {
            Demand& demand = scenario.consumers[*consumer].demand;
            if (!isBegun[*consumer])
                demand = {.type = DemandType::Discrete};
            isBegun[*consumer] = true;
            demand.values.push_back(reader.number(row, "value", Range::Any));
            demand.probabilities.push_back(reader.number(row, "probability", Range::NotNegative));
        }
}

} // namespace stochtrans
