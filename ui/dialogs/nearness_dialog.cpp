#include "ui/dialogs/nearness_dialog.h"

#include "core/presentation/figures.h"
#include "core/project/locations.h"
#include "core/project/size_caps.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

namespace stochtrans::ui {

NearnessDialog::NearnessDialog(QWidget* parent, const Outline& outline, const TableField& field)
    : LinkFillDialog(parent, field), outline_(outline), neighbours_(new QSpinBox),
      reach_(lineEdit(tr("Reach in kilometres")))
{
    setWindowTitle(tr("Link by Nearness"));
    neighbours_->setAccessibleName(tr("Neighbours"));
    neighbours_->setRange(1, caps::links / caps::consumers / 2);
    neighbours_->setValue(Nearness().neighbours);
    reach_->setPlaceholderText(tr("any distance"));
    auto* layout = new QFormLayout(this);
    layout->addRow(
        plainLabel(tr("Each consumer that has a place is linked, both ways, with those nearest to it.")));
    layout->addRow(tr("&Neighbours"), neighbours_);
    layout->addRow(tr("&Within km"), reach_);
    finishLayout(*layout);
    connect(neighbours_, &QSpinBox::valueChanged, this, &NearnessDialog::showOutcome);
    connect(reach_, &QLineEdit::textChanged, this, &NearnessDialog::showOutcome);
    constexpr int width = 540;
    resize(width, heightForWidth(width));
}

LinkFillDialog::Outlook NearnessDialog::outlook() const
{
    const std::vector<Link> made = links(1);
    double longest = 0;
    for (const Link& link : made)
        longest = std::max(longest,
                           kilometresBetween(outline_.consumers[link.row].location.value_or(Location()),
                                             outline_.consumers[link.column].location.value_or(Location())));
    return {std::ssize(made), made.empty() ? tr("No two consumers with a place are that near.")
                                           : tr("of up to %1 km").arg(roughFigure(longest))};
}

std::vector<Link> NearnessDialog::links(double share) const
{
    const double reach =
        reach_->text().trimmed().isEmpty() ? unlimited : typedNumber(reach_->text()).value_or(missing);
    return linksByNearness(outline_, {neighbours_->value(), reach, share});
}

} // namespace stochtrans::ui
