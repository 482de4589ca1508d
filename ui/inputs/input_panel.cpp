#include "ui/inputs/input_panel.h"

#include "core/scenario/editing.h"
#include "core/scenario/fields.h"
#include "ui/inputs/matrix_page.h"
#include "ui/tables/history_sheet.h"
#include "ui/tables/suppliers_sheet.h"
#include "ui/widgets/controls.h"

#include <algorithm>

namespace stochtrans::ui {

InputPanel::InputPanel(Document& document, const LiveForecast& forecast)
    : consumers_(new ConsumersPage(document, forecast)), links_(new LinksTab(document)),
      details_(new DetailsPage(document))
{
    setAccessibleName(tr("Inputs"));
    auto* history = new SheetPage(new HistorySheet(document, nullptr), tr("History"), {});
    history->view().setPlaceholder(tr("No consumer's demand is history. Use File > Import Tables, or choose "
                                      "History as a consumer's distribution."));
    addTab(new SheetPage(new SuppliersSheet(document, nullptr), tr("Suppliers"), {}), tr("Suppliers"));
    addTab(consumers_, tr("Consumers"));
    addTab(new MatrixPage(document, tr("Routes"), fields::tablesIn(Section::Routes)), tr("Routes"));
    addTab(links_, tr("Links"));
    addTab(new MatrixPage(document, tr("Correlation"), fields::tablesIn(Section::Correlation)),
           tr("Correlation"));
    addTab(history, tr("History"));
    addTab(details_, tr("Details"));
    setCurrentWidget(consumers_);

    QPushButton* fit = pushButton(tr("Fit Distributions…"), this, [this] { emit fitRequested(); });
    history->addControl(fit);
    connect(&document, &Document::changed, fit, [fit, history, &document] {
        fit->setEnabled(history->sheet().rowCount() > 0);
        history->setHelp(
            tr("Past demand, a row for each period. An empty cell is a missing record%1.")
                .arg(document.scenario().zerosAreClosed ? tr(", and a zero is a closed day") : QString()));
    });
    // The plain transport problem has no use for these, unless something in them needs mending.
    connect(&document, &Document::changed, this,
            [this, &document, first = indexOf(links_), last = indexOf(history)] {
                const auto isThere = [](const Problem& problem) {
                    return problem.place.section >= Section::Correction &&
                           problem.place.section <= Section::History;
                };
                for (int tab = first; tab <= last; ++tab)
                    setTabVisible(tab, !document.scenario().meetDemand ||
                                           anyConsumer(document.scenario(), canBeForecast) ||
                                           std::ranges::any_of(document.problems(), isThere));
            });
    for (SheetPage* page : findChildren<SheetPage*>())
        connect(&page->sheet(), &ScenarioSheet::tablePasted, this, &InputPanel::tablePasted);
}

SheetPage* InputPanel::currentPage() const
{
    return currentWidget() == links_ ? links_->currentPage() : qobject_cast<SheetPage*>(currentWidget());
}

void InputPanel::reveal(const Place& place)
{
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
        page->view().finishEditing();
    else
        details_->finishEditing();
}

void InputPanel::setShowsVariance(bool showsVariance)
{
    for (SheetPage* page : findChildren<SheetPage*>())
        page->sheet().setShowsVariance(showsVariance);
}

} // namespace stochtrans::ui
