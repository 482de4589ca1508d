#include "ui/dialogs/table_preview.h"

#include "core/io/import/words/table_kind.h"
#include "core/io/tables/grid.h"
#include "core/io/tables/numbers.h"
#include "core/presentation/qt_text.h"
#include "ui/widgets/controls.h"

#include <QAbstractItemView>
#include <QFont>
#include <QPalette>
#include <QTableWidgetItem>
#include <QVBoxLayout>

#include <algorithm>
#include <utility>

namespace stochtrans::ui {
namespace {

constexpr int previewRows = 30;
constexpr int previewColumns = 60;

} // namespace

TablePreview::TablePreview()
    : kind_(choiceBox(tr("What the table holds"))),
      shape_(choiceBox(tr("Shape of the table"), {tr("List"), tr("Matrix")})),
      decimalMark_(choiceBox(tr("Decimal mark"),
                             {tr("Decimal mark: detect"), tr("Decimal point"), tr("Decimal comma")})),
      header_(choiceBox(tr("Header row"))), cells_(new QTableWidget)
{
    for (const KindDescription& kind : tableKinds())
        if (kind.kind != TableKind::Plan)
            kind_->addItem(toQt(kind.label), static_cast<int>(kind.kind));
    header_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    cells_->setAccessibleName(tr("Preview"));
    cells_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    cells_->setTabKeyNavigation(false);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(rowOf({kind_, shape_, header_, decimalMark_, nullptr}));
    column->addWidget(cells_);

    connect(kind_, &QComboBox::activated, this, [this](int index) {
        emit corrected(
            {table_.grid, static_cast<TableKind>(kind_->itemData(index).toInt()), {}, table_.decimalMark});
    });
    connect(decimalMark_, &QComboBox::activated, this, [this](int index) {
        emit corrected({table_.grid, table_.kind, table_.layout,
                        index == 0 ? std::nullopt : std::optional(static_cast<DecimalMark>(index - 1))});
    });
    connect(header_, &QComboBox::activated, this,
            [this](int row) { correctLayout([row](Layout& layout) { layout.headerRow = row; }); });
    connect(shape_, &QComboBox::activated, this, [this](int index) {
        correctLayout([this, index](Layout& layout) {
            if (std::exchange(layout.isMatrix, index == 1) == (index == 1))
                return;
            std::ranges::fill(layout.roles, layout.isMatrix ? roles::entries : roles::ignored);
            if (layout.isMatrix)
                layout.roles.front() = describe(table_.kind).matrix.front().key;
        });
    });
}

void TablePreview::correctLayout(const std::function<void(Layout&)>& change)
{
    change(layout_);
    emit corrected({table_.grid, table_.kind, layout_, table_.decimalMark});
}

void TablePreview::setTable(const ImportTable& table, const Layout& layout)
{
    table_ = table;
    layout_ = layout;
    kind_->setCurrentIndex(kind_->findData(static_cast<int>(table.kind)));
    shape_->setCurrentIndex(layout.isMatrix ? 1 : 0);
    shape_->setEnabled(!describe(table.kind).list.empty() && !describe(table.kind).matrix.empty());
    decimalMark_->setCurrentIndex(table.decimalMark ? static_cast<int>(*table.decimalMark) + 1 : 0);
    header_->clear();
    for (int row = 0; row < std::min(table.grid->rowCount(), previewRows); ++row)
        header_->addItem(tr("Header in row %1").arg(table.grid->line(row)));
    header_->setCurrentIndex(layout.headerRow);
    fillCells();
}

void TablePreview::fillCells()
{
    const Grid& grid = *table_.grid;
    cells_->clear();
    cells_->setRowCount(std::min(grid.rowCount(), previewRows) + 1);
    cells_->setColumnCount(std::min(grid.columnCount(), previewColumns));
    cells_->setVerticalHeaderItem(0, new QTableWidgetItem(tr("Holds")));
    QFont bold = font();
    bold.setBold(true);
    const KindDescription& kind = describe(table_.kind);
    for (int column = 0; column < cells_->columnCount(); ++column) {
        cells_->setHorizontalHeaderItem(column, new QTableWidgetItem(columnLetters(column)));
        QComboBox* role = choiceBox(tr("What column %1 holds").arg(columnLetters(column)));
        role->addItem(tr("(left out)"));
        std::vector<std::string_view> keys{roles::ignored};
        for (const ColumnRole& known : layout_.isMatrix ? kind.matrix : kind.list) {
            role->addItem(toQt(known.label));
            keys.push_back(known.key);
        }
        role->setCurrentIndex(
            static_cast<int>(std::ranges::find(keys, layout_.roles[column]) - keys.begin()));
        connect(role, &QComboBox::activated, this, [=, this](int index) {
            correctLayout([&](Layout& layout) { layout.roles[column] = keys[index]; });
        });
        cells_->setCellWidget(0, column, role);
        cells_->setColumnWidth(column, role->sizeHint().width());
        for (int row = 0; row + 1 < cells_->rowCount(); ++row) {
            auto* item = new QTableWidgetItem(grid.text(row, column));
            item->setFont(row == layout_.headerRow ? bold : font());
            if (row < layout_.headerRow || layout_.roles[column] == roles::ignored)
                item->setForeground(palette().brush(QPalette::Disabled, QPalette::Text));
            cells_->setItem(row + 1, column, item);
            cells_->setVerticalHeaderItem(row + 1, new QTableWidgetItem(QString::number(grid.line(row))));
        }
    }
}

} // namespace stochtrans::ui
