#include "ui/inputs/input_panel.h"

#include "core/project/fields.h"
#include "core/project/history.h"
#include "ui/inputs/matrix_page.h"
#include "ui/tables/field_sheet.h"
#include "ui/tables/history_sheet.h"
#include "ui/tables/limits_sheet.h"
#include "ui/widgets/controls.h"

#include <algorithm>
#include <array>

namespace stochtrans::ui {

InputPanel::InputPanel(Document& document, const LiveForecast& forecast)
    : document_(document), consumers_(new ConsumersPage(document, forecast)), links_(new LinksTab(document)),
      products_(new SheetPage(new ProductsSheet(document, nullptr), tr("Products"),
                              tr("Choose a product above for its stocks, demands and history. An added "
                                 "product begins as a copy of the last."))),
      limits_(new SheetPage(new LimitsSheet(document, nullptr), tr("Limits"),
                            tr("The most load on a route, on all that leaves a supplier or on all that "
                               "reaches a consumer. All products share it, each by its size."))),
      locations_(new LocationsPage(document)), details_(new DetailsPage(document))
{
    setAccessibleName(tr("Inputs"));
    auto* history = new SheetPage(new HistorySheet(document, nullptr), tr("History"));
    history->view().setPlaceholder(tr("No consumer's demand is history. Use File > Import Tables, or choose "
                                      "History as a consumer's distribution."));
    addTab(new SheetPage(new SuppliersSheet(document, nullptr), tr("Suppliers")), tr("Suppliers"));
    addTab(consumers_, tr("Consumers"));
    addTab(new MatrixPage(document, tr("Routes"), fields::tablesIn(Section::Routes)), tr("Routes"));
    addTab(links_, tr("Links"));
    addTab(new MatrixPage(document, tr("Correlation"), fields::tablesIn(Section::Correlation)),
           tr("Correlation"));
    addTab(history, tr("History"));
    addTab(products_, tr("Products"));
    QAction* unsold = products_->view().addAction(tr("Show \"Ship Where &Unsold\""));
    unsold->setCheckable(true);
    connect(unsold, &QAction::toggled, &products_->sheet(), &ProjectSheet::setShowsRareFields);
    addTab(limits_, tr("Limits"));
    limits_->view().setPlaceholder(tr("There are no limits, so each product is planned by itself.\n\nUse Add "
                                      "limit, or import a list of From, To and Limit."));
    addTab(locations_, tr("Places"));
    addTab(details_, tr("Details"));
    setCurrentWidget(consumers_);

    QPushButton* fit = pushButton(tr("Fit Distributions…"), this, [this] { emit fitRequested(); });
    history->addControl(fit);
    connect(&document, &Document::shownChanged, fit, [fit, history, &document] {
        fit->setEnabled(history->sheet().rowCount() > 0);
        history->setHelp(
            tr("Past demand, a row for each period. An empty cell is a missing record%1.")
                .arg(document.project().zerosAreClosed ? tr(", and a zero is a closed day") : QString()));
    });
    connect(&document, &Document::replaced, this, [this] { asksForLocations_ = false; });
    connect(&document, &Document::shownChanged, this, &InputPanel::showTabsInUse);
    showTabsInUse();
    for (SheetPage* page : findChildren<SheetPage*>())
        connect(&page->sheet(), &ProjectSheet::tablePasted, this, &InputPanel::tablePasted);
}

void InputPanel::showTabsInUse()
{
    const Project& project = document_.project();
    const bool isAll = !document_.product();
    // The plain transport problem has no use for some, unless something in them needs mending.
    const bool isUncertain =
        !project.meetDemand || anyNeed(project, canBeForecast) ||
        std::ranges::any_of(document_.problems(), [](const Problem& problem) {
            return problem.place.section >= Section::Correction && problem.place.section <= Section::History;
        });
    const bool sharesLinks = !fields::shortageCorrection.isDefault(project.tables.shortage) ||
                             !fields::surplusCorrection.isDefault(project.tables.surplus);

    const std::array isInUse{!isAll,
                             !isAll,
                             true,
                             isUncertain && (!isAll || sharesLinks),
                             isUncertain && (!isAll || !project.tables.correlation.empty()),
                             isUncertain && !isAll,
                             isAll,
                             project.listsProducts ? isAll : !project.limits.empty(),
                             asksForLocations_ || hasLocations(project) || project.tariff.has_value(),
                             true};
    // The tab comes back after a look at all products, or at one.
    const int before = currentIndex();
    const bool wasAll = isTabVisible(indexOf(products_));
    for (int tab = 0; tab < count(); ++tab) {
        if (isInUse.at(tab))
            widget(tab)->setEnabled(true);
        setTabVisible(tab, isInUse.at(tab));
    }
    if (wasAll != isAll) {
        const int other = std::exchange(otherTab_, before);
        setCurrentIndex(isInUse.at(before)  ? before
                        : isInUse.at(other) ? other
                                            : indexOf(isAll ? products_ : consumers_));
    }
    // A hidden table can be left with the focus, and would take what is typed.
    for (int tab = 0; tab < count(); ++tab)
        widget(tab)->setEnabled(isInUse.at(tab));
}

void InputPanel::setShowsStockOnHand(bool shows)
{
    consumers_->sheet().setShowsRareFields(shows);
    if (shows)
        reveal({Section::Consumers, "on_hand"});
}

void InputPanel::showLocations()
{
    asksForLocations_ = true;
    showTabsInUse();
    reveal({Section::Suppliers, "town"});
}

SheetPage* InputPanel::currentPage() const
{
    return currentWidget() == links_ ? links_->currentPage() : qobject_cast<SheetPage*>(currentWidget());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): to finish an edit renews the problems that hold it.
void InputPanel::reveal(Place place)
{
    finishEditing();
    if (locations_->reveal(place)) {
        setCurrentWidget(locations_);
        locations_->setFocus();
        return;
    }
    if (place.section == Section::Products || place.section == Section::Limits)
        document_.showProduct(std::nullopt);
    else if (place.section != Section::File && place.section != Section::Solver)
        document_.showProduct(place.product.value_or(document_.product().value_or(0)));
    if (place.section == Section::Limits)
        setCurrentWidget(limits_);
    if (links_->reveal(place)) {
        setCurrentWidget(links_);
        links_->setFocus();
        return;
    }
    for (SheetPage* page : findChildren<SheetPage*>())
        if (page->reveal(place)) {
            setCurrentWidget(page);
            page->setFocus();
            return;
        }
}

void InputPanel::finishEditing()
{
    if (SheetPage* page = currentPage())
        page->finishEditing();
    else
        details_->finishEditing();
}

void InputPanel::setShowsVariance(bool showsVariance)
{
    for (SheetPage* page : findChildren<SheetPage*>())
        page->sheet().setShowsVariance(showsVariance);
}

} // namespace stochtrans::ui
