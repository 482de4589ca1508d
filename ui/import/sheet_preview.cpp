#include "ui/import/sheet_preview.h"

#include "core/io/import/blocks/block_finder.h"
#include "core/presentation/qt_text.h"
#include "ui/widgets/controls.h"

#include <QVBoxLayout>

#include <algorithm>

namespace stochtrans::ui {
namespace {

constexpr int noKind = -1;
/// Larger sheets are lists, and finding their blocks again would hold up the window.
constexpr int mostCellsForBlocks = 100'000;

} // namespace

SheetPreview::SheetPreview()
    : cells_(new SheetCells), view_(new OutlinedView(cells_)), rangeLabel_(new QLabel),
      kind_(choiceBox(tr("What the range holds"))), columnLabel_(new QLabel),
      role_(choiceBox(tr("What the column holds")))
{
    kind_->addItem(tr("Nothing to import"), noKind);
    kind_->addItem(tr("Suppliers or their stocks"), static_cast<int>(TableKind::Suppliers));
    kind_->addItem(tr("Consumers or their demands"), static_cast<int>(TableKind::Consumers));
    for (const TableKind kind : {TableKind::Costs, TableKind::History})
        kind_->addItem(toQt(describe(kind).label), static_cast<int>(kind));
    kind_->insertSeparator(kind_->count());
    for (const KindDescription& kind : tableKinds())
        if (kind.kind != TableKind::Plan && kind_->findData(static_cast<int>(kind.kind)) < 0)
            kind_->addItem(toQt(kind.label), static_cast<int>(kind.kind));
    kind_->setMaxVisibleItems(kind_->count());
    rangeLabel_->setMinimumHeight(kind_->sizeHint().height()); // The cells must not move under a drag.
    role_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(rowOf({rangeLabel_, kind_, nullptr, columnLabel_, role_}));
    column->addWidget(view_);

    connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &SheetPreview::followSelection);
    connect(kind_, &QComboBox::activated, this, &SheetPreview::chooseRange);
    connect(role_, &QComboBox::activated, this, &SheetPreview::chooseColumn);
    followSelection();
}

void SheetPreview::setSheet(const GridPointer& sheet, std::span<const ImportTable> tables)
{
    if (sheet != cells_->sheet()) {
        cells_->setSheet(sheet);
        blocks_.clear();
        if (sheet)
            blocks_ =
                sheet->cellCount() <= mostCellsForBlocks ? findBlocks(*sheet) : std::vector{sheet->bounds()};
    }
    std::vector<ImportTable> own;
    std::ranges::copy_if(tables, std::back_inserter(own), [&](const ImportTable& table) {
        return table.sheet == sheet && !table.range.isEmpty();
    });
    std::ranges::stable_sort(own, {}, &ImportTable::isMargin);
    cells_->setTables(std::move(own));
    followSelection();
    if (sheet)
        view_->fitColumns();
    view_->viewport()->update();
}

QRect SheetPreview::meantRange() const
{
    const QRect selected = cells_->sheet() ? view_->selectedRange() : QRect();
    if (selected.size() != QSize(1, 1))
        return selected;
    if (const ImportTable* table = cells_->tableAt(selected.topLeft()))
        return table->range;
    const auto block =
        std::ranges::find_if(blocks_, [&](const QRect& own) { return own.contains(selected); });
    const auto meetsTable = [&](const ImportTable& table) { return table.range.intersects(*block); };
    return block != blocks_.end() && std::ranges::none_of(cells_->tables(), meetsTable) ? *block : selected;
}

void SheetPreview::followSelection()
{
    const QRect range = meantRange();
    const ImportTable* table = range.isEmpty() ? nullptr : cells_->tableAt(view_->selectedRange().topLeft());
    if (table != nullptr && !table->isMargin && table != cells_->current()) {
        cells_->setCurrent(table);
        view_->fitColumns();
    }
    rangeLabel_->setText(range.isEmpty() ? tr("Click a table or drag over cells to say what they hold.")
                                         : tr("%1 holds").arg(rangeText(range)));
    kind_->setVisible(!range.isEmpty());
    kind_->setCurrentIndex(kind_->findData(
        table != nullptr && table->range.contains(range) ? static_cast<int>(table->kind) : noKind));
    showColumn();
}

void SheetPreview::showColumn()
{
    const QRect selected = cells_->sheet() ? view_->selectedRange() : QRect();
    const ImportTable* table = selected.width() == 1 ? cells_->tableAt(selected.topLeft()) : nullptr;
    const auto role = table != nullptr ? roleAt(*table, selected.left()) : std::nullopt;
    columnLabel_->setVisible(role.has_value());
    role_->setVisible(role.has_value());
    if (!role)
        return;
    columnLabel_->setText(tr("Column %1 holds").arg(columnLetters(selected.left())));
    role_->clear();
    for (const ColumnRole& known : rolesFor(*table))
        role_->addItem(toQt(known.label), toQt(known.key));
    role_->setCurrentIndex(role_->findData(toQt(*role)));
}

void SheetPreview::chooseRange(int index)
{
    const int kind = kind_->itemData(index).toInt();
    emit rangeChosen({cells_->sheet(), meantRange(),
                      kind == noKind ? std::nullopt : std::optional(static_cast<TableKind>(kind))});
}

void SheetPreview::chooseColumn(int index)
{
    const QPoint cell = view_->selectedRange().topLeft();
    const ImportTable* table = cells_->tableAt(cell);
    if (table == nullptr)
        return;
    const QString heading =
        table->layout.headerRow >= 0 ? cells_->textAt({cell.x(), table->range.top()}) : QString();
    emit columnChosen({heading.isEmpty() ? columnLetters(cell.x()) : heading,
                       role_->itemData(index).toString(), table->kind});
}

} // namespace stochtrans::ui
