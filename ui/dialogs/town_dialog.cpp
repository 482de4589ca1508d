#include "ui/dialogs/town_dialog.h"

#include "core/presentation/qt_text.h"
#include "ui/widgets/controls.h"

#include <QFormLayout>
#include <QStyle>

namespace stochtrans::ui {

TownDialog::TownDialog(QWidget* parent, const Outline& outline, std::span<const TownQuestion> questions)
    : QDialog(parent), country_(lineEdit(tr("Country of all"))), sites_(new QListWidget),
      town_(lineEdit(tr("Town"))), candidates_(new QListWidget), remark_(plainLabel())
{
    setWindowTitle(tr("Which Town Is Meant?"));
    for (const TownQuestion& question : questions) {
        search(entries_.emplace_back(Entry{question, toQt(question.site.of(outline).name)}));
        sites_->addItem(QString());
    }
    sites_->setAccessibleName(tr("Sites"));
    candidates_->setAccessibleName(tr("Towns that match"));
    country_->setPlaceholderText(
        tr("Such as France or US. It settles each town that is the only one of its name there."));
    town_->setPlaceholderText(tr("A town, its country, or coordinates"));
    remark_->setMinimumHeight(3 * fontMetrics().height());
    remark_->setAlignment(Qt::AlignTop);

    auto* detail = new QVBoxLayout;
    detail->addWidget(town_);
    detail->addWidget(candidates_, 1);
    detail->addWidget(remark_);
    QHBoxLayout* lists = rowOf({sites_});
    lists->addLayout(detail);
    auto* layout = new QFormLayout(this);
    layout->addRow(tr("&Country of all"), country_);
    layout->addRow(lists);
    layout->addRow(rowOf({new QLabel(tr("Towns: GeoNames, CC BY 4.0")), dialogButtons(this, tr("OK"))}));
    const bool areSeveral = entries_.size() > 1;
    layout->setRowVisible(country_, areSeveral);
    sites_->setVisible(areSeveral);
    resize(areSeveral ? 820 : 460, 400);

    connect(country_, &QLineEdit::textEdited, this, [this] {
        for (Entry& entry : entries_)
            if (!entry.answer || entry.candidates.size() == 1) // What the user has picked from several stays.
                search(entry);
        showCandidates();
    });
    connect(town_, &QLineEdit::textEdited, this, [this](const QString& text) {
        Entry& entry = entries_[sites_->currentRow()];
        entry.question.town = text;
        search(entry);
        showCandidates();
    });
    connect(sites_, &QListWidget::currentRowChanged, this, [this](int row) {
        town_->setText(entries_[row].question.town);
        showCandidates();
    });
    connect(candidates_, &QListWidget::itemSelectionChanged, this, [this] {
        Entry& entry = entries_[sites_->currentRow()];
        entry.answer =
            candidates_->selectedItems().isEmpty()
                ? std::nullopt
                : std::optional(entry.candidates[candidates_->row(candidates_->selectedItems().front())]);
        showEntries();
    });
    sites_->setCurrentRow(0);
    (areSeveral ? country_ : town_)->setFocus();
}

void TownDialog::search(Entry& entry) const
{
    const Gazetteer& towns = Gazetteer::installed();
    TownSearch found = towns.find(entry.question.town);
    if (!found.location && !country_->text().isEmpty())
        found = towns.find(entry.question.town + ", " + country_->text());
    entry.candidates = found.candidates;
    entry.areElsewhere = found.areElsewhere;
    entry.answer.reset();
    if (const std::optional<Location> location = found.location) {
        const std::optional<Town> nearest = towns.nearest(*location);
        entry.candidates = {nearest && nearest->location == *location
                                ? *nearest
                                : Town{entry.question.town, {}, tr("as typed"), *location}};
        entry.answer = entry.candidates.front();
    }
}

void TownDialog::showEntries()
{
    for (int row = 0; const Entry& entry : entries_) {
        const std::optional<Town>& answer = entry.answer;
        QListWidgetItem* item = sites_->item(row++);
        item->setText(entry.siteName + ": " + (answer ? answer->fullName() : tr("not chosen")));
        item->setIcon(
            style()->standardIcon(answer ? QStyle::SP_DialogApplyButton : QStyle::SP_MessageBoxQuestion));
    }
    const Entry& entry = entries_[sites_->currentRow()];
    remark_->setText(entry.answer ? QString()
                     : !entry.candidates.empty()
                         ? (entry.areElsewhere ? tr("None of these is in the country or state that you "
                                                    "named. Choose one, or type a larger town nearby.")
                                               : tr("Choose one.")) +
                               tr(" Otherwise %1 keeps the place that it has, or none.").arg(entry.siteName)
                         : tr("%1. Type a larger town nearby, or paste coordinates from an online map.")
                               .arg(Gazetteer::installed().doubtAbout(entry.question.town, {})));
}

void TownDialog::showCandidates()
{
    const Entry& entry = entries_[sites_->currentRow()];
    const QSignalBlocker quiet(candidates_);
    candidates_->clear();
    for (const Town& town : entry.candidates) {
        // Towns of one name and region differ only in where they lie.
        const bool hasTwin = std::ranges::count(entry.candidates, town.fullName(), &Town::fullName) > 1;
        candidates_->addItem(town.fullName() + (hasTwin ? tr(" (at %L1°; %L2°)")
                                                              .arg(town.location.latitude, 0, 'f', 2)
                                                              .arg(town.location.longitude, 0, 'f', 2)
                                                        : QString()));
        if (const std::optional<Town>& answer = entry.answer; answer && answer->location == town.location)
            candidates_->setCurrentRow(candidates_->count() - 1);
    }
    showEntries();
}

void TownDialog::applyTo(Outline& outline) const
{
    for (const Entry& entry : entries_)
        if (const std::optional<Town>& answer = entry.answer)
            entry.question.site.of(outline).location = answer->location;
}

} // namespace stochtrans::ui
