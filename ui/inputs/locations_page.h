#pragma once

#include "ui/inputs/sheet_page.h"
#include "ui/map/map_view.h"
#include "ui/tables/locations_sheet.h"
#include "ui/widgets/tariff_row.h"

namespace stochtrans::ui {

/// Where the sites are, above a map of them and the rate for routes without a cost.
class LocationsPage : public SheetPage {
    Q_OBJECT

public:
    explicit LocationsPage(Document& document);

    bool reveal(const Place& place) override;
    void finishEditing() override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] LocationsSheet& locations() const { return static_cast<LocationsSheet&>(sheet()); }
    void askAboutTowns(const std::vector<TownQuestion>& questions);
    void enterTariff();
    void showProject();
    void markCurrent();

    QPushButton* lookUp_;
    MapView* map_;
    TariffRow* tariff_;
    QLabel* use_;
};

} // namespace stochtrans::ui
