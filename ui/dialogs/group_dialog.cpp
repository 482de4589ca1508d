#include "ui/dialogs/group_dialog.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/fields.h"
#include "core/scenario/limits.h"
#include "core/scenario/links.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/typed_numbers.h"

#include <QFormLayout>
#include <QHash>
#include <QHeaderView>
#include <QPushButton>
#include <QRegularExpression>

#include <cmath>

namespace stochtrans::ui {

/// The consumers, each with the name of its group.
class GroupDialog::Sheet final : public SheetModel {
public:
    explicit Sheet(const Scenario& scenario) : labels_(scenario.consumerCount())
    {
        for (const Consumer& consumer : scenario.consumers)
            names_ << toQt(consumer.name);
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

GroupDialog::GroupDialog(QWidget* parent, const Scenario& scenario, const TableField& field)
    : QDialog(parent), sheet_(new Sheet(scenario)), view_(new SheetView(sheet_, tr("Groups"))),
      share_(lineEdit(tr("Share"))),
      gaps_(choiceBox(tr("Applies to"), {tr("Shortage"), tr("Surplus"), tr("Both")})), outcome_(plainLabel()),
      buttons_(dialogButtons(this, tr("Add Links")))
{
    setWindowTitle(tr("Link by Group"));
    sheet_->setParent(this);
    view_->horizontalHeader()->setStretchLastSection(true);
    share_->setText(editableText(0.2));
    gaps_->setCurrentIndex(&field == &fields::shortageCorrection ? 0 : 1);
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
    for (QPushButton* button : {together, byName})
        button->setAutoDefault(false);

    auto* layout = new QFormLayout(this);
    layout->addRow(plainLabel(
        tr("Give consumers that help each other the same group, such as their town. Select several cells to "
           "type into all at once, or paste a column. One without a group gets no new link.")));
    layout->addRow(rowOf({filter, together, byName}));
    layout->addRow(view_);
    layout->addRow(tr("&Share"), share_);
    layout->addRow(tr("&Applies to"), gaps_);
    layout->addRow(outcome_);
    layout->addRow(buttons_);
    connect(filter, &QLineEdit::textChanged, sheet_, &SheetModel::setFilter);
    connect(sheet_, &SheetModel::dataChanged, this, &GroupDialog::showOutcome);
    connect(share_, &QLineEdit::textChanged, this, &GroupDialog::showOutcome);
    outcome_->setMinimumHeight(3 * fontMetrics().height());
    outcome_->setAlignment(Qt::AlignTop);
    view_->setFocus();
    resize(520, 560);
    showOutcome();
}

void GroupDialog::showOutcome()
{
    const std::vector<std::vector<int>> groups = sheet_->groups();
    const std::int64_t count = linkCountWithin(groups);
    const double share = typedNumber(share_->text()).value_or(missing);
    const QString fault =
        !(std::abs(share) < 1) ? tr("The share must be less than the whole, such as %1 or 30%. At 1, action "
                                    "at a neighbour would do as much as a consumer's own.")
                                     .arg(editableText(0.3))
        : count > limits::links ? tr("That would be %L1 links; the limit is %L2. Make the groups smaller.")
                                      .arg(count)
                                      .arg(limits::links)
                                : QString();
    const QString outcome =
        groups.empty() ? tr("No group has two consumers yet.")
                       : tr("This makes %1 in %2, in place of any between the same consumers. Ten units of "
                            "action at one then %3 %4 of the gap at each of the others.")
                             .arg(toQt(counted(count, "link")), toQt(counted(std::ssize(groups), "group")),
                                  share < 0 ? tr("open") : tr("close"), figure(10 * std::abs(share)));
    showMessage(*outcome_, fault.isEmpty() ? outcome : fault, !fault.isEmpty());
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(fault.isEmpty() && !groups.empty());
}

void GroupDialog::apply(Scenario& scenario) const
{
    const std::vector<Link> links = linksWithin(sheet_->groups(), typedNumber(share_->text()).value_or(0));
    if (gaps_->currentIndex() != 1)
        mergeLinks(scenario, fields::shortageCorrection, links);
    if (gaps_->currentIndex() != 0)
        mergeLinks(scenario, fields::surplusCorrection, links);
}

} // namespace stochtrans::ui
