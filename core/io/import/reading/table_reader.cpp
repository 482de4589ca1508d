#include "core/io/import/reading/table_reader.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

/// Shares, and the spreads that can be given as a share of their mean.
bool takesPercentages(TableKind kind, std::string_view role)
{
    const auto isIt = [role](const ColumnRole& column) {
        return column.key == role && column.measure != Measure::Plain;
    };
    return std::ranges::any_of(describe(kind).list, isIt) || std::ranges::any_of(describe(kind).matrix, isIt);
}

} // namespace

TableReader::TableReader(const ImportTable& table, const ImportOptions& options, ImportLog& log)
    : table_(table), grid_(*table.grid), layout_(table.layout), options_(options), log_(log),
      errorsBefore_(log.errors.size())
{
    for (const QString& remark : table.notes)
        note(remark);
    for (const QString& doubt : table.warnings)
        warn(doubt);
    checkLayout();
    noteHiddenCells();
}

void TableReader::checkLayout()
{
    static const QRegularExpression scale(R"(000|thousand|million|\((k|m|mn)\)|тыс)",
                                          QRegularExpression::CaseInsensitiveOption);
    QStringList unused;
    for (int column = 0; column < grid_.columnCount(); ++column) {
        const std::string_view role = layout_.roles[column];
        const QString heading = grid_.text(layout_.headerRow, column);
        if (role == roles::ignored && !heading.isEmpty())
            unused.append(heading);
        if (role != roles::ignored && role != roles::entries && heading.contains(scale))
            note(quotation(heading) + " names a scale, but its numbers are taken as they stand");
        if (role == roles::ignored || role == roles::period || layout_.isMatrix)
            continue;
        if (const int first = layout_.column(role).value_or(column); first != column) {
            error(layout_.headerRow, column,
                  QStringLiteral("%1 means the same as %2 in %3. Leave one out (--column HEADING=ignore)")
                      .arg(quotation(heading), quotation(grid_.text(layout_.headerRow, first)),
                           grid_.columnName(first)));
            usable_ = false;
        }
    }
    if (!unused.isEmpty() && kind() != TableKind::Settings && kind() != TableKind::Plan)
        note((grid_.isTurned() ? "left out the row " : "left out the column ") + quotations(unused));
}

void TableReader::noteHiddenCells()
{
    constexpr qsizetype mostNamed = 8;
    const QRect& range = table_.range;
    for (const bool areLines : {true, false}) {
        const auto name = [areLines](int place) {
            return areLines ? QString::number(place) : columnLetters(place);
        };
        QStringList places;
        for (const auto& run : areLines ? table_.sheet->hiddenLines : table_.sheet->hiddenColumns) {
            const int first = std::max(run.first, areLines ? range.top() : range.left());
            const int last = std::min(run.second, areLines ? range.bottom() : range.right());
            if (first <= last && places.size() <= mostNamed)
                places << (places.size() == mostNamed ? QString("more")
                           : first == last            ? name(first)
                                                      : name(first) + "-" + name(last));
        }
        if (!places.isEmpty())
            warn(QStringLiteral("hidden or filtered %1 are read like the others: %2")
                     .arg(areLines ? "rows" : "columns", places.join(", ")));
    }
}

bool TableReader::require(std::initializer_list<std::string_view> wanted)
{
    QStringList lacking;
    for (const std::string_view role : wanted)
        if (!layout_.column(role))
            lacking
                << toQt(std::ranges::find(describe(kind()).list, role, &ColumnRole::key)->label).toLower();
    if (lacking.isEmpty() || !usable_)
        return usable_;
    QStringList headings;
    for (const Grid::Cell& cell : grid_.cells(layout_.headerRow))
        if (layout_.roles[cell.column] == roles::ignored)
            headings << grid_.text(layout_.headerRow, cell.column);
    error(QStringLiteral("no column is known to hold the %1%2. Say which does (--column \"%3=%4\")")
              .arg(lacking.join(" or the "),
                   headings.isEmpty() ? QString() : " (left over: " + quotations(headings) + ")",
                   headings.size() == 1 ? headings.front() : QString("Heading"), lacking.front()));
    return usable_ = false;
}

