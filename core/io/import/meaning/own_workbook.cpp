#include "core/io/import/meaning/own_workbook.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/layouts.h"
#include "core/io/import/words/event_heading.h"
#include "core/io/import/words/labels.h"
#include "core/io/scenario/project_file.h"
#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace stochtrans {
namespace {

GridPointer ownSheet(const ImportSource& source, TableKind kind)
{
    const auto found = std::ranges::find_if(source.sheets, [kind](const GridPointer& sheet) {
        return sheet->sheet.trimmed().compare(toQt(describe(kind).label), Qt::CaseInsensitive) == 0;
    });
    return found == source.sheets.end() ? nullptr : *found;
}

bool holdsText(const GridPointer& sheet, const QString& text)
{
    for (int row = 0; sheet && row < sheet->rowCount(); ++row)
        for (const Grid::Cell& cell : sheet->cells(row))
            if (sheet->view(cell).trimmed() == text.trimmed())
                return true;
    return false;
}

/// Whether it has the columns that tell our table from another of its kind.
bool hasOwnColumns(const Layout& layout, TableKind kind)
{
    static const std::map<TableKind, std::vector<std::string_view>> lists{
        {TableKind::Settings, {"setting", "value"}},
        {TableKind::Products, {roles::product}},
        {TableKind::Suppliers, {roles::supplier, "stock", "ship_all"}},
        {TableKind::Consumers, {roles::consumer, "type"}},
        {TableKind::Outcomes, {roles::consumer, "value", "probability"}},
        {TableKind::History, {roles::period}},
        {TableKind::Limits, {roles::limit}}};
    const auto has = [&](std::string_view role) { return layout.column(role).has_value(); };
    if (lists.contains(kind))
        return std::ranges::all_of(lists.at(kind), has);
    return has(roles::rowNames) ||
           (has(roles::linkFrom) && has(roles::linkTo) && has(roles::linkShare) && !has(roles::linkGap));
}

Layout ownList(const Grid& grid, int header, TableKind kind)
{
    Layout layout{.headerRow = header, .roles = std::vector(grid.columnCount(), roles::ignored)};
    for (const bool takesFallbacks : {false, true})
        for (const Grid::Cell& cell : grid.cells(header))
            if (const auto match = roleOfHeading(grid.text(header, cell.column), describe(kind).list);
                match && (!match->isFallback || (takesFallbacks && !layout.column(match->role))))
                layout.roles[cell.column] = match->role;
    return layout;
}

/// Totals and remarks that the user added are no entries. An unknown name above numbers is, and gets its
/// error.
bool holdsEntries(const Grid& grid, int header, int column, const NameIndex& sites)
{
    const QString heading = grid.rawText(header, column);
    if (sites.has(heading) || isNoSite(heading))
        return sites.has(heading);
    for (int row = header + 1; row < grid.rowCount(); ++row)
        if (grid.storedNumber(row, column))
            return true;
    return false;
}

Layout ownMatrix(const Grid& grid, int header, const TableField& field, const KnownNames& names)
{
    const std::span<const Grid::Cell> headings = grid.cells(header);
    const auto corner = std::ranges::find_if(headings, [&](const Grid::Cell& cell) {
        return grid.view(cell) == u"Supplier" || grid.view(cell) == u"Consumer";
    });
    if (corner == headings.end())
        return {};
    const bool consumersDown = grid.view(*corner) == u"Consumer";
    Layout layout{header, true, std::vector(grid.columnCount(), roles::ignored)};
    layout.suppliersAcross = consumersDown && !field.isSquare();
    const NameIndex& across = layout.suppliersAcross ? names.suppliers : names.consumers;
    const NameIndex& down = consumersDown ? names.consumers : names.suppliers;
    if (std::ranges::none_of(
            headings, [&](const Grid::Cell& cell) { return across.has(grid.rawText(header, cell.column)); }))
        return {};
    for (const Grid::Cell& cell : headings)
        if (holdsEntries(grid, header, cell.column, across))
            layout.roles[cell.column] = roles::entries;
    layout.roles[corner->column] = roles::rowNames;
    for (int row = 0; row < grid.rowCount(); ++row)
        if (const QString name = grid.rawText(row, corner->column);
            row > header && !down.has(name) && (isNoSite(name) || !hasNumber(grid, grid.cells(row))))
            layout.otherRows.push_back(row);
    return layout;
}

Layout ownHistory(const Grid& grid, int header, const NameIndex& consumers)
{
    Layout layout{header, true, std::vector(grid.columnCount(), roles::ignored)};
    bool hasConsumer = false;
    for (const Grid::Cell& cell : grid.cells(header)) {
        const QString heading = grid.rawText(header, cell.column);
        std::string_view& role = layout.roles[cell.column];
        if (consumers.has(heading)) {
            role = roles::entries;
            hasConsumer = true;
        } else if (isEventHeading(heading)) {
            role = roles::event;
        } else if (const auto match = roleOfHeading(heading, describe(TableKind::History).matrix)) {
            role = match->role;
        } else if (holdsEntries(grid, header, cell.column, consumers)) {
            role = roles::entries;
        }
    }
    return hasConsumer ? layout : Layout();
}

Layout ownLayout(const Grid& grid, int header, TableKind kind, const KnownNames& names)
{
    if (kind == TableKind::History)
        return ownHistory(grid, header, names.consumers);
    if (const TableField* field = describe(kind).field)
        if (Layout matrix = ownMatrix(grid, header, *field, names); matrix.isMatrix || !field->takesLinks())
            return matrix;
    return ownList(grid, header, kind);
}

/// A site may have that heading too, but its column does not hold the names of products.
std::optional<int> ownProductColumn(const Grid& grid, int header, const KnownNames& names)
{
    for (const Grid::Cell& cell : grid.cells(header)) {
        const QString heading = grid.rawText(header, cell.column);
        const Grid::Cell* last = grid.find(grid.rowCount() - 1, cell.column);
        if ((!names.has(heading) || (last != nullptr && names.products.has(grid.view(*last).toString()))) &&
            roleOfHeading(heading, {&productName, 1}))
            return cell.column;
    }
    return std::nullopt;
}

/// Takes the column out of the table, and returns the rows of each product, after those that name none.
std::vector<std::vector<int>> splitByProduct(ImportTable& table, int header, int column,
                                             const NameIndex& listed)
{
    const Grid& sheet = *table.sheet;
    ProductColumn products{column, {}, std::vector(sheet.bounds().bottom() + 1, ProductColumn::everyProduct)};
    std::vector<std::vector<int>> parts(1);
    std::vector<int> all(sheet.rowCount());
    std::iota(all.begin(), all.end(), 0);
    table.grid = std::make_shared<const Grid>(sheet.part(all, column));
    QHash<QString, int> places;
    for (int row = table.grid->rowFrom(sheet.line(header) + 1); row < table.grid->rowCount(); ++row) {
        const int line = table.grid->line(row);
        const std::optional<int> known = listed.find(sheet.rawText(sheet.rowFrom(line), column));
        const QString name = known ? toQt(listed.name(*known)) : sheet.text(sheet.rowFrom(line), column);
        if ((known || (!name.isEmpty() && !isNoSite(name) && !isUnitsLabel(name))) &&
            !places.contains(name)) {
            places.insert(name, static_cast<int>(products.names.size()));
            products.names << name;
            parts.emplace_back();
        }
        products.ofLine[line] = places.value(name, ProductColumn::everyProduct);
        parts[products.ofLine[line] + 1].push_back(row);
    }
    table.products = std::make_shared<const ProductColumn>(std::move(products));
    return parts;
}

/// Whether it is a row that we wrote, and no total or line of units that the user added.
bool isWrittenRow(const ImportTable& table, int row, const QString& name, const ImportSource& source,
                  const KnownNames& names)
{
    const auto cell = [&](std::string_view role) {
        return table.grid->text(row, table.layout.column(role).value_or(-1));
    };
    switch (table.kind) {
    case TableKind::Settings:
        return true;
    case TableKind::Products:
        return !(isNoSite(name) || isUnitsLabel(name)) ||
               holdsText(ownSheet(source, TableKind::Consumers), name);
    case TableKind::Suppliers:
        return parseFlag(cell("ship_all")).has_value();
    case TableKind::Consumers:
        return familyNamed(cell("type")) != nullptr;
    default:
        return names.consumers.has(name);
    }
}

ImportTable ownPart(const ImportTable& whole, std::vector<int> rows, const KnownNames& names)
{
    if (rows.empty())
        return {whole.kind};
    rows.insert(rows.begin(), whole.layout.headerRow);
    const auto grid = std::make_shared<const Grid>(whole.grid->part(rows, -1));
    return {.kind = whole.kind,
            .sheet = whole.sheet,
            .range = whole.range,
            .grid = grid,
            .layout = ownLayout(*grid, 0, whole.kind, names),
            .isOwn = true,
            .exactNames = whole.exactNames};
}

std::optional<ImportTable> ownTable(const ImportSource& source, TableKind kind, const KnownNames& names)
{
    const GridPointer sheet = ownSheet(source, kind);
    if (!sheet || kind == TableKind::Events || kind == TableKind::Locations || kind == TableKind::Plan)
        return std::nullopt;
    int header = 0;
    while (header + 1 < sheet->rowCount() && sheet->cells(header).size() == 1) // A title.
        ++header;
    if (sheet->cells(header).size() == 1)
        return std::nullopt;
    ImportTable table{.kind = kind, .sheet = sheet, .range = sheet->bounds(), .grid = sheet, .isOwn = true};
    const auto column = kind > TableKind::Products ? ownProductColumn(*sheet, header, names) : std::nullopt;
    const auto parts =
        column ? splitByProduct(table, header, *column, names.products) : std::vector<std::vector<int>>();
    const bool runsAcross = kind == TableKind::History && isPeriodLabel(sheet->text(header, 1));
    header = table.grid->rowFrom(sheet->line(header)); // A title may have gone with the column of products.
    table.layout = ownLayout(*table.grid, header, kind, names);
    // With more series than a worksheet has columns, the periods run across.
    if (runsAcross && !table.layout.isMatrix) {
        table.grid = std::make_shared<const Grid>(table.grid->turned());
        table.layout = ownLayout(*table.grid, 0, kind, names);
    }
    if (!hasOwnColumns(table.layout, kind))
        return std::nullopt;
    for (int row = header + 1; !table.layout.isMatrix && row < table.grid->rowCount(); ++row)
        if (const QString name =
                table.grid->rawText(row, table.layout.column(describe(kind).list.front().key).value_or(-1));
            !name.isEmpty() && isWrittenRow(table, row, name, source, names))
            table.exactNames << name;

    for (std::size_t k = 0; kind != TableKind::History && k < parts.size(); ++k)
        table.parts.push_back(ownPart(table, parts[k], names));
    return table;
}

bool hasChosenColumn(const ImportTable& table, Clues clues)
{
    const Grid& grid = table.grid->isTurned() ? *table.grid : *table.sheet;
    const int header = grid.rowFrom(table.grid->line(table.layout.headerRow));
    return std::ranges::any_of(grid.cells(header), [&](const Grid::Cell& cell) {
        return clues.chosenRole(table.kind, grid.text(header, cell.column), cell.column).has_value();
    });
}

} // namespace

