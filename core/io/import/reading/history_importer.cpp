#include "core/io/import/reading/event_marks.h"
#include "core/io/import/reading/name_matching.h"
#include "core/io/import/reading/records.h"
#include "core/io/import/reading/sales_ledger.h"
#include "core/io/import/reading/table_importers.h"
#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/project/history.h"
#include "core/support/text.h"

#include <QHash>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace stochtrans {
namespace {

/// The series of a history: one for each product at each consumer, product after product.
struct Series {
    const NameIndex& consumers;
    const ProductOfLine& productAt;
    bool hasProducts = false;

    [[nodiscard]] int of(int product, int consumer) const { return product * consumers.size() + consumer; }

    /// Marks the events of a row that names no consumer, and returns its label.
    std::optional<int> annotateAll(Annotations& annotations, int labelRow, int row, int product) const
    {
        const std::optional<int> label = hasProducts && product != ProductColumn::everyProduct
                                             ? annotations.labels.add(labelRow)
                                             : std::nullopt;
        for (int j = 0; label && j < consumers.size(); ++j)
            annotations.events.add(row, *label, of(product, j));
        return label ? label : annotations.add(labelRow, row, std::nullopt);
    }
};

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

/// A pivot table puts the total of a year above its months.
bool headsMonths(const QString& label, const QString& next)
{
    return label.size() == 4 && label.toInt() >= 1900 && isCalendarWord(next);
}

/// Looks at the words in the other columns of a list, each once.
class RowMarks {
public:
    explicit RowMarks(TableReader& reader) : reader_(reader) {}

