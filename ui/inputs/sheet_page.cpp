#include "ui/inputs/sheet_page.h"

#include "core/presentation/qt_text.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/controls.h"

#include <QItemSelectionModel>

namespace stochtrans::ui {

SheetPage::SheetPage(ProjectSheet* sheet, const QString& name, const QString& help)
    : sheet_(sheet), view_(new SheetView(sheet, name)), help_(plainLabel()), meaning_(plainLabel()),
      filter_(filterEdit(tr("Filter %1 by name").arg(name))),
      add_(pushButton(tr("Add %1").arg(sheet->layout().rowNoun), this, [this] { addRow(); })),
      remove_(pushButton(tr("Remove"), this, [this] { removeSelectedRows(); })),
      controls_(rowOf({filter_, add_, remove_})), layout_(new QVBoxLayout(this))
{
    sheet->setParent(this);
    connect(filter_, &QLineEdit::textChanged, sheet, &SheetModel::setFilter);
    layout_->addLayout(controls_);
    setTabOrder(add_, remove_);
    layout_->addWidget(help_);
    layout_->addWidget(view_, 3);
    layout_->addWidget(meaning_);
    setHelp(help);
    setFocusProxy(view_);
    connect(view_->selectionModel(), &QItemSelectionModel::currentChanged, this, &SheetPage::explainEntry);
    connect(sheet, &SheetModel::dataChanged, this, &SheetPage::explainEntry);
    connect(sheet, &SheetModel::modelReset, this, &SheetPage::explainEntry);
    connect(&sheet->document(), &Document::shownChanged, this, &SheetPage::greyAddButton);
    explainEntry();
    greyAddButton();
}

void SheetPage::explainEntry()
{
    const QModelIndex index = view_->currentIndex();
    meaning_->setText(index.isValid()
                          ? sheet_->meaning(sheet_->dataRow(index.row()), sheet_->dataColumn(index.column()))
                          : QString());
    meaning_->setVisible(!meaning_->text().isEmpty());
}

void SheetPage::setHelp(const QString& help)
{
    help_->setText(help);
    help_->setVisible(!help.isEmpty());
}

void SheetPage::greyAddButton()
{
    const std::optional<std::string_view> reason = sheet_->layout().whyNotAdd;
    add_->setEnabled(!reason);
    add_->setToolTip(plainTip(toQt(reason.value_or(""))));
}

void SheetPage::addControl(QWidget* control)
{
    controls_->insertWidget(controls_->indexOf(filter_), control);
    setTabOrder(filter_, control); // Together, these put it just before the filter.
    setTabOrder(control, filter_);
}

QMenu* SheetPage::addMenu(const QString& title)
{
    auto* button = new QPushButton(title);
    button->setMenu(new QMenu(button));
    addControl(button);
    return button->menu();
}

void SheetPage::hideRowButtons()
{
    add_->hide();
    remove_->hide();
}

void SheetPage::addRow()
{
    filter_->clear();
    sheet_->addRow();
    view_->goTo(sheet_->shownIndex(sheet_->rowCount() - 1, 0));
}

void SheetPage::removeSelectedRows()
{
    sheet_->dropRows(view_->selectedDataRows());
}

void SheetPage::focusFilter()
{
    filter_->setFocus();
    filter_->selectAll();
}

bool SheetPage::reveal(const Place& place)
{
    const auto cell = sheet_->locate(place);
    if (cell) {
        filter_->clear();
        view_->goTo(sheet_->shownIndex(cell->first, cell->second));
    }
    return cell.has_value();
}

} // namespace stochtrans::ui
