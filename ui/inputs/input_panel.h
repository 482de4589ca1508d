#pragma once

#include "core/study/study.h"
#include "ui/document/document.h"
#include "ui/inputs/consumers_page.h"
#include "ui/inputs/details_page.h"
#include "ui/inputs/links_tab.h"
#include "ui/inputs/locations_page.h"
#include "ui/inputs/sheet_page.h"

#include <stochtrans/validation.h>

#include <QTabWidget>

namespace stochtrans::ui {

/// The left half of the window: a tab for each part of the scenario.
class InputPanel : public QTabWidget {
    Q_OBJECT

public:
    InputPanel(Document& document, const LiveForecast& forecast);

    /// Null on the tab without a table.
    [[nodiscard]] SheetPage* currentPage() const;
    void reveal(Place place);
    void finishEditing();
    void setShowsVariance(bool showsVariance);
    /// Its column is there anyway once it has an entry.
    void setShowsStockOnHand(bool shows);
    [[nodiscard]] bool asksForStockOnHand() const { return consumers_->sheet().showsRareFields(); }
    /// Their tab is there anyway once a site has one.
    void showLocations();
    void setStudy(const StudyPointer& study, bool isOutOfDate) { consumers_->setStudy(study, isOutOfDate); }

signals:
    void tablePasted(const stochtrans::ImportSource& table);
    void fitRequested();

private:
    void showTabsInUse();

    Document& document_;
    ConsumersPage* consumers_;
    LinksTab* links_;
    SheetPage* products_;
    SheetPage* limits_;
    LocationsPage* locations_;
    DetailsPage* details_;
    bool asksForLocations_ = false;
    int otherTab_ = 1; ///< The one that was in front before the last change between all products and one.
};

} // namespace stochtrans::ui
