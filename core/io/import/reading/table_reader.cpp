#include "core/io/import/reading/table_reader.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace stochtrans {

TableReader::TableReader(const ImportTable& table, const ImportOptions& options, ImportLog& log)
    : table_(table), grid_(*table.grid), layout_(table.layout), options_(options), log_(log)
{
    for (const QString& remark : table.notes)
        note(remark);
    for (const ImportMessage& doubt : table.warnings)
        warn(doubt.text, doubt.hints);
    checkLayout();
    noteHiddenCells();
}

void TableReader::checkLayout()
{
    static const QRegularExpression scale(R"(000|thousand|million|\((k|m|mn)\)|тыс)",
                                          QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression distance(R"((per|/)[ _]*(\w+[ -])?(km|kilomet|mile))",
                                             QRegularExpression::CaseInsensitiveOption);
    QStringList unused;
    for (int column = 0; column < grid_.columnCount(); ++column) {
        const std::string_view role = layout_.roles[column];
        const QString heading = grid_.text(layout_.headerRow, column);
        if (role == roles::ignored && !heading.isEmpty())
            unused.append(heading);
        if (role != roles::ignored && role != roles::entries && role != roles::event &&
            heading.contains(scale))
            note(quotation(heading) + " names a scale, but its numbers are taken as they stand");
        if (role == fields::cost.key && heading.contains(distance))
            warn(quotation(heading) + " is a rate for a distance, but is taken as the whole cost of a unit");
        if (role == roles::ignored || role == roles::period || role == roles::event || layout_.isMatrix)
            continue;
        if (const int first = layout_.column(role).value_or(column); first != column) {
            error(layout_.headerRow, column,
                  QStringLiteral("%1 means the same as %2 in %3. Leave one out")
                      .arg(quotation(heading), quotation(grid_.text(layout_.headerRow, first)),
                           grid_.columnName(first)),
                  {{ImportOption::IgnoredColumn}});
            usable_ = false;
        }
    }
    if (!unused.isEmpty() && kind() != TableKind::Settings && kind() != TableKind::Plan)
        note(QStringLiteral("left out the %1%2 %3")
                 .arg(grid_.isTurned() ? "row" : "column", unused.size() > 1 ? "s" : "", quotations(unused)));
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
    error(QStringLiteral("no column is known to hold the %1%2. Say which does")
              .arg(lacking.join(" or the "),
                   headings.isEmpty() ? QString() : " (left over: " + quotations(headings) + ")"),
          {{ImportOption::ColumnMeaning, lacking.front(),
            headings.size() == 1 ? headings.front() : QString()}});
    return usable_ = false;
}

/// A total, a line of units or of prose, or the header again.
bool TableReader::isNoData(int row, const QString& label, bool isApart, bool hasPeriods) const
{
    const int header = layout_.headerRow;
    const std::span<const Grid::Cell> cells = grid_.cells(row);
    const auto lead = [&] { return grid_.text(row, cells.front().column); };
    if (hasPeriods && !label.isEmpty() ? isSummaryLabel(label) : isNoSite(label.isEmpty() ? lead() : label))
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
        isMargin() || grid_.isTurned() || (layout_.isMatrix && kind() != TableKind::History);
    const auto isUsed = [&](const Grid::Cell& cell) { return layout_.roles[cell.column] != roles::ignored; };
    // Among dates "Average" is a summary; among "Low" and "High" it is an outcome.
    const int sample = std::min(firstBodyRow(grid_, header) + 1, grid_.rowCount() - 1);
    const bool hasPeriods = kind() == TableKind::History && labelColumn &&
                            std::ranges::any_of(std::array{sample - 1, sample}, [&](int row) {
                                return cellKind(grid_, row, *labelColumn) == CellKind::Number ||
                                       isPeriodLabel(grid_.text(row, *labelColumn));
                            });
    std::vector<int> rows;
    bool isApart = false;
    for (int row = isMargin() || (layout_.isMatrix && grid_.isTurned()) ? 0 : firstBodyRow(grid_, header);
         usable_ && row < grid_.rowCount(); ++row) {
        isApart = grid_.line(row) > grid_.line(row - 1) + 1 || (isApart && grid_.cells(row - 1).size() == 1);
        if (row == header || std::ranges::binary_search(layout_.otherRows, row))
            continue;
        const QString label = labelColumn ? grid_.text(row, *labelColumn) : QString();
        const bool isTotal = !layout_.isMatrix && !isMargin() && grid_.isTurned() && isTotalsLabel(label);
        const bool isName = (known != nullptr && known->has(label)) ||
                            isExactName(grid_.rawText(row, labelColumn.value_or(-1)));
        if (isTotal || (!arePicked && !isName && isNoData(row, label, isApart, hasPeriods)))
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

void TableReader::error(int row, std::optional<int> column, const QString& cause,
                        std::vector<OptionHint> hints)
{
    hasErrors_ = true;
    log_.error(grid_.cellName(row, column.value_or(0)) + ": " + cause + ".", std::move(hints));
}

void TableReader::error(const QString& cause, std::vector<OptionHint> hints)
{
    hasErrors_ = true;
    log_.error(grid_.source + ": " + cause + ".", std::move(hints));
}

void TableReader::note(const QString& remark)
{
    log_.note(grid_.source + ": " + remark + ".");
}

void TableReader::warn(const QString& doubt, std::vector<OptionHint> hints)
{
    log_.warn(grid_.source + ": " + doubt + ".", std::move(hints));
}

} // namespace stochtrans
