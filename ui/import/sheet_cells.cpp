#include "ui/import/sheet_cells.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/presentation/qt_text.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QApplication>

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// Enough to see any layout. A history goes on below.
constexpr int mostLines = 5'000;
constexpr int mostColumns = 500;
/// A small sheet is shown with empty cells around it, which also leave room for the names of its tables.
constexpr int leastLines = 20;
constexpr int leastColumns = 20;
constexpr int spareCells = 2;

} // namespace

QString titleOf(const ImportTable& table)
{
    if (table.isMargin)
        return table.kind == TableKind::Suppliers ? SheetCells::tr("Stocks") : SheetCells::tr("Demands");
    return toQt(describe(table.kind).label);
}

QColor colourOf(TableKind kind)
{
    const Hue hue = kind == TableKind::Costs       ? Hue::Blue
                    : kind == TableKind::Suppliers ? Hue::Green
                    : kind == TableKind::Consumers ? Hue::Orange
                                                   : Hue::Purple;
    return colourOf(hue, QApplication::palette());
}

std::vector<ColumnRole> rolesFor(const ImportTable& table)
{
    const KindDescription& kind = describe(table.kind);
    std::vector<ColumnRole> all{{roles::ignored, "Nothing to import"}};
    for (const auto* list : {table.layout.isMatrix ? &kind.matrix : &kind.list,
                             table.layout.isMatrix ? &kind.list : &kind.matrix})
        for (const ColumnRole& role : *list)
            if (role.key != roles::rowNames && std::ranges::count(all, role.key, &ColumnRole::key) == 0)
                all.push_back(role);
    if (table.kind != TableKind::Settings && table.kind != TableKind::Products)
        all.push_back(productName);
    return all;
}

std::optional<std::string_view> roleAt(const ImportTable& table, int column)
{
    if (table.isMargin || column < table.range.left() || column > table.range.right())
        return std::nullopt;
    if (table.products && column == table.products->column)
        return roles::product;
    const Layout& layout = table.layout;
    if (table.grid->isTurned()) { // The sheet's columns are then periods, beside that of the consumers.
        const int row = table.grid->rowFrom(column + 1);
        if (table.kind != TableKind::History)
            return std::nullopt;
        return row == layout.headerRow                             ? roles::consumer
               : std::ranges::binary_search(layout.otherRows, row) ? roles::ignored
                                                                   : roles::entries;
    }
    if (column >= std::ssize(layout.roles))
        return roles::ignored;
    if (layout.roles[column] != roles::rowNames)
        return layout.roles[column];
    const TableField* field = describe(table.kind).field;
    return layout.suppliersAcross || (field != nullptr && field->isSquare()) ? roles::consumer
                                                                             : roles::supplier;
}

void SheetCells::setSheet(GridPointer sheet)
{
    beginResetModel();
    sheet_ = std::move(sheet);
    tables_.clear();
    current_ = nullptr;
    endResetModel();
}

void SheetCells::setTables(std::vector<ImportTable> tables)
{
    tables_ = std::move(tables);
    setCurrent(tables_.empty() ? nullptr : &tables_.front());
    if (sheet_)
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

void SheetCells::setCurrent(const ImportTable* table)
{
    current_ = table;
    if (sheet_)
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
}

const ImportTable* SheetCells::tableAt(QPoint cell) const
{
    const auto found = std::ranges::find_if(
        tables_, [cell](const ImportTable& table) { return table.range.contains(cell); });
    return found == tables_.end() ? nullptr : &*found;
}

QString SheetCells::textAt(QPoint cell) const
{
    const int row = sheet_->rowFrom(cell.y());
    return row < sheet_->rowCount() && sheet_->line(row) == cell.y() ? sheet_->text(row, cell.x())
                                                                     : QString();
}

QRect SheetCells::onSheet(const QRect& selection) const
{
    QRect range = selection.translated(0, 1);
    if (range.bottom() == rowCount())
        range.setBottom(std::max(range.bottom(), sheet_->bounds().bottom()));
    if (range.right() + 1 == columnCount())
        range.setRight(std::max(range.right(), sheet_->bounds().right()));
    return range & sheet_->bounds();
}

int SheetCells::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() || !sheet_
               ? 0
               : std::clamp(sheet_->bounds().bottom() + spareCells, leastLines, mostLines);
}

int SheetCells::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() || !sheet_
               ? 0
               : std::clamp(sheet_->columnCount() + spareCells, leastColumns, mostColumns);
}

QVariant SheetCells::data(const QModelIndex& index, int role) const
{
    const QPoint cell(index.column(), index.row() + 1);
    const ImportTable* table = tableAt(cell);
    const bool isRead = table != nullptr && roleAt(*table, cell.x()) != roles::ignored;
    const auto kind = [&] { return cellKind(*sheet_, sheet_->rowFrom(cell.y()), cell.x()); };
    switch (role) {
    case Qt::DisplayRole:
        return textAt(cell);
    case Qt::ToolTipRole:
        return plainTip(textAt(cell));
    case Qt::TextAlignmentRole:
        return !textAt(cell).isEmpty() && kind() == CellKind::Number ? QVariant(numberAlignment) : QVariant();
    case Qt::BackgroundRole:
        return isRead ? QVariant(translucent(colourOf(table->kind), 0.14)) : QVariant();
    case Qt::ForegroundRole:
        return isRead ? QVariant() : QVariant(mutedText(QApplication::palette()));
    default:
        return {};
    }
}

QVariant SheetCells::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole)
        return {};
    if (orientation == Qt::Vertical)
        return section + 1;
    const auto key = current_ != nullptr ? roleAt(*current_, section) : std::nullopt;
    if (!key || key == roles::ignored || key == roles::entries)
        return columnLetters(section);
    const std::vector<ColumnRole> known = rolesFor(*current_);
    const auto found = std::ranges::find(known, *key, &ColumnRole::key);
    return columnLetters(section) + (found == known.end() ? QString() : ": " + toQt(found->label));
}

} // namespace stochtrans::ui
