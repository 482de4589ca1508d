#include "core/io/import/meaning/tableau.h"

#include "core/io/import/blocks/cell_kind.h"

#include <algorithm>

namespace stochtrans {
namespace {

bool areNamed(const QStringList& names)
{
    return !names.isEmpty() && !names.front().isEmpty();
}

/// The lines and the sites that are left over when the one are matched with the other.
qsizetype misfits(const MatrixAxis& axis, const Sites& sites)
{
    const auto count = std::ssize(axis.entries);
    if (sites.names.isEmpty())
        return 0;
    if (!axis.isNamed() || !areNamed(sites.names))
        return std::abs(count - sites.names.size());
    return count + sites.names.size() - 2 * axis.countIn(NameIndex(sites.names));
}

QRect entriesRange(const Grid& grid, const MatrixFrame& frame)
{
    return {QPoint(frame.columns.entries.front().index, grid.line(frame.rows.entries.front().index)),
            QPoint(frame.columns.entries.back().index, grid.line(frame.rows.entries.back().index))};
}

/// Whether the suppliers run across, if stocks or demands are laid along a side of the matrix.
std::optional<bool> acrossByMargins(const Grid& grid, const MatrixFrame& frame, const Sites& suppliers,
                                    const Sites& consumers)
{
    if (frame.rows.has(Margin::Stock) != frame.columns.has(Margin::Stock))
        return frame.rows.has(Margin::Stock);
    if (frame.rows.has(Margin::Demand) != frame.columns.has(Margin::Demand))
        return frame.columns.has(Margin::Demand);
    const QRect entries = entriesRange(grid, frame);
    const auto runsAlong = [&](const Sites& sites, bool isRow) {
        if (sites.amounts == nullptr || sites.amounts->isRow != isRow)
            return false;
        const QRect& own = sites.amounts->range;
        return isRow ? own.left() == entries.left() && own.right() == entries.right()
                     : own.top() == entries.top() && own.bottom() == entries.bottom();
    };
    const bool across = runsAlong(suppliers, true) || runsAlong(consumers, false);
    return across != (runsAlong(suppliers, false) || runsAlong(consumers, true)) ? std::optional(across)
                                                                                 : std::nullopt;
}

bool isSymmetric(const Grid& grid, const MatrixFrame& frame)
{
    const auto& rows = frame.rows.entries;
    const auto& columns = frame.columns.entries;
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (std::size_t j = 0; j < i && i < columns.size(); ++j)
            if (grid.text(rows[i].index, columns[j].index) != grid.text(rows[j].index, columns[i].index))
                return false;
    return frame.rows.names() == frame.columns.names();
}

bool suppliersRunAcross(const Grid& grid, const MatrixFrame& frame, const Sites& suppliers,
                        const Sites& consumers, std::vector<ImportMessage>& warnings)
{
    const qsizetype down = misfits(frame.rows, suppliers) + misfits(frame.columns, consumers);
    const qsizetype across = misfits(frame.columns, suppliers) + misfits(frame.rows, consumers);
    if (down != across)
        return across < down;
    if (const auto byMargins = acrossByMargins(grid, frame, suppliers, consumers))
        return *byMargins;
    if (!frame.down && down == 0 && !isSymmetric(grid, frame))
        warnings.push_back({"the matrix fits both ways round, and its rows are taken for the suppliers. If "
                            "they are the consumers, say so of the column with their names",
                            {{ImportOption::ColumnOfConsumers}}});
    return frame.down == Party::Consumers;
}

/// Returns whether the axis had no names.
bool giveNames(MatrixAxis& axis, const Sites& sites, const QString& stem)
{
    if (axis.isNamed())
        return false;
    const bool areKnown = areNamed(sites.names) && sites.names.size() == std::ssize(axis.entries);
    for (qsizetype k = 0; k < std::ssize(axis.entries); ++k)
        axis.entries[k].name = areKnown ? sites.names[k] : QStringLiteral("%1 %2").arg(stem).arg(k + 1);
    return true;
}

/// The block's cells, with a header and a column for the names that do not stand in it.
GridPointer withNames(const Block& block, MatrixFrame& frame)
{
    const Grid& grid = *block.grid;
    if (frame.header >= 0 && frame.labels)
        return block.grid;
    Grid named = grid;
    if (!frame.labels)
        for (const MatrixLine& row : frame.rows.entries)
            named.addText(grid.line(row.index), grid.columnCount(), row.name);
    frame.labels = frame.labels.value_or(grid.columnCount());
    if (frame.header < 0) {
        for (const MatrixLine& column : frame.columns.entries)
            named.addText(grid.line(0) - 1, column.index, column.name);
        frame.header = 0;
        for (MatrixLine& row : frame.rows.entries)
            ++row.index;
    }
    named.sort();
    return std::make_shared<const Grid>(std::move(named));
}

/// The field that a line beside a margin holds for the sites of the other axis.
std::optional<std::string_view> fieldOf(const MatrixLine& line)
{
    if (line.margin != Margin::Result)
        return std::nullopt;
    const auto role = fieldRoleOf(line.name, TableKind::Consumers);
    return role ? role : fieldRoleOf(line.name, TableKind::Suppliers);
}

void reportLeftOut(const Grid& grid, const MatrixFrame& frame, ImportTable& table)
{
    for (const MatrixAxis* axis : {&frame.rows, &frame.columns})
        for (const MatrixLine& line : axis->others) {
            const QString remark = "left out " +
                                   (line.isRow ? grid.rowName(line.index) : grid.columnName(line.index)) +
                                   (line.name.isEmpty() ? QString() : ", " + quotation(line.name));
            if (fieldOf(line))
                continue;
            if (subjectOfTitle(line.name) == Subject::Cost && !isSummaryLabel(line.name))
                table.warnings.push_back({remark + "; only the costs of routes count"});
            else if (line.isRow || line.name.isEmpty()) // The reader reports columns with a heading.
                table.notes << remark;
        }
}

} // namespace

Amounts amountsOf(const Block& block, const MatrixFrame& frame, const MatrixLine& line)
{
    const Grid& grid = *block.grid;
    const MatrixAxis& along = frame.crossedBy(line);
    const MatrixAxis& own = frame.axisOf(line);
    const auto placeOf = [&](const MatrixLine& any) { return any.isRow ? grid.line(any.index) : any.index; };
    // Where stocks and demands stand side by side, each site has only one of them.
    const bool isShared = own.has(Margin::Stock) && own.has(Margin::Demand);
    Amounts amounts{.range = {}, .isRow = line.isRow, .place = placeOf(line), .guess = frame.guess};
    for (const MatrixLine& site : along.entries) {
        if (isShared && numberAt(grid, line, site).value_or(0) == 0)
            continue;
        const auto [row, column] = line.crossing(site);
        amounts.range |= QRect(column, grid.line(row), 1, 1);
        amounts.places.push_back(placeOf(site));
        amounts.names << site.name;
    }
    for (const MatrixLine& other : own.others)
        if (other.margin == Margin::Result)
            amounts.besides.emplace_back(placeOf(other), other.name);
    if (!along.isNamed() && !frame.isTableau() && !amounts.places.empty()) {
        const QStringList beside = line.isRow ? namesAbove(*block.sheet, amounts.range)
                                              : namesLeftOf(*block.sheet, line.index, amounts.places);
        amounts.names = beside.size() == amounts.names.size() ? beside : amounts.names;
    }
    return amounts;
}

std::optional<Amounts> amountsByName(const Grid& grid, int header, int names, int column)
{
    Amounts amounts{.range = {}, .place = column};
    QHash<QString, QString> seen;
    for (int row = header + 1; row < grid.rowCount(); ++row) {
        const QString name = grid.text(row, names);
        const QString text = grid.text(row, column);
        if (name.isEmpty() || isTotalsLabel(name) || cellKind(grid, row, column) != CellKind::Number)
            continue;
        if (seen.value(name, text) != text)
            return std::nullopt;
        if (!seen.contains(name)) {
            seen.insert(name, text);
            amounts.range |= QRect(column, grid.line(row), 1, 1);
            amounts.places.push_back(grid.line(row));
            amounts.names << name;
        }
    }
    return seen.isEmpty() ? std::nullopt : std::optional(amounts);
}

QRect rangeOf(const Grid& grid, const MatrixFrame& frame)
{
    const QRect entries = entriesRange(grid, frame);
    return entries | QRect(frame.labels.value_or(entries.left()),
                           frame.header < 0 ? entries.top() : grid.line(frame.header), 1, 1);
}

RouteMatrix matrixTable(const Block& block, MatrixFrame frame, TableKind kind, const Sites& suppliers,
                        const Sites& consumers)
{
    const Grid& grid = *block.grid;
    const bool isSquare = describe(kind).field != nullptr && describe(kind).field->isSquare();
    ImportTable table{kind, block.sheet, rangeOf(grid, frame)};
    const bool across = !isSquare && suppliersRunAcross(grid, frame, suppliers, consumers, table.warnings);
    reportLeftOut(grid, frame, table);
    MatrixAxis& first = across ? frame.columns : frame.rows;
    MatrixAxis& second = across ? frame.rows : frame.columns;
    const bool namedFirst = giveNames(first, isSquare ? consumers : suppliers, "Supplier");
    if (giveNames(second, consumers, "Consumer") || namedFirst)
        table.notes << "the matrix lacks names, so suppliers and consumers are matched by their order";

    table.grid = withNames(block, frame);
    Layout& layout = table.layout = {
        frame.header, true, std::vector(table.grid->columnCount(), roles::ignored), {}, across};
    for (const MatrixLine& column : frame.columns.entries)
        layout.roles[column.index] = roles::entries;
    for (const MatrixLine& column : frame.columns.others)
        layout.roles[column.index] = fieldOf(column).value_or(roles::ignored);
    for (const MatrixLine& column : frame.columns.margins)
        layout.roles[column.index] = column.margin == Margin::Stock ? "stock" : "mean";
    layout.roles[frame.labels.value_or(0)] = roles::rowNames;
    for (int row = frame.header + 1; row < table.grid->rowCount(); ++row)
        if (!std::ranges::binary_search(frame.rows.entries, row, {}, &MatrixLine::index))
            layout.otherRows.push_back(row);
    return {std::move(table), first.names(), second.names()};
}

ImportTable amountsTable(const Block& block, Amounts amounts, TableKind kind, const QStringList& sites)
{
    const NameIndex own(amounts.names);
    const NameIndex wanted(sites);
    const auto matched = std::ranges::count_if(sites, [&](const QString& name) { return own.has(name); });
    const bool isByOrder = amounts.names.size() == sites.size() && (!areNamed(amounts.names) || matched == 0);
    const bool isSuppliers = kind == TableKind::Suppliers;
    std::vector<std::pair<int, std::string_view>> fields{{amounts.place, isSuppliers ? "stock" : "mean"}};
    for (const auto& [place, heading] : amounts.besides)
        if (const auto role = fieldRoleOf(heading, kind)) {
            fields.emplace_back(place, *role);
            amounts.range |= amounts.isRow ? QRect(amounts.range.left(), place, 1, 1)
                                           : QRect(place, amounts.range.top(), 1, 1);
        }
    ImportTable table{kind, block.sheet, amounts.range};
    table.isMargin = true;
    if (!amounts.guess.isEmpty())
        table.warnings.push_back({amounts.guess});
    if (isByOrder && areNamed(amounts.names))
        table.warnings.push_back({"the names beside " + rangeText(amounts.range) +
                                  " are not those of the costs, so they are matched by their order"});

    Grid grid = amounts.isRow ? block.sheet->cut(amounts.range).turned() : block.sheet->cut(amounts.range);
    const int column = grid.onSheet(amounts.range).right();
    std::vector<int> lines;
    for (qsizetype k = 0; k < amounts.names.size(); ++k) {
        const QString name = isByOrder ? sites[k] : amounts.names[k];
        const int line = amounts.places[k] + (amounts.isRow ? 1 : 0);
        grid.addText(line, column + 1,
                     name.isEmpty()
                         ? QStringLiteral("%1 %2").arg(isSuppliers ? "Supplier" : "Consumer").arg(k + 1)
                         : name);
        // The margins of a plan may run on past its last site.
        if (matched < sites.size() || sites.isEmpty() || wanted.has(name))
            lines.push_back(line);
        else
            table.notes << "left out " + quotation(name) + ", which has no costs";
    }
    grid.sort();
    table.layout.roles.assign(column + 2, roles::ignored);
    for (const auto& [place, role] : fields)
        table.layout.roles[place - (amounts.isRow ? 1 : 0)] = role;
    table.layout.roles[column + 1] = isSuppliers ? roles::supplier : roles::consumer;
    for (int row = 0; row < grid.rowCount(); ++row)
        if (!std::ranges::binary_search(lines, grid.line(row)))
            table.layout.otherRows.push_back(row);
    table.grid = std::make_shared<const Grid>(std::move(grid));
    return table;
}

} // namespace stochtrans
