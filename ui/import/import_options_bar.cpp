#include "ui/import/import_options_bar.h"

#include "core/io/import/meaning/findings.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/validation/validate.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QVBoxLayout>

namespace stochtrans::ui {
namespace {

/// The first item of a box leaves the option open.
template <typename Enum>
std::optional<Enum> chosenIn(const QComboBox& box)
{
    return box.currentIndex() > 0 ? std::optional(static_cast<Enum>(box.currentIndex() - 1)) : std::nullopt;
}

/// Whether the scenario would still be valid, which it is not if half a unit must be shipped.
bool suitsWholeUnits(Project project)
{
    project.wholeUnits = true;
    return !hasErrors(validate(project));
}

} // namespace

ImportOptionsBar::ImportOptionsBar()
    : penalties_(new QWidget), shortage_(lineEdit(tr("Shortage penalty"))),
      surplus_(lineEdit(tr("Surplus penalty"))), tariff_(new TariffRow),
      period_(choiceBox(tr("Period"), {tr("Period: detect"), tr("Keep each row"), tr("Add up by day"),
                                       tr("Add up by week"), tr("Add up by month")})),
      dates_(choiceBox(tr("Order of dates"), {tr("Dates: detect"), tr("Day first"), tr("Month first")})),
      decimalMark_(choiceBox(tr("Decimal mark"),
                             {tr("Decimal mark: detect"), tr("Decimal point"), tr("Decimal comma")})),
      product_(choiceBox(tr("Products to import"))), wholeUnits_(new QCheckBox(tr("Ship &whole units"))),
      fit_(new QCheckBox(tr("Then &fit distributions")))
{
    shortage_->setToolTip(toQt(fields::named(fields::ofConsumers, "shortage_penalty").help));
    surplus_->setToolTip(toQt(fields::named(fields::ofConsumers, "surplus_penalty").help));
    for (QLineEdit* line : {shortage_, surplus_, tariff_->rate, tariff_->detour}) {
        line->setMaximumWidth(10 * fontMetrics().averageCharWidth());
        connect(line, &QLineEdit::textChanged, this, &ImportOptionsBar::changed);
    }
    for (QComboBox* box : {period_, dates_, decimalMark_, product_})
        connect(box, &QComboBox::activated, this, &ImportOptionsBar::changed);
    penalties_->setLayout(
        rowOf({new QLabel(tr("For consumers without penalties, a unit short costs")), shortage_,
               new QLabel(tr("and a unit left over costs")), surplus_, nullptr}));
    penalties_->layout()->setContentsMargins(0, 0, 0, 0);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(penalties_);
    column->addWidget(tariff_);
    column->addLayout(rowOf({decimalMark_, period_, dates_, product_, wholeUnits_, fit_, nullptr}));
    wholeUnits_->setToolTip(tr("The history is in whole numbers. This keeps the plan to them too."));
    product_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    product_->setMinimumContentsLength(11);
    adaptTo({}, {}, false);
}

ImportOptions ImportOptionsBar::options() const
{
    return {.decimalMark = chosenIn<DecimalMark>(*decimalMark_),
            .dateOrder = chosenIn<DateOrder>(*dates_),
            .period = chosenIn<Period>(*period_),
            .shortagePenalty = typedNumber(shortage_->text()),
            .surplusPenalty = typedNumber(surplus_->text()),
            .insistsOnDateOrder = true,
            .product = product_->currentIndex() > 0 ? std::optional(product_->currentData().toString())
                                                    : std::nullopt,
            .rate = typedNumber(tariff_->rate->text()),
            .detour = typedNumber(tariff_->detour->text())};
}

void ImportOptionsBar::listProducts(const Recognition& found, const Project& result)
{
    QStringList names = result.listsProducts ? namesOf(result.products) : QStringList();
    for (const ImportTable& table : found.tables)
        names << (table.products ? table.products->names : QStringList());
    names.removeDuplicates();
    const QVariant chosen = product_->currentData();
    product_->clear();
    product_->addItem(tr("All products"));
    for (const QString& name : names)
        product_->addItem(tr("Only %1").arg(name), name);
    product_->setCurrentIndex(std::max(0, product_->findData(chosen)));
    product_->setVisible(names.size() > 1);
}

void ImportOptionsBar::adaptTo(const Recognition& found, const Import& result, bool isNewScenario)
{
    const bool hasHistory = found.has(TableKind::History);
    period_->setVisible(hasHistory);
    dates_->setVisible(hasHistory || found.has(TableKind::Events));
    fit_->setVisible(hasHistory && !result.project.listsProducts);
    listProducts(found, result.project);
    tariff_->setVisible(std::ranges::any_of(found.tables, canLocateSites) ||
                        !tariff_->rate->text().isEmpty());
    const bool offersWholeUnits = hasHistory && hasWholeHistory(result.project) &&
                                  !result.project.wholeUnits && !result.project.pack &&
                                  !found.has(TableKind::Settings);
    if (offersWholeUnits && wholeUnits_->isHidden())
        wholeUnits_->setChecked(isNewScenario && suitsWholeUnits(result.project));
    wholeUnits_->setVisible(offersWholeUnits);
    const bool isNewQuestion = result.needsPenalties && penalties_->isHidden();
    penalties_->setVisible(result.needsPenalties || !shortage_->text().isEmpty() ||
                           !surplus_->text().isEmpty());
    if (isNewQuestion)
        shortage_->setFocus();
}

} // namespace stochtrans::ui
