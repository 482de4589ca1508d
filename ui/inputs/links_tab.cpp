#include "ui/inputs/links_tab.h"

#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "ui/dialogs/link_fill_dialog.h"
#include "ui/widgets/controls.h"

#include <QMenu>

namespace stochtrans::ui {
namespace {

constexpr std::span<const TableField> corrections = fields::tablesIn(Section::Correction);

QString exampleFor(const TableField& field)
{
    if (&field == &fields::shortageCorrection)
        return LinksTab::tr("A rush delivery to one shop can also cover part of a neighbour's shortage. One "
                            "shop's surplus never does.\n"
                            "Say North is 10 short and South 8. With a share of 50% from North to South, the "
                            "10 rushed to North also cover 5 at South, which then needs only 3.");
    return LinksTab::tr("Clearing stock at one shop can also clear part of a neighbour's surplus. It never "
                        "fills a shortage.\n"
                        "Say North has 10 too many and South 8. With a share of 50% from North to South, "
                        "clearing the 10 at North also clears 5 at South, which is left with 3.");
}

} // namespace

LinksTab::LinksTab(Document& document)
    : document_(document), links_(new LinksSheet(document, nullptr)),
      list_(new SheetPage(links_, tr("Links"))),
      matrix_(new MatrixPage(document, tr("Corrections"), corrections)),
      choice_(choiceBox(tr("Kind of gap"), {tr("Shortage"), tr("Surplus")})),
      toMatrix_(pushButton(tr("Matrix"), this, [this] { showPage(matrix_); }))
{
    list_->addControl(choice_);
    list_->addControl(toMatrix_);
    addFillMenu();
    matrix_->addControl(pushButton(tr("List"), this, [this] { showPage(list_); }));
    for (QComboBox* box : {choice_, &matrix_->choice()}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    }
    list_->view().setPlaceholder(tr("There are no links, so each consumer corrects its gaps alone.\n\nUse "
                                    "Add link or the Fill menu, or import a list of From, To and Share."));
    addWidget(list_);
    addWidget(matrix_);
    setFocusProxy(list_);
    connect(choice_, &QComboBox::currentIndexChanged, this, &LinksTab::chooseGap);
    connect(&matrix_->choice(), &QComboBox::currentIndexChanged, choice_, &QComboBox::setCurrentIndex);
    connect(&document, &Document::shownChanged, this, &LinksTab::followDocument);
    chooseGap(0);
}

void LinksTab::addFillMenu()
{
    QMenu* menu = list_->addMenu(tr("Fill"));
    addCommand(menu, "linkGroups", tr("By &Group…"), {}, [this] { fillWith<GroupDialog>(); });
    nearness_ =
        addCommand(menu, "linkNearest", tr("By &Nearness…"), {}, [this] { fillWith<NearnessDialog>(); });
    copy_ = addCommand(menu, "copyLinks", {}, {}, [this] {
        document_.edit(tr("Copy links"), [this](Project& project) {
            setMatrix(project, document_.product(), corrections[1 - choice_->currentIndex()],
                      links_->field().of(document_.shown()));
        });
    });
    addCommand(menu, "removeLinks", tr("&Remove All of These"), {}, [this] {
        document_.edit(tr("Remove links"), [this](Project& project) {
            setMatrix(project, document_.product(), links_->field(), {});
        });
    });
}

void LinksTab::chooseGap(int index)
{
    list_->view().finishEditing();
    links_->setField(corrections[index]);
    list_->setHelp(exampleFor(corrections[index]));
    matrix_->choice().setCurrentIndex(index);
    copy_->setText(index == 0 ? tr("&Use These for Surplus Too") : tr("&Use These for Shortage Too"));
    followDocument();
}

void LinksTab::followDocument()
{
    // The counts keep the links that are out of sight from being forgotten.
    for (int k = 0; k < choice_->count(); ++k) {
        const QString text = (k == 0 ? tr("Shortage (%L1)") : tr("Surplus (%L1)"))
                                 .arg(linkCountOf(corrections[k].of(document_.shown())));
        for (QComboBox* box : {choice_, &matrix_->choice()})
            box->setItemText(k, text);
    }
    const bool isSmall = document_.project().consumerCount() <= matrix_->matrix().mostConsumers();
    toMatrix_->setVisible(isSmall);
    nearness_->setVisible(hasLocations(document_.project()));
    if (!isSmall && currentPage() != list_)
        showPage(list_);
}

void LinksTab::showPage(SheetPage* page)
{
    currentPage()->view().finishEditing();
    setCurrentWidget(page);
    setFocusProxy(page);
    page->setFocus();
}

bool LinksTab::reveal(const Place& place)
{
    if (place.section != Section::Correction)
        return false;
    choice_->setCurrentIndex(place.key == fields::surplusCorrection.key ? 1 : 0);
    return currentPage()->reveal(place);
}

template <typename Dialog>
void LinksTab::fillWith()
{
    list_->view().finishEditing();
    const Snapshot snapshot = document_.snapshot();
    Dialog dialog(this, *snapshot, links_->field());
    if (dialog.exec() == QDialog::Accepted)
        document_.edit(tr("Add links"),
                       [&](Project& project) { dialog.apply(project, document_.product()); });
}

} // namespace stochtrans::ui
