#include "ui/inputs/locations_page.h"

#include "core/io/tables/numbers.h"
#include "ui/dialogs/town_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QHeaderView>

namespace stochtrans::ui {

LocationsPage::LocationsPage(Document& document)
    : SheetPage(new LocationsSheet(document, nullptr), tr("Places")),
      lookUp_(pushButton(tr("Look Up Names"), this, [this] { locations().lookUpNames(); })),
      map_(new MapView), tariff_(new TariffRow), use_(plainLabel())
{
    hideRowButtons();
    lookUp_->setToolTip(tr("Takes the name of each site without a place for its town."));
    addControl(lookUp_);
    view().verticalHeader()->hide();
    for (QLineEdit* line : {tariff_->rate, tariff_->detour})
        connect(line, &QLineEdit::editingFinished, this, &LocationsPage::enterTariff);
    addBelow(map_, 3);
    addBelow(tariff_);
    addBelow(use_);

    // The dialog waits until the editor of the cell has closed.
    connect(&locations(), &LocationsSheet::townsInDoubt, this,
            [this](const std::vector<TownQuestion>& questions) {
                QMetaObject::invokeMethod(
                    this, [=, this] { askAboutTowns(questions); }, Qt::QueuedConnection);
            });
    connect(&document, &Document::changed, this, &LocationsPage::showProject);
    connect(view().selectionModel(), &QItemSelectionModel::currentChanged, this, &LocationsPage::markCurrent);
    connect(map_, &MapView::placeChosen, this, [this](const Place& place) {
        reveal({place.section, "town", place.row});
    });
}

void LocationsPage::showEvent(QShowEvent* /*event*/)
{
    showProject();
}

bool LocationsPage::reveal(const Place& place)
{
    return place.section == Section::File ? place.key == "rate" || place.key == "detour"
                                          : SheetPage::reveal(place);
}

void LocationsPage::finishEditing()
{
    SheetPage::finishEditing();
    enterTariff();
}

void LocationsPage::askAboutTowns(const std::vector<TownQuestion>& questions)
{
    if (TownDialog dialog(this, document().project(), questions); dialog.exec() == QDialog::Accepted)
        document().edit(tr("Choose towns"), [&](Project& project) { dialog.applyTo(project); });
}

void LocationsPage::enterTariff()
{
    if (!tariff_->rate->isModified() && !tariff_->detour->isModified())
        return;
    for (QLineEdit* line : {tariff_->rate, tariff_->detour})
        line->setModified(false);
    document().edit(tr("Rate"), [this](Project& project) {
        const std::optional<double> rate = typedNumber(tariff_->rate->text());
        const std::optional<double> detour =
            meansNothing(tariff_->detour->text()) ? 1 : typedNumber(tariff_->detour->text());
        if ((!rate && !meansNothing(tariff_->rate->text())) || !detour)
            throw InputError("Nothing was changed: the rate and the road factor must be numbers.");
        setTariff(project, rate ? std::optional(Tariff{*rate, *detour}) : std::nullopt);
    });
}

void LocationsPage::showProject()
{
    if (!isVisible())
        return;
    const Project& project = document().project();
    const std::optional<Tariff>& tariff = project.tariff;
    tariff_->rate->setText(tariff ? editableText(tariff->rate) : QString());
    tariff_->detour->setText(tariff && tariff->detour != 1 ? editableText(tariff->detour) : QString());
    tariff_->detour->setEnabled(tariff.has_value());
    const std::span<const double> costs = fields::cost.of(document().shown()).table.values();
    const auto count = std::ranges::count(costs, byDistance);
    use_->setText(
        !tariff ? tr("Without a rate, such a route is closed.")
        : count > 0
            ? tr("%L1 of %L2 routes take their cost from distance.").arg(count).arg(costs.size())
            : tr("No route uses it yet. Under Routes, delete the costs that are to follow from distance."));
    FlowMap map(project);
    lookUp_->setEnabled(map.unlocated > 0);
    map_->setMap(std::move(map));
    markCurrent();
}

void LocationsPage::markCurrent()
{
    const QModelIndex current = view().currentIndex();
    map_->select(current.isValid() ? std::optional(locations().siteAt(sheet().dataRow(current.row())))
                                   : std::nullopt);
}

} // namespace stochtrans::ui