/// A total, a line of units or of prose, or the header again.
bool TableReader::isNoData(int row, const QString& label, bool isApart) const
{
    const int header = layout_.headerRow;
    const std::span<const Grid::Cell> cells = grid_.cells(row);
    const auto lead = [&] { return grid_.text(row, cells.front().column); };
    if (kind() == TableKind::History && !label.isEmpty() ? isSummaryLabel(label)
                                                         : isNoSite(label.isEmpty() ? lead() : label))
        return true;
    if (cells.size() == 1)
        return grid_.cells(header).size() > 1 &&
               ((isApart && lead().count(u' ') >= 2) || lead().startsWith(u'#') || lead().startsWith(u'*'));
    if (row == header + 1 && header >= 0 && !hasNumber(grid_, cells) && isUnitsLabel(label))
        return true;
    return std::ranges::all_of(cells, [&](const Grid::Cell& cell) {
        const Grid::Cell* heading = grid_.find(header, cell.column);
        return cell.length > 0 && heading != nullptr && grid_.view(cell) == grid_.view(*heading);
    });
}

std::vector<int> TableReader::dataRows(std::optional<int> labelColumn, const NameIndex* known)
{
    const int header = layout_.headerRow;
    // The rows of a matrix or a margin have been picked already.
    const bool arePicked =
        isVerbatim() || isMargin() || grid_.isTurned() || (layout_.isMatrix && kind() != TableKind::History);
    const auto isUsed = [&](const Grid::Cell& cell) { return layout_.roles[cell.column] != roles::ignored; };
    std::vector<int> rows;
    bool isApart = false;
    for (int row = isMargin() || (layout_.isMatrix && grid_.isTurned()) ? 0 : firstBodyRow(grid_, header);
         usable_ && row < grid_.rowCount(); ++row) {
        isApart = grid_.line(row) > grid_.line(row - 1) + 1 || (isApart && grid_.cells(row - 1).size() == 1);
        if (row == header || std::ranges::binary_search(layout_.otherRows, row))
            continue;
        const QString label = labelColumn ? grid_.text(row, *labelColumn) : QString();
        const bool isTotal = grid_.isTurned() && !layout_.isMatrix && !isMargin() && isTotalsLabel(label);
        if (isTotal ||
            (!arePicked && (known == nullptr || !known->has(label)) && isNoData(row, label, isApart)))
            note(QStringLiteral("left out %1, %2")
                     .arg(grid_.rowName(row), quotation(grid_.text(row, grid_.cells(row).front().column))));
        else if (std::ranges::any_of(grid_.cells(row), isUsed))
            rows.push_back(row);
    }
    if (grid_.favoursPoint && !layout_.isMatrix && header >= 0 && !grid_.isTurned())
        for (const int row : rows)
            if (const int next = grid_.cells(header).back().column + 1;
                grid_.find(row, next) != nullptr && layout_.roles[next] == roles::ignored)
                error(row, grid_.cells(row).back().column,
                      "the row has more cells than the header. A number or name with a comma needs quotes");
    return rows;
}

bool TableReader::isBlank(int row, std::optional<int> column) const
{
    return !column || (!grid_.storedNumber(row, *column) && meansNothing(grid_.text(row, *column)));
}

std::optional<DecimalMark> TableReader::provenMark() const
{
    std::set<DecimalMark> proven;
    const auto search = [&](const Grid& grid, int firstRow, const std::function<bool(int)>& holdsNumbers) {
        for (int row = firstRow; row < grid.rowCount() && proven.size() < 2; ++row)
            for (const Grid::Cell& cell : grid.cells(row))
                if (cell.length > 0 && holdsNumbers(cell.column))
                    if (const auto mark = NumberReadings(grid.text(row, cell.column)).evidence())
                        proven.insert(*mark);
    };
    search(grid_, layout_.headerRow + 1, [this](int column) {
        return std::ranges::count(std::array{roles::supplier, roles::consumer, roles::period, roles::rowNames,
                                             roles::ignored},
                                  layout_.roles[column]) == 0;
    });
    if (proven.empty() && table_.grid != table_.sheet)
        search(*table_.sheet, 0, [](int) { return true; });
    return proven.size() == 1 ? std::optional(*proven.begin()) : std::nullopt;
}

std::optional<double> TableReader::parse(int row, int column)
{
    if (const auto stored = grid_.storedNumber(row, column))
        return stored;
    const QString text = grid_.text(row, column);
    const NumberReadings readings(text);
    std::optional<DecimalMark> mark = options_.decimalMark;
    if (readings.isAmbiguous() && !mark) {
        if (!provenMark_)
            provenMark_.emplace(provenMark());
        mark = *provenMark_;
        if (!mark && grid_.favoursPoint && !text.contains(u','))
            mark = DecimalMark::Point;
        if (!mark) {
            error(row, column,
                  QStringLiteral("%1 could mean %2 or %3. Choose the decimal mark (--decimal)")
                      .arg(quotation(text), toQt(brief(readings.withPoint.value_or(0))),
                           toQt(brief(readings.withComma.value_or(0)))));
            return std::nullopt;
        }
    }
    const auto value = readings.value(mark.value_or(DecimalMark::Point));
    if (text == uncalculatedFormula)
        error(row, column,
              "the formula was never calculated. Open the workbook in a spreadsheet program and save it");
    else if (!value)
        error(row, column, quotation(text) + " is not a number");
    else
        checkCurrency(row, column, text);
    return value;
}