    /// Also warns of rows that are marked as something other than sales.
    bool isSubtotal(int row)
    {
        constexpr qsizetype longest = 16;
        const Grid& grid = reader_.grid();
        return std::ranges::any_of(grid.cells(row), [&](const Grid::Cell& cell) {
            const QStringView word = grid.view(cell);
            if (reader_.layout().roles[cell.column] != roles::ignored || word.isEmpty() ||
                word.size() > longest || !word.back().isLetter())
                return false;
            auto known = isTotal_.constFind(word);
            if (known == isTotal_.cend()) {
                known = isTotal_.insert(word, isTotalsLabel(word.toString()));
                if (*known)
                    reader_.note("left out the rows marked " + quotation(word.toString()));
                else if (isNoSale(word.toString()))
                    reader_.warn("the rows marked " + quotation(word.toString()) +
                                 " count as sales like the others");
            }
            return *known;
        });
    }

private:
    TableReader& reader_;
    QHash<QStringView, bool> isTotal_;
};

/// The rows of a history with a column for each consumer, without those that are empty or add up the others.
std::vector<int> periodRows(TableReader& reader, std::span<const std::pair<int, int>> columns,
                            Annotations& annotations, Records& records)
{
    const auto periodColumn = reader.column(roles::period);
    std::vector<int> rows = reader.dataRows(periodColumn);
    const auto isEmpty = [&](int row) {
        return std::ranges::all_of(columns,
                                   [&](const auto& match) { return reader.isBlank(row, match.first); });
    };
    std::erase_if(rows, [&](int row) {
        return isEmpty(row) && annotations.events.isAnyOn(row) && annotations.add(row, row, std::nullopt);
    });
    if (const auto empty = std::erase_if(rows, isEmpty); empty > 0)
        reader.note("left out " + toQt(counted(static_cast<long long>(empty), "period")) +
                    " without any record");
    requireRecordsFit(reader, rows.size(), columns.size());
    SumFinder sums;
    std::vector<double> values(columns.size());
    std::vector<int> kept;
    const QString firstPeriod = rows.empty() ? QString() : periodOf(reader, rows.front());
    for (const int row : rows) {
        const QString period = periodOf(reader, row);
        if (row != rows.back() && headsMonths(period, periodOf(reader, row + 1))) {
            reader.note(QStringLiteral("left out %1, the year of the months below it")
                            .arg(reader.grid().rowName(row)));
            continue;
        }
        std::ranges::transform(columns, values.begin(), [&](const auto& match) {
            return reader.number(row, match.first, Range::Any, missing);
        });
        if (periodColumn && !looksAlike(period, firstPeriod) && sums.isSum(values, period.isEmpty())) {
            reader.note(
                QStringLiteral("left out %1, which adds up those before it").arg(reader.grid().rowName(row)));
            continue;
        }
        sums.add(values);
        kept.push_back(row);
        for (std::size_t k = 0; k < columns.size(); ++k) {
            std::vector<double>& series = records.series[columns[k].second];
            series.resize(kept.size(), missing);
            addRecord(series.back(), values[k]);
        }
    }
    records.periods = kept.size();
    return kept;
}

/// A column of months or weekdays repeats by nature; a date that stands twice was pasted twice.
void checkDates(TableReader& reader, std::span<const int> rows)
{
    const auto column = reader.column(roles::period);
    const QString heading = column ? reader.grid().text(reader.layout().headerRow, *column) : QString();
    if (!heading.contains("dat", Qt::CaseInsensitive) && !heading.contains("дат", Qt::CaseInsensitive))
        return;
    QHash<QString, int> firstRows;
    for (const int row : rows)
        if (const QString period = periodOf(reader, row); period.isEmpty())
            reader.error(row, column, "the date is missing");
        else if (firstRows.contains(period))
            reader.error(row, column,
                         reader.grid().rowName(firstRows[period]) +
                             " has the same date. Remove one, or have them added up by day",
                         {hintAt(Period::Day)});
        else
            firstRows.insert(period, row);
}

/// A column for each consumer, and a row for each period of each product.
Records readProductRows(TableReader& reader, std::span<const std::pair<int, int>> columns,
                        const Series& series, Annotations& annotations)
{
    SalesLedger ledger(reader, annotations.labels);
    for (const int row : reader.dataRows(reader.column(roles::period))) {
        const std::optional<int> product = series.productAt(reader.grid().line(row));
        if (!product)
            continue;
        const std::optional<int> label = series.annotateAll(annotations, row, row, *product);
        for (const auto& [column, consumer] : columns) {
            if (reader.isBlank(row, column))
                continue;
            if (*product == ProductColumn::everyProduct) {
                reader.error(row, column, "the product is missing");
                break;
            }
            ledger.add(row, label, series.of(*product, consumer), reader.number(row, column, Range::Any));
        }
    }
    return ledger.total();
}

Records readColumns(TableReader& reader, const Series& all, Annotations& annotations)
{
    Records records;
    auto columns = matchHeadings(reader, all.consumers, "consumer", true);
    if (columns.empty()) {
        if (!reader.hasErrors())
            reader.error("no column is headed by a consumer, and none holds the names of consumers");
        return records;
    }
    if (all.hasProducts && !reader.grid().isTurned())
        return readProductRows(reader, columns, all, annotations);
    // On the sheet, the columns of a turned table are lines.
    std::erase_if(columns, [&](const auto& match) { return !all.productAt(match.first + 1); });
    for (auto& [column, consumer] : columns)
        if (const int product = all.productAt(column + 1).value_or(0); product == ProductColumn::everyProduct)
            reader.error(reader.layout().headerRow, column, "the product is missing");
        else
            consumer = all.of(product, consumer);
    const std::vector<int> rows = periodRows(reader, columns, annotations, records);
    std::vector<std::optional<int>> labels;
    labels.reserve(rows.size());
    for (const int row : rows)
        labels.push_back(annotations.add(row, row, std::nullopt));
    const auto weights = reader.column("history_weights");
    if (const auto period = reader.options().period; !period || period == Period::Row || weights) {
        if (!period)
            checkDates(reader, rows);
        for (std::size_t k = 0; weights && k < rows.size(); ++k)
            records.weights.push_back(reader.number(rows[k], weights, Range::NotNegative));
        if (!reader.hasErrors() && std::ranges::all_of(labels, &std::optional<int>::has_value))
            records.labelDates = annotations.labels.dates(PeriodLabels::Need::Wanted);
        for (std::size_t k = 0; !records.labelDates.empty() && k < rows.size(); ++k)
            records.dates.push_back(records.labelDates[labels[k].value_or(0)]);
        return records;
    }
    SalesLedger ledger(reader, annotations.labels);
    for (const auto& [consumer, series] : records.series)
        for (std::size_t k = 0; k < rows.size(); ++k)
            ledger.add(rows[k], labels[k], consumer, series[k]);
    return ledger.total();
}

Records readList(TableReader& reader, const Series& series, Annotations& annotations)
{
    const NameIndex& consumers = series.consumers;
    // With one consumer, a list need not say whose it is.
    const auto names = reader.column(roles::consumer);
    const bool isComplete = !names && consumers.size() == 1 ? reader.require({roles::period, roles::quantity})
                            : reader.options().period == Period::Row
                                ? reader.require({roles::consumer, roles::quantity})
                                : reader.require({roles::period, roles::consumer, roles::quantity});
    const auto dates = reader.column(roles::period);
    const std::vector<int> rows = reader.dataRows(dates);
    if (!isComplete || (names && !namesAny(reader, rows, *names, consumers, "consumer")))
        return {};
    const auto quantities = reader.column(roles::quantity);
    SalesLedger ledger(reader, annotations.labels);
    int dated = 0;
    int named = 0;
    RowMarks marks(reader);
    for (const int row : rows) {
        if (row == rows.back() && names && reader.isBlank(row, names) && reader.isBlank(row, dates)) {
            reader.note("left out " + reader.grid().rowName(row) +
                        ", which has neither a date nor a consumer");
            continue;
        }
        dated = dates ? reader.labelRow(row, *dates, dated) : row;
        const std::optional<int> product = series.productAt(reader.grid().line(row));
        if (!product)
            continue;
        // A row without a quantity announces events, and is no period.
        if (annotations.events.hasColumns() && reader.isBlank(row, quantities)) {
            const auto consumer = names ? consumers.find(reader.grid().rawText(row, *names)) : std::nullopt;
            if (consumer && *product != ProductColumn::everyProduct)
                annotations.add(dated, row, series.of(*product, *consumer));
            else
                series.annotateAll(annotations, dated, row, *product);
            continue;
        }
        // A pivot table leaves out the store where the dates run within it.
        named = names && dated == row && names < dates ? reader.labelRow(row, *names, named) : row;
        const auto known = names ? consumers.find(reader.grid().rawText(named, *names)) : 0;
        if (marks.isSubtotal(row))
            continue;
        if (!known && isTotalsLabel(reader.grid().text(named, names.value_or(0))))
            reader.note("left out the rows of " + quotation(reader.grid().text(named, names.value_or(0))));
        else if (*product == ProductColumn::everyProduct)
            reader.error(row, quantities, "the product is missing");
        else if (const auto consumer = known ? known : reader.lookUp(named, names, consumers, "consumer"))
            ledger.add(row, annotations.add(dated, row, series.of(*product, *consumer)),
                       series.of(*product, *consumer), reader.number(row, quantities, Range::Any, missing));
    }
    return ledger.total();
}

void readHistory(TableReader& reader, Project& project, std::optional<int> product,
                 const ProductOfLine& productOf)
{
    const NameIndex consumers(project.consumers);
    const bool joinsDates = reader.merges() && isDated(project);
    Annotations annotations{
        PeriodLabels(reader, joinsDates ? PeriodLabels::Need::Required : PeriodLabels::Need::Wanted),
        EventMarks(reader, consumers)};
    Records records = (reader.layout().isMatrix ? readColumns : readList)(
        reader, {consumers, productOf, reader.hasProducts()}, annotations);
    if (reader.hasErrors())
        return;
    if (joinsDates && annotations.events.hasColumns() && records.periods == 0) {
        annotations.storeEventsAlone(reader, project, product);
    } else if (records.series.empty()) {
        reader.error("the table has no records below its header");
    } else {
        const std::vector<Date> labelDates = records.labelDates;

        settleDates(reader, records, project);
        storeRecords(reader, std::move(records), project, product);
        if (!reader.hasErrors())
            annotations.events.store(labelDates, project, product);
    }
}

} // namespace

void importHistory(TableReader& reader, Project& project, std::optional<int> product,
                   const ProductOfLine& productOf)
{
    if (reader.hasProducts())
        spreadEvents(project);
    readHistory(reader, project, product, productOf);
    if (reader.hasProducts() && !reader.hasErrors())
        gatherEvents(project);
}

} // namespace stochtrans
