#include "ui/inputs/matrix_page.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/limits.h"
#include "core/support/linear_algebra.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QInputDialog>
#include <QItemSelectionModel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace stochtrans::ui {

MatrixPage::MatrixPage(Document& document, const QString& name, std::span<const TableField> group)
    : SheetPage(new MatrixSheet(document, group.front(), nullptr), name, toQt(group.front().help)),
      document_(document), group_(group), choice_(choiceBox(tr("Table of %1").arg(name))),
      meaning_(plainLabel())
{
    for (const TableField& field : group_)
        choice_->addItem(toQt(field.label));
    addControl(choice_);
    choice_->setVisible(group_.size() > 1);
    if (matrix().field().isSquare()) {
        addFillMenu();
        view().setPlaceholder(tr("A matrix is limited to %L1 consumers.").arg(limits::coupledConsumers));
    }
    addBelow(meaning_);
    connect(choice_, &QComboBox::currentIndexChanged, this, [this](int index) {
        view().finishEditing();
        matrix().setField(group_[index]);
        setHelp(toQt(group_[index].help));
        view().fitColumns();
        explainEntry();
    });
    connect(view().selectionModel(), &QItemSelectionModel::currentChanged, this, &MatrixPage::explainEntry);
    connect(&document, &Document::changed, this, &MatrixPage::explainEntry);
    explainEntry();
}

void MatrixPage::addFillMenu()
{
    auto* button = new QPushButton(tr("Fill"));
    auto* menu = new QMenu(button);
    const bool isCorrelation = &matrix().field() == &fields::correlation;
    menu->addAction(isCorrelation ? tr("&Independent") : tr("&Identity (No Coupling)"), this, [=, this] {
        document_.edit(tr("Fill"), [&](Scenario& scenario) {
            matrix().field().access(scenario) = {};
            scenario.correlation.common = isCorrelation ? 0 : scenario.correlation.common;
        });
    });
    menu->addAction(tr("One &Common Value…"), this, &MatrixPage::fillWithCommonValue);
    if (!isCorrelation)
        menu->addAction(tr("Use for &Both Shortage and Surplus"), this, [this] {
            document_.edit(tr("Fill"), [this](Scenario& scenario) {
                group_[1 - choice_->currentIndex()].access(scenario) = matrix().field().table(scenario);
            });
        });
    button->setMenu(menu);
    addControl(button);
}

void MatrixPage::fillWithCommonValue()
{
    const QString text =
        QInputDialog::getText(this, toQt(matrix().field().label), tr("Between every two consumers:"),
                              QLineEdit::Normal, editableText(0.3));
    if (text.isEmpty())
        return;
    document_.edit(tr("Fill"), [&](Scenario& scenario) {
        const auto value = typedNumber(text);
        if (!value)
            throw InputError("Nothing was changed: " + inQuotes(text.toStdString()) + " is not a number.");
        if (&matrix().field() == &fields::correlation) {
            scenario.correlation = {.common = *value};
            return;
        }
        limits::requireMatrixFits("A correction matrix", scenario.consumerCount());
        matrix().field().access(scenario) = uniformMatrix(scenario.consumerCount(), *value);
    });
}

void MatrixPage::explainEntry()
{
    const QModelIndex index = view().currentIndex();
    meaning_->setText(index.isValid()
                          ? matrix().meaning(sheet().dataRow(index.row()), sheet().dataColumn(index.column()))
                          : QString());
    meaning_->setVisible(!meaning_->text().isEmpty());
}

bool MatrixPage::reveal(const Place& place)
{
    for (int k = 0; k < std::ssize(group_); ++k)
        if (group_[k].section == place.section && group_[k].key == place.key)
            choice_->setCurrentIndex(k);
    return SheetPage::reveal(place);
}

} // namespace stochtrans::ui