void TableReader::checkCurrency(int row, int column, const QString& text)
{
    const auto* const sign =
        std::ranges::find(text, QChar::Symbol_Currency, [](QChar letter) { return letter.category(); });
    if (sign == text.end())
        return;
    if (currency_.value_or(*sign) != *sign)
        error(row, column,
              QStringLiteral("%1 is in another currency than the %2 before it")
                  .arg(quotation(text), currency_.value_or(*sign)));
    currency_ = currency_.value_or(*sign);
}

bool TableReader::isPercentage(int row, int column) const
{
    const auto hasSign = [&](int at) {
        return !grid_.storedNumber(at, column) && grid_.rawText(at, column).contains(u'%');
    };
    return hasSign(row) || (!layout_.isMatrix && hasSign(layout_.headerRow));
}

int TableReader::labelRow(int row, int column, int rowAbove)
{
    if (rowAbove <= layout_.headerRow || !grid_.text(row, column).isEmpty())
        return row;
    if (!std::exchange(hasRepeatedLabel_, true))
        note(QStringLiteral("an empty cell in %1, as in %2, repeats the one above it")
                 .arg(grid_.columnName(column), grid_.rowName(row)));
    return rowAbove;
}

double TableReader::number(int row, std::optional<int> column, Range range, std::optional<double> blank)
{
    if (!column || isBlank(row, column)) {
        if (!blank)
            error(row, column.value_or(0), "a number is missing");
        return blank.value_or(missing);
    }
    if (blank == unlimited && !grid_.storedNumber(row, *column) && meansUnlimited(grid_.text(row, *column)))
        return unlimited;
    // Textbooks bar a route with a cost of M, which stands for a very large number.
    if (const QString text = blank == closedRoute ? grid_.text(row, *column).toLower() : QString();
        kind() == TableKind::Costs && (layout_.isMatrix || layout_.roles[*column] == fields::cost.key) &&
        (text == u"m" || text == u"x"))
        return closedRoute;
    auto value = parse(row, *column);
    if (value && isPercentage(row, *column)) {
        if (!takesPercentages(kind(), layout_.roles[*column]))
            error(row, *column, "a percentage has no meaning here");
        *value /= grid_.rawText(row, *column).contains(u'%') ? 1 : 100;
    }
    if (const auto fault = value ? rangeFault(*value, range) : std::nullopt)
        error(row, *column, "the number " + toQt(*fault));
    return value.value_or(missing);
}

bool TableReader::flag(int row, std::optional<int> column, bool blank)
{
    if (!column || isBlank(row, column))
        return blank;
    const auto value = parseFlag(grid_.text(row, *column));
    if (!value)
        error(row, *column, quotation(grid_.text(row, *column)) + " is neither yes nor no");
    return value.value_or(blank);
}

std::optional<int> TableReader::lookUp(int row, int column, const NameIndex& names, const char* noun)
{
    const auto found = names.find(grid_.rawText(row, column));
    constexpr qsizetype mostReported = 5;
    if (found || unknownNames_.size() > mostReported)
        return found;
    const QString text = grid_.text(row, column);
    if (unknownNames_.contains(text))
        return std::nullopt;
    unknownNames_.insert(text);
    if (unknownNames_.size() > mostReported)
        error("more names are unknown");
    else if (text.isEmpty())
        error(row, column, QStringLiteral("the name of a %1 is missing").arg(noun));
    else
        log_.error(QStringLiteral("%1: there is no %2 %3.%4")
                       .arg(grid_.place(row, column), noun, quotation(text), names.suggestionFor(text)));
    return std::nullopt;
}

void TableReader::error(int row, int column, const QString& cause)
{
    log_.error(grid_.place(row, column) + ": " + cause + ".");
}

void TableReader::error(const QString& cause)
{
    log_.error(grid_.source + ": " + cause + ".");
}

void TableReader::note(const QString& remark)
{
    log_.note(grid_.source + ": " + remark + ".");
}

void TableReader::warn(const QString& doubt)
{
    log_.warn(grid_.source + ": " + doubt + ".");
}

} // namespace stochtrans
