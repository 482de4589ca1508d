#include "ui/tables/table_chooser.h"

#include "ui/widgets/controls.h"

#include <QVBoxLayout>

#include <algorithm>

namespace stochtrans::ui {

TableChooser::TableChooser(const QString& choiceName, const QString& tableName)
    : choice_(choiceBox(choiceName)), explanation_(plainLabel()), table_(new ReportView(tableName))
{
    connect(choice_, &QComboBox::currentIndexChanged, this, &TableChooser::showTable);
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    QHBoxLayout* row = rowOf({choice_});
    row->addWidget(explanation_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addLayout(row);
    column->addWidget(table_, 1);
}

void TableChooser::setTables(std::vector<TitledTable> tables)
{
    chosen_ = choice_->count() > 0 ? choice_->currentIndex() : chosen_;
    choice_->clear();
    tables_ = std::move(tables);
    for (const TitledTable& titled : tables_)
        choice_->addItem(QStringLiteral("%1 (%L2)").arg(titled.title).arg(titled.table.rowCount));
    choice_->setCurrentIndex(std::min(chosen_, choice_->count() - 1));
    table_->setPlaceholder(tables_.empty() ? QString() : tr("There are none."));
}

void TableChooser::showTable(int index)
{
    explanation_->setText(index < 0 ? QString() : tables_[index].explanation);
    table_->setTable(index < 0 ? ReportTable() : tables_[index].table);
}

} // namespace stochtrans::ui
