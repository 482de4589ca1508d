#include "ui/dialogs/group_dialog.h"

#include "core/io/import/meaning/findings.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"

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
    : LinkFillDialog(parent, field), sheet_(new Sheet(outline)), view_(new SheetView(sheet_, tr("Groups")))
{
    setWindowTitle(tr("Link by Group"));
    sheet_->setParent(this);
    view_->horizontalHeader()->setStretchLastSection(true);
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
    finishLayout(*layout);
    connect(filter, &QLineEdit::textChanged, sheet_, &SheetModel::setFilter);
    connect(sheet_, &SheetModel::dataChanged, this, &GroupDialog::showOutcome);
    view_->setFocus();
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

} // namespace stochtrans::ui
