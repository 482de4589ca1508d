#pragma once

#include "core/io/import/import_table.h"

#include <QAbstractTableModel>
#include <QColor>

#include <vector>

namespace stochtrans::ui {

/// "Stocks" for the margin of a tableau, and otherwise the kind.
[[nodiscard]] QString titleOf(const ImportTable& table);
[[nodiscard]] QColor colourOf(TableKind kind);
/// The roles that a column of the table may have.
[[nodiscard]] std::vector<ColumnRole> rolesFor(const ImportTable& table);
/// The role of a column of the sheet; none if the table's columns are not the sheet's, or it is not among
/// them.
[[nodiscard]] std::optional<std::string_view> roleAt(const ImportTable& table, int column);

/// A sheet to import as a spreadsheet shows it, with the cells of each table tinted and all others faint.
class SheetCells : public QAbstractTableModel {
    Q_OBJECT

public:
    using QAbstractTableModel::QAbstractTableModel;

    void setSheet(GridPointer sheet);
    /// Those on the sheet.
    void setTables(std::vector<ImportTable> tables);
    /// The columns are headed by their roles in this table.
    void setCurrent(const ImportTable* table);

    [[nodiscard]] const GridPointer& sheet() const { return sheet_; }
    [[nodiscard]] const std::vector<ImportTable>& tables() const { return tables_; }
    [[nodiscard]] const ImportTable* current() const { return current_; }
    [[nodiscard]] const ImportTable* tableAt(QPoint cell) const;
    [[nodiscard]] QString textAt(QPoint cell) const;
    /// A selection that reaches the edge of what is shown goes on to that of the sheet.
    [[nodiscard]] QRect onSheet(const QRect& selection) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    GridPointer sheet_;
    std::vector<ImportTable> tables_;
    const ImportTable* current_ = nullptr;
};

} // namespace stochtrans::ui
