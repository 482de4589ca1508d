#include "ui/dialogs/link_fill_dialog.h"

#include "core/io/import/meaning/findings.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "core/support/text.h"
#include "ui/tables/sheet_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QHash>
#include <QHeaderView>
#include <QPushButton>
#include <QRegularExpression>

#include <cmath>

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

/// The consumers, each with the name of its group.
class GroupDialog::Sheet final : public SheetModel {
public:
    explicit Sheet(const Outline& outline)
        : names_(namesOf(outline.consumers)), labels_(outline.consumerCount())
    {
        arrange();
    }

    /// Names the group of each consumer that the filter shows.
    void label(const std::function<QString(const QString&)>& groupOfName)
    {
        for (int shown = 0; shown < rowCount(); ++shown)
            labels_[dataRow(shown)] = groupOfName(names_[dataRow(shown)]);
        refresh();
    }

    /// Those with two members or more.
    [[nodiscard]] std::vector<std::vector<int>> groups() const
    {
        std::vector<std::vector<int>> all;
        QHash<QString, std::size_t> positions;
        for (int j = 0; j < labels_.size(); ++j)
            if (const QString key = labels_[j].simplified().toCaseFolded(); !key.isEmpty()) {
                if (!positions.contains(key)) {
                    positions.insert(key, all.size());
                    all.emplace_back();
                }
                all[positions[key]].push_back(j);
            }
        std::erase_if(all, [](const std::vector<int>& group) { return group.size() < 2; });
        return all;
    }

private:
    [[nodiscard]] Shape shape() const override { return {static_cast<int>(names_.size()), 1}; }
    [[nodiscard]] bool isEditable(int /*row*/, int /*column*/) const override { return true; }
    [[nodiscard]] QVariant cell(int row, int /*column*/, int role) const override
    {
        return role == Qt::DisplayRole || role == Qt::EditRole ? labels_[row] : QVariant();
    }
    [[nodiscard]] QVariant columnHeading(int /*column*/, int role) const override
    {
        return role == Qt::DisplayRole ? GroupDialog::tr("Group") : QVariant();
    }
    [[nodiscard]] QVariant rowHeading(int row, int role) const override
    {
        return role == Qt::DisplayRole ? names_[row] : QVariant();
    }
    void write(std::span<const Entry> entries, const QString& /*description*/) override
    {
        for (const Entry& entry : entries)
            labels_[entry.row] = entry.text;
        refresh();
    }

    QStringList names_;
    QStringList labels_;
};

GroupDialog::GroupDialog(QWidget* parent, const Outline& outline, const TableField& field)
    : LinkFillDialog(parent, field), sheet_(new Sheet(outline))
{
    setWindowTitle(tr("Link by Group"));
    sheet_->setParent(this);
    auto* view = new SheetView(sheet_, tr("Groups"));
    view->horizontalHeader()->setStretchLastSection(true);
    QLineEdit* filter = filterEdit(tr("Filter consumers by name"));
    QPushButton* together = pushButton(tr("Group All Shown"), this, [this, filter] {
        sheet_->label([group = filter->text().trimmed()](const QString&) {
            return group.isEmpty() ? tr("All") : group;
        });
    });
    QPushButton* byName = pushButton(tr("Group by First Word"), this, [this] {
        static const QRegularExpression apart(R"([\s,_/]+)");
        sheet_->label([](const QString& name) { return name.trimmed().section(apart, 0, 0); });
    });

    auto* layout = new QFormLayout(this);
    layout->addRow(plainLabel(
        tr("Give consumers that help each other the same group, such as their town. Select several cells to "
           "type into all at once, or paste a column. One without a group gets no new link.")));
    layout->addRow(rowOf({filter, together, byName}));
    layout->addRow(view);
    finishLayout(*layout);
    connect(filter, &QLineEdit::textChanged, sheet_, &SheetModel::setFilter);
    connect(sheet_, &SheetModel::dataChanged, this, &GroupDialog::showOutcome);
    view->setFocus();
    resize(520, 560);
}

LinkFillDialog::Outlook GroupDialog::outlook() const
{
    const std::vector<std::vector<int>> groups = sheet_->groups();
    return {linkCountWithin(groups), groups.empty()
                                         ? tr("No group has two consumers yet.")
                                         : tr("in %1").arg(toQt(counted(std::ssize(groups), "group")))};
}

std::vector<Link> GroupDialog::links(double share) const
{
    return linksWithin(sheet_->groups(), share);
}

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
