#include "ui/import/import_options_bar.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/fields.h"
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

} // namespace

ImportOptionsBar::ImportOptionsBar()
    : penalties_(new QWidget), shortage_(lineEdit(tr("Shortage penalty"))),
      surplus_(lineEdit(tr("Surplus penalty"))),
      period_(choiceBox(tr("Period"), {tr("Period: detect"), tr("Keep each row"), tr("Add up by day"),
                                       tr("Add up by week"), tr("Add up by month")})),
      dates_(choiceBox(tr("Order of dates"), {tr("Dates: detect"), tr("Day first"), tr("Month first")})),
      decimalMark_(choiceBox(tr("Decimal mark"),
                             {tr("Decimal mark: detect"), tr("Decimal point"), tr("Decimal comma")})),
      fit_(new QCheckBox(tr("Then &fit distributions to the history")))
{
    shortage_->setToolTip(toQt(fields::named(fields::ofConsumers, "shortage_penalty").help));
    surplus_->setToolTip(toQt(fields::named(fields::ofConsumers, "surplus_penalty").help));
    for (QLineEdit* line : {shortage_, surplus_}) {
        line->setMaximumWidth(10 * fontMetrics().averageCharWidth());
        connect(line, &QLineEdit::textChanged, this, &ImportOptionsBar::changed);
    }
    for (QComboBox* box : {period_, dates_, decimalMark_})
        connect(box, &QComboBox::activated, this, &ImportOptionsBar::changed);
    penalties_->setLayout(
        rowOf({new QLabel(tr("For consumers without penalties, a unit short costs")), shortage_,
               new QLabel(tr("and a unit left over costs")), surplus_, nullptr}));
    penalties_->layout()->setContentsMargins(0, 0, 0, 0);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(penalties_);
    column->addLayout(rowOf({decimalMark_, period_, dates_, fit_, nullptr}));
    adaptTo({}, {});
}

ImportOptions ImportOptionsBar::options() const
{
    return {.decimalMark = chosenIn<DecimalMark>(*decimalMark_),
            .dateOrder = chosenIn<DateOrder>(*dates_),
            .period = chosenIn<Period>(*period_),
            .shortagePenalty = typedNumber(shortage_->text()),
            .surplusPenalty = typedNumber(surplus_->text()),
            .insistsOnDateOrder = true};
}

void ImportOptionsBar::adaptTo(const Recognition& found, const Import& result)
{
    hasHistory_ = found.has(TableKind::History);
    for (QWidget* widget : std::initializer_list<QWidget*>{period_, dates_, fit_})
        widget->setVisible(hasHistory_ || (widget == dates_ && found.has(TableKind::Events)));
    const bool isNewQuestion = result.needsPenalties && penalties_->isHidden();
    penalties_->setVisible(result.needsPenalties || !shortage_->text().isEmpty() ||
                           !surplus_->text().isEmpty());
    if (isNewQuestion)
        shortage_->setFocus();
}

} // namespace stochtrans::ui