void keepInputSheets(ImportSource& source, const Choices& choices)
{
    source.isOwn =
        !source.isNarrowed && holdsText(ownSheet(source, TableKind::Settings), toQt(scenarioFormat));
    if (!source.isOwn)
        return;
    const ImportSource whole = source;
    std::erase_if(source.sheets, [&](const GridPointer& sheet) {
        const TableKind kind = kindOfName(sheet->sheet).value_or(TableKind::Plan);
        const GridPointer ours = ownSheet(whole, kind);
        const bool isInput =
            kind == TableKind::Plan ? source.kind == kind && sheet == ours : !ours || sheet == ours;
        const bool isLeftOut =
            !isInput && std::ranges::count(choices.blocks, sheet, &BlockChoice::sheet) == 0;
        if (isLeftOut && !source.kind)
            source.notes << sheet->source + ": left out.";
        return isLeftOut;
    });
}

std::vector<Candidate> ownTablesOf(const ImportSource& source, std::span<const ColumnChoice> choices)
{
    std::vector<Candidate> tables;
    KnownNames names;
    for (const KindDescription& description : tableKinds()) {
        const TableKind kind = description.kind;
        std::optional<ImportTable> table = source.isOwn ? ownTable(source, kind, names) : std::nullopt;
        if (!table)
            continue;
        Clues clues(names, choices, {});
        if (kind == TableKind::History)
            markEvents(*table, clues); // Those that the user added.

        Candidate found = ofList(Block(table->sheet, table->range), *table,
                                 table->grid->isTurned() ? Evidence::Titled : Evidence::Plain);
        found.names.removeDuplicates();
        if (kind == TableKind::Products)
            names.products = NameIndex(table->exactNames.values());
        else if (kind == TableKind::Suppliers || kind == TableKind::Consumers)
            (kind == TableKind::Suppliers ? names.suppliers : names.consumers) = NameIndex(found.names);
        if (!hasChosenColumn(*table, clues))
            tables.push_back(std::move(found));
    }
    return tables;
}

} // namespace stochtrans
