#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/limits.h"
#include "core/support/text.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <span>
#include <utility>
#include <vector>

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

/// A period may take several columns, such as a year and a month.
QString periodOf(const TableReader& reader, int row)
{
    QStringList parts;
    for (const Grid::Cell& cell : reader.grid().cells(row))
        if (reader.layout().roles[cell.column] == roles::period)
            parts << reader.grid().text(row, cell.column);
    return parts.join(u' ');
}

/// Knows a row of totals by its numbers: it adds up the periods above it, or those since the last such row.
class SumFinder {
public:
    bool isSum(std::span<const double> records, bool isUnlabelled)
    {
        const bool found = std::ranges::any_of(std::array{&all_, &recent_}, [&](const Sums* sums) {
            return sums->rows >= (isUnlabelled ? 2 : 3) &&
                   std::ranges::any_of(sums->values, [](double sum) { return sum != 0; }) &&
                   std::ranges::equal(records, sums->values, [](double record, double sum) {
                       return std::abs((std::isnan(record) ? 0 : record) - sum) <= 1e-9 * std::abs(sum);
                   });
        });
        if (found)
            recent_ = {};
        return found;
    }

    void add(std::span<const double> records)
    {
        for (Sums* sums : {&all_, &recent_}) {
            sums->values.resize(records.size());
            ++sums->rows;
            for (std::size_t k = 0; k < records.size(); ++k)
                sums->values[k] += std::isnan(records[k]) ? 0 : records[k];
        }
    }

private:
    struct Sums {
        std::vector<double> values;
        int rows = 0;
    };

    Sums all_;
    Sums recent_;
};

/// Whether two labels are built alike, as "W1" and "W12" are, or any two dates, or any two words.
bool looksAlike(QString a, QString b)
{
    static const QRegularExpression digits(R"(\d+)");
    const bool areWords = !a.isEmpty() && !a.contains(digits) && !b.contains(digits);
    return areWords || a.replace(digits, "0") == b.replace(digits, "0");
}

bool runsAlongRows(const TableReader& reader, const NameIndex& consumers)
{
    const Grid& grid = reader.grid();
    const int header = reader.layout().headerRow;
    const int first = grid.cells(header).front().column;
    return header + 1 < grid.rowCount() && !NumberReadings(grid.text(header + 1, first)).withPoint &&
           consumers.find(grid.text(header, first)) && consumers.find(grid.text(header + 1, first));
}

History readColumns(TableReader& reader, const NameIndex& consumers)
{
    if (runsAlongRows(reader, consumers))
        throw InputError(reader.grid().source.toStdString() +
                         ": the consumers run down the rows. A history needs a column for each consumer, or "
                         "a list of date, consumer and quantity.");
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
    History history;
    // A column of months or weekdays repeats by nature; a date that stands twice was pasted twice.
    const QString heading =
        periodColumn ? reader.grid().text(reader.layout().headerRow, *periodColumn) : QString();
    const bool holdsDates =
        heading.contains("dat", Qt::CaseInsensitive) || heading.contains("дат", Qt::CaseInsensitive);
    QHash<QString, int> firstLine;
    SumFinder sums;
    std::vector<double> records(columns.size());
    const QString firstPeriod = rows.empty() ? QString() : periodOf(reader, rows.front());
    for (const int row : rows) {
        const QString period = periodOf(reader, row);
        std::ranges::transform(columns, records.begin(), [&](const auto& match) {
            return reader.number(row, match.first, Range::Any, missing);
        });
        if (periodColumn && !looksAlike(period, firstPeriod) && sums.isSum(records, period.isEmpty())) {
            reader.note(QStringLiteral("left out row %1, which adds up the rows above it")
                            .arg(reader.grid().line(row)));
            continue;
        }
        sums.add(records);
        if (holdsDates && period.isEmpty())
            reader.error(row, periodColumn.value_or(0), "the date is missing");
        else if (holdsDates && firstLine.contains(period))
            reader.error(row, periodColumn.value_or(0),
                         QStringLiteral("row %1 has the same date").arg(firstLine[period]));
        else if (holdsDates)
            firstLine.insert(period, reader.grid().line(row));
        if (weightColumn)
            history.weights.push_back(reader.number(row, weightColumn, Range::NotNegative));
        for (std::size_t k = 0; k < columns.size(); ++k)
            history.records[columns[k].second].push_back(records[k]);
        ++history.periods;
    }
    return history;
}

/// Sales that are listed by the minute are rarely meant to be periods of their own.
void noteTimesOfDay(TableReader& reader, const QList<QString>& periods)
{
    static const QRegularExpression time(R"([ T]\d+:\d\d.*)");
    QSet<QString> days;
    for (QString period : periods)
        days.insert(period.remove(time));
    if (days.size() < periods.size())
        reader.note(
            "each time of day counts as a period of its own; to plan by the day, add up each day first");
}

History readList(TableReader& reader, const NameIndex& consumers)
{
    const int periodColumn = reader.layout().column(roles::period).value_or(0);
    const int consumerColumn = reader.layout().column(roles::consumer).value_or(0);
    History history;
    QHash<QString, std::size_t> periods;
    std::map<int, std::vector<int>> firstLines;
    int dated = 0;
    for (const int row : reader.dataRows(periodColumn)) {
        dated = periodOf(reader, row).isEmpty() ? reader.labelRow(row, periodColumn, dated) : row;
        const QString date = periodOf(reader, dated);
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
    noteTimesOfDay(reader, periods.keys());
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

} // namespace stochtrans
