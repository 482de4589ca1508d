#include "ui/inputs/product_bar.h"

#include "core/io/import/meaning/findings.h"
#include "ui/widgets/controls.h"

#include <QHBoxLayout>
#include <QLabel>

namespace stochtrans::ui {

ProductBar::ProductBar(Document& document) : document_(document), choice_(choiceBox(tr("Product")))
{
    constexpr int shownLetters = 28;
    choice_->setObjectName("product");
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice_->setMinimumContentsLength(shownLetters);
    setLayout(rowOf({new QLabel(tr("Product")), choice_, nullptr}));
    layout()->setContentsMargins(2, 0, 0, 0);
    connect(choice_, &QComboBox::activated, this, &ProductBar::choose);
    connect(&document, &Document::shownChanged, this, &ProductBar::showState);
    hide();
}

void ProductBar::step(int places)
{
    choose((choice_->currentIndex() + places + choice_->count()) % choice_->count());
}

void ProductBar::choose(int item)
{
    emit aboutToSwitch();
    document_.showProduct(item > 0 ? std::optional(item - 1) : std::nullopt);
}

void ProductBar::showState()
{
    const Project& project = document_.project();
    if (const QStringList names = project.listsProducts ? namesOf(project.products) : QStringList();
        std::exchange(names_, names) != names) {
        choice_->clear();
        choice_->addItems(QStringList(tr("All products (%L1)").arg(names.size())) + names);
    }
    choice_->setCurrentIndex(document_.product().value_or(-1) + 1);
    setVisible(!names_.isEmpty());
}

} // namespace stochtrans::ui
