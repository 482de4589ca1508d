#include "ui/inputs/matrix_page.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QInputDialog>
#include <QLineEdit>
#include <QMenu>

namespace stochtrans::ui {

MatrixPage::MatrixPage(Document& document, const QString& name, std::span<const TableField> group)
    : SheetPage(new MatrixSheet(document, group.front(), nullptr), name, toQt(group.front().help)),
      group_(group), choice_(choiceBox(tr("Table of %1").arg(name))),
      openProduct_(pushButton(tr("Show the First Product's"), this, [&document] { document.showProduct(0); }))
{
    for (const TableField& field : group_)
        choice_->addItem(toQt(field.label));
    addControl(choice_);
    addControl(openProduct_);
    openProduct_->hide();
    sayWhatIsRemoved();
    QSizePolicy keepsRoom = view().sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    view().setSizePolicy(keepsRoom);
    choice_->setVisible(group_.size() > 1);
    if (&matrix().field() == &fields::correlation)
        addFillMenu();
    connect(choice_, &QComboBox::currentIndexChanged, this, [this](int index) {
        view().finishEditing();
        matrix().setField(group_[index]);
        explainTable();
        view().fitColumns();
    });
    connect(&document, &Document::shownChanged, this, &MatrixPage::explainTable);
}

void MatrixPage::explainTable()
{
    const TableField& field = matrix().field();
    const Project& project = document().project();
    const auto hasOwnTable = [&](const ProductInput& own) { return !field.of(own.tables).empty(); };
    const auto owners = std::ranges::count_if(project.products, hasOwnTable);
    const bool isUnused = !document().product() && owners == project.productCount();
    QString whose;
    if (project.listsProducts && document().product())
        whose = hasOwnTable(project.products[sheet().product()])
                    ? tr(" This product has its own table.")
                    : tr(" The table is shared, but what you type here holds for this product alone.");
    else if (owners > 0)
        whose = isUnused ? tr(" Every product has its own table: choose one above to see it.")
                         : tr(" This is the shared table; %L1 of the products have their own.").arg(owners);
    const bool hasRate = field.takesDistance(project.tariff);
    setHelp((hasRate ? tr("The mean cost of sending one unit. Those in grey follow from distance.")
                     : toQt(field.help)) +
            whose);

    view().setVisible(!isUnused);
    view().setEnabled(!isUnused);
    openProduct_->setVisible(isUnused);
}

void MatrixPage::addFillMenu()
{
    QMenu* menu = addMenu(tr("Fill"));
    menu->addAction(tr("&Independent"), this, [this] {
        document().edit(tr("Fill"), [this](Project& project) {
            setMatrix(project, document().product(), fields::correlation, {});
        });
    });
    menu->addAction(tr("One &Common Value…"), this, &MatrixPage::fillWithCommonValue);
    connect(&document(), &Document::shownChanged, this, [this] {
        view().setPlaceholder(
            tr("A matrix is limited to %L1 consumers. All pairs have the correlation %2; Fill changes it.")
                .arg(caps::coupledConsumers)
                .arg(figure(fields::correlation.of(document().shown()).common)));
    });
}

void MatrixPage::fillWithCommonValue()
{
    const QString text =
        QInputDialog::getText(this, toQt(matrix().field().label), tr("Between every two consumers:"),
                              QLineEdit::Normal, editableText(0.3));
    if (text.isEmpty())
        return;
    document().edit(tr("Fill"), [&](Project& project) {
        const auto value = typedNumber(text);
        if (!value)
            throw InputError("Nothing was changed: " + inQuotes(text.toStdString()) + " is not a number.");
        setMatrix(project, document().product(), fields::correlation, {.common = *value});
    });
}

bool MatrixPage::reveal(const Place& place)
{
    for (int k = 0; k < std::ssize(group_); ++k)
        if (group_[k].section == place.section && group_[k].key == place.key)
            choice_->setCurrentIndex(k);
    return SheetPage::reveal(place);
}

} // namespace stochtrans::ui
