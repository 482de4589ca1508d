#include "ui/dialogs/link_fill_dialog.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

namespace stochtrans::ui {

LinkFillDialog::LinkFillDialog(QWidget* parent, const TableField& field)
    : QDialog(parent), share_(lineEdit(tr("Share"))),
      gaps_(choiceBox(tr("Applies to"), {tr("Shortage"), tr("Surplus"), tr("Both")})), outcome_(plainLabel()),
      buttons_(dialogButtons(this, tr("Add Links")))
{
    share_->setText(editableText(0.2));
    gaps_->setCurrentIndex(&field == &fields::shortageCorrection ? 0 : 1);
    outcome_->setMinimumHeight(3 * fontMetrics().height());
    outcome_->setAlignment(Qt::AlignTop);
    connect(share_, &QLineEdit::textChanged, this, &LinkFillDialog::showOutcome);
}

void LinkFillDialog::finishLayout(QFormLayout& layout)
{
    layout.addRow(tr("&Share"), share_);
    layout.addRow(tr("&Applies to"), gaps_);
    layout.addRow(outcome_);
    layout.addRow(buttons_);
    showOutcome();
}

void LinkFillDialog::showOutcome()
{
    const Outlook seen = outlook();
    const double share = typedNumber(share_->text()).value_or(missing);
    const QString fault =
        !(std::abs(share) < 1) ? tr("The share must be less than the whole, such as %1 or 30%. At 1, action "
                                    "at a neighbour would do as much as a consumer's own.")
                                     .arg(editableText(0.3))
        : seen.count > caps::links
            ? tr("That would be %L1 links; the limit is %L2. Link fewer consumers with each other.")
                  .arg(seen.count)
                  .arg(caps::links)
            : QString();
    const QString outcome =
        seen.count == 0 ? seen.text
                        : tr("This makes %1 %2, in place of any between the same consumers. A correction of "
                             "10 units at one consumer then %3 the gap of each linked one by %4.")
                              .arg(toQt(counted(seen.count, "link")), seen.text,
                                   share < 0 ? tr("widens") : tr("narrows"), figure(10 * std::abs(share)));
    showMessage(*outcome_, fault.isEmpty() ? outcome : fault, !fault.isEmpty());
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(fault.isEmpty() && seen.count > 0);
}

void LinkFillDialog::apply(Project& project, std::optional<int> product) const
{
    const std::vector<Link> made = links(typedNumber(share_->text()).value_or(0));
    const auto merge = [&](Matrix& matrix) { mergeLinks(matrix, made); };
    if (gaps_->currentIndex() != 1)
        editMatrix(project, product, fields::shortageCorrection, merge);
    if (gaps_->currentIndex() != 0)
        editMatrix(project, product, fields::surplusCorrection, merge);
}

} // namespace stochtrans::ui
