#include "ui/import/import_dialog.h"

#include "core/presentation/qt_text.h"
#include "core/support/interrupt.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"

#include <QSettings>
#include <QStyle>
#include <QVBoxLayout>

#include <algorithm>

namespace stochtrans::ui {
namespace {

constexpr auto choicesSetting = "importChoices";
constexpr int rangeRole = Qt::UserRole;
constexpr int sheetRole = Qt::UserRole + 1;

std::vector<std::string> savedChoices()
{
    std::vector<std::string> notes;
    for (const QString& note : QSettings().value(choicesSetting).toStringList())
        notes.push_back(note.toStdString());
    return notes;
}

QIcon swatchOf(TableKind kind)
{
    QPixmap square(12, 12);
    square.fill(colourOf(kind));
    return square;
}

} // namespace

ImportDialog::ImportDialog(QWidget* parent, Snapshot open, QStringList paths,
                           std::vector<ImportSource> pasted)
    : QDialog(parent), open_(std::move(open)), paths_(std::move(paths)),
      pasted_(std::move(pasted)), choices_{.remembered = mergedNotes(savedChoices(), open_->importChoices)},
      sheets_(new QTreeWidget), preview_(new SheetPreview),
      encoding_(choiceBox(tr("Encoding"),
                          {tr("Encoding: detect"), "UTF-8", "UTF-16LE", "windows-1250", "windows-1251",
                           "windows-1252", "windows-1254", "KOI8-R", "Shift_JIS", "GB18030", "macintosh"})),
      target_(choiceBox(tr("Import as"), {tr("Make a new scenario"), tr("Merge into the open scenario"),
                                          tr("Replace tables of the open scenario")})),
      forget_(pushButton(tr("Forget &Choices"), this, [this] { forgetChoices(); })),
      options_(new ImportOptionsBar), messages_(new QListWidget), task_(new TaskBar),
      buttons_(dialogButtons(this, tr("Import")))
{
    setWindowTitle(tr("Import Tables"));
    sheets_->setAccessibleName(tr("Sheets and tables"));
    sheets_->setHeaderHidden(true);
    sheets_->setRootIsDecorated(false);
    sheets_->setItemsExpandable(false);
    sheets_->setTextElideMode(Qt::ElideMiddle);
    messages_->setAccessibleName(tr("Summary and messages"));
    messages_->setWordWrap(true);
    messages_->setIconSize(QSize(1, 1) * fontMetrics().height());
    messages_->setSpacing(2);
    forget_->hide();
    forget_->setToolTip(tr("Drops what you have said about ranges and columns, now and in earlier imports."));
    QPushButton* add = pushButton(tr("&Add Files…"), this, [this] {
        paths_ += askOpenPaths(this, windowTitle(), tableFileFilter(), true);
        paths_.removeDuplicates();
        readFiles();
    });
    QPushButton* remove = pushButton(tr("&Leave Out Sheet"), this, [this] {
        if (const QTreeWidgetItem* item = sheets_->currentItem()) {
            const GridPointer sheet = listedSheets_[item->data(0, sheetRole).toInt()];
            choose({sheet, sheet->bounds(), std::nullopt});
        }
    });
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(rowOf({add, remove, forget_, encoding_, nullptr, target_}));
    layout->addWidget(
        splitterOf(Qt::Vertical, splitterOf(Qt::Horizontal, sheets_, 1, preview_, 5), 4, messages_, 1), 1);
    layout->addWidget(task_);
    QHBoxLayout* last = rowOf({options_, nullptr, buttons_});
    last->setAlignment(buttons_, Qt::AlignBottom);
    layout->addLayout(last);
    resize(1100, 660);

    connect(sheets_, &QTreeWidget::currentItemChanged, this, &ImportDialog::showSheet);
    connect(encoding_, &QComboBox::activated, this, &ImportDialog::readFiles);
    connect(target_, &QComboBox::activated, this, [this] {
        isTargetChosen_ = true;
        interpret();
    });
    connect(options_, &ImportOptionsBar::changed, this, &ImportDialog::interpret);
    connect(preview_, &SheetPreview::rangeChosen, this, &ImportDialog::choose);
    connect(preview_, &SheetPreview::columnChosen, this, [this](const ColumnChoice& choice) {
        std::erase_if(choices_.columns, [&](const ColumnChoice& other) { return compete(other, choice); });
        choices_.columns.push_back(choice);
        interpret();
    });
    readFiles();
}

void ImportDialog::readFiles()
{
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(false);
    isReading_ = true;
    const QString encoding = encoding_->currentIndex() > 0 ? encoding_->currentText() : QString();
    task_->run(tr("Reading"), [this, paths = paths_, pasted = pasted_, encoding](const Progress& progress) {
        std::vector<ImportSource> sources = pasted;
        QStringList errors;
        for (const QString& path : paths)
            try {
                progress.interrupt.check();
                sources.push_back(openSource(path, std::nullopt, encoding));
            } catch (const InputError& error) {
                errors.append(error.what());
            }
        return [=, this] {
            fileErrors_ = errors;
            takeSources(sources);
        };
    });
}

/// The choices go over to the sheets as they were read again.
void ImportDialog::takeSources(std::vector<ImportSource> sources)
{
    // Files from different folders may have one name, and are then told apart by their order.
    const auto namesakes = [](const std::vector<ImportSource>& all, const Grid& sheet) {
        std::vector<GridPointer> found;
        for (const ImportSource& source : all)
            std::ranges::copy_if(source.sheets, std::back_inserter(found),
                                 [&](const GridPointer& own) { return own->source == sheet.source; });
        return found;
    };
    for (BlockChoice& choice : choices_.blocks) {
        const std::vector<GridPointer> before = namesakes(sources_, *choice.sheet);
        const std::vector<GridPointer> after = namesakes(sources, *choice.sheet);
        if (const auto place = std::ranges::find(before, choice.sheet) - before.begin();
            place < std::ssize(after))
            choice.sheet = after[place];
    }
    sources_ = std::move(sources);
    isReading_ = false;
    listedSheets_.clear();
    sheets_->clear();
    encoding_->setVisible(
        !fileErrors_.isEmpty() ||
        std::any_of(sources_.begin() + std::ssize(pasted_), sources_.end(),
                    [](const ImportSource& own) { return own.sheets.front()->sheet.isEmpty(); }));
    interpret();
}

void ImportDialog::choose(const BlockChoice& choice)
{
    std::erase_if(choices_.blocks, [&](const BlockChoice& other) {
        const bool isCovered =
            other.sheet == choice.sheet &&
            (choice.range.contains(other.range) || (!other.kind && other.range.intersects(choice.range)));
        return isCovered || (choice.kind && other.kind == choice.kind);
    });
    choices_.blocks.push_back(choice);
    for (ImportSource& source : sources_)
        source.kind = std::ranges::count(source.sheets, choice.sheet) > 0 ? std::nullopt : source.kind;
    interpret();
}

void ImportDialog::forgetChoices()
{
    choices_ = {};
    hasForgotten_ = true;
    interpret();
}

void ImportDialog::interpret()
{
    if (isReading_) // It would cancel the reading, which ends by calling this.
        return;
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(false);
    const ImportRequest request{sources_, choices_, options_->options(),
                                isTargetChosen_ ? std::optional(target()) : std::nullopt, hasForgotten_};
    task_->run(tr("Checking"), [this, request, open = open_](const Progress&) {
        return [this, outcome = std::make_shared<const ImportOutcome>(tryImport(request, *open))] {
            outcome_ = outcome;
            target_->setCurrentIndex(static_cast<int>(outcome->target));
            forget_->setVisible(!choices_.blocks.empty() || !choices_.columns.empty() ||
                                !outcome->found.choices.empty());
            options_->adaptTo(outcome->found, outcome->result, isNewScenario());
            showSheets();
            showMessages();
        };
    });
}

void ImportDialog::showSheets()
{
    const QTreeWidgetItem* before = sheets_->currentItem();
    int current = before != nullptr ? before->data(0, sheetRole).toInt() : -1;
    const QSignalBlocker blocker(sheets_);
    sheets_->clear();
    listedSheets_.clear();
    for (const ImportSource& source : sources_)
        for (const GridPointer& sheet : source.sheets) {
            const int number = static_cast<int>(listedSheets_.size());
            listedSheets_.push_back(sheet);
            auto* item =
                new QTreeWidgetItem(sheets_, {source.sheets.size() > 1 ? sheet->sheet : source.name});
            item->setToolTip(0, plainTip(sheet->source));
            item->setData(0, sheetRole, number);
            for (const ImportTable& table : outcome_->found.tables)
                if (table.sheet == sheet && !table.range.isEmpty()) {
                    auto* child = new QTreeWidgetItem(item, {titleOf(table) + "  " + rangeText(table.range)});
                    child->setIcon(0, swatchOf(table.kind));
                    child->setData(0, rangeRole, table.range);
                    child->setData(0, sheetRole, number);
                    current = current < 0 ? number : current;
                }
        }
    sheets_->expandAll();
    sheets_->setCurrentItem(sheets_->topLevelItem(std::max(current, 0)));
    showSheet();
}

void ImportDialog::showSheet()
{
    const QTreeWidgetItem* item = sheets_->currentItem();
    if (item == nullptr || !outcome_ || listedSheets_.empty()) {
        preview_->setSheet(nullptr, {});
        return;
    }
    preview_->setSheet(listedSheets_[item->data(0, sheetRole).toInt()], outcome_->found.tables);
    if (const QRect range = item->data(0, rangeRole).toRect(); !range.isEmpty())
        preview_->select(range);
}

void ImportDialog::showMessages()
{
    const ImportLog& log = outcome_->result.log;
    const QStringList errors = fileErrors_ + (sources_.empty() ? QStringList() : textsOf(log.errors));
    const bool isReady = errors.isEmpty() && !sources_.empty();
    messages_->clear();
    const auto add = [this](QStyle::StandardPixmap icon, const QStringList& texts) {
        for (const QString& text : texts)
            messages_->addItem(new QListWidgetItem(style()->standardIcon(icon), text));
    };
    if (isReady)
        add(QStyle::SP_DialogApplyButton, {isNewScenario() ? summary() : outcome_->changeSummary});
    if (const auto doubts = std::ssize(outcome_->result.townQuestions); isReady && doubts > 0)
        add(QStyle::SP_MessageBoxQuestion, {tr("After Import you are asked which town is meant, for %1.")
                                                .arg(toQt(counted(doubts, "site")))});
    add(QStyle::SP_MessageBoxCritical, errors);
    add(QStyle::SP_MessageBoxWarning, textsOf(log.warnings));
    add(QStyle::SP_MessageBoxInformation, log.notes);
    add(QStyle::SP_ArrowRight, outcome_->changes);
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(isReady);
}

void ImportDialog::accept()
{
    QStringList notes;
    for (const std::string& note :
         mergedNotes(hasForgotten_ ? std::vector<std::string>() : savedChoices(), outcome_->found.choices))
        notes << toQt(note);
    QSettings().setValue(choicesSetting, notes);
    QDialog::accept();
}

} // namespace stochtrans::ui
