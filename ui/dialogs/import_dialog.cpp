#include "ui/dialogs/import_dialog.h"

#include "core/io/import/words/table_kind.h"
#include "core/io/tables/table_file.h"
#include "core/presentation/qt_text.h"
#include "core/support/interrupt.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"

#include <stochtrans/validation.h>

#include <QListWidgetItem>
#include <QPushButton>
#include <QStyle>
#include <QVBoxLayout>
#include <Qt>

#include <algorithm>

namespace stochtrans::ui {

ImportDialog::ImportDialog(QWidget* parent, Snapshot open, const QStringList& paths,
                           std::vector<ImportTable> pasted)
    : QDialog(parent), open_(std::move(open)), paths_(paths), pasted_(std::move(pasted)),
      list_(new QListWidget), preview_(new TablePreview),
      encoding_(choiceBox(tr("Encoding"),
                          {tr("Encoding: detect"), "UTF-8", "UTF-16LE", "windows-1250", "windows-1251",
                           "windows-1252", "windows-1254", "KOI8-R", "Shift_JIS", "GB18030", "macintosh"})),
      target_(choiceBox(tr("Import as"), {tr("Make a new scenario"), tr("Update the open scenario")})),
      fit_(new QCheckBox(tr("Then &fit distributions to the history"))), messages_(new QListWidget),
      task_(new TaskBar), buttons_(dialogButtons(this, tr("Import")))
{
    setWindowTitle(tr("Import Tables"));
    list_->setAccessibleName(tr("Tables"));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSpacing(3);
    messages_->setAccessibleName(tr("Summary and messages"));
    messages_->setWordWrap(true);
    QPushButton* add = pushButton(tr("&Add Files…"), this, [this] {
        paths_ += askOpenPaths(this, windowTitle(), tableFileFilter(), true);
        paths_.removeDuplicates();
        readFiles();
    });
    QPushButton* remove = pushButton(tr("&Leave Out"), this, [this] {
        if (const int row = list_->currentRow(); row >= 0 && row < std::ssize(tables_)) {
            tables_.erase(tables_.begin() + row);
            interpret();
        }
    });
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(rowOf({add, remove, encoding_, nullptr, target_}));
    layout->addWidget(splitterOf(Qt::Horizontal, list_, 1, preview_, 4), 3);
    layout->addWidget(task_);
    layout->addWidget(messages_, 1);
    layout->addLayout(rowOf({fit_, nullptr, buttons_}));
    resize(1000, 600);

    connect(list_, &QListWidget::currentRowChanged, this, &ImportDialog::showTable);
    connect(encoding_, &QComboBox::activated, this, &ImportDialog::readFiles);
    connect(target_, &QComboBox::activated, this, &ImportDialog::interpret);
    connect(preview_, &TablePreview::corrected, this, [this](const ImportTable& table) {
        std::ranges::replace(tables_, table.grid, table, &ImportTable::grid);
        interpret();
    });
    readFiles();
}

void ImportDialog::readFiles()
{
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(false);
    const QString encoding = encoding_->currentIndex() > 0 ? encoding_->currentText() : QString();
    task_->run(tr("Reading"), [this, paths = paths_, pasted = pasted_, encoding](const Progress& progress) {
        std::vector<ImportTable> tables = pasted;
        QStringList notes;
        QStringList errors;
        for (const QString& path : paths)
            try {
                progress.interrupt.check();
                std::ranges::move(tablesOf(readTableFile(path, encoding), std::nullopt, notes),
                                  std::back_inserter(tables));
            } catch (const InputError& error) {
                errors.append(error.what());
            }
        return [=, this] {
            std::tie(tables_, fileNotes_, fileErrors_) = std::tie(tables, notes, errors);
            const auto has = [this](TableKind kind) {
                return std::ranges::count(tables_, kind, &ImportTable::kind) > 0;
            };
            target_->setCurrentIndex(has(TableKind::Suppliers) && has(TableKind::Consumers) ? 0 : 1);
            interpret();
        };
    });
}

void ImportDialog::interpret()
{
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(false);
    import_.reset();
    task_->run(tr("Checking"),
               [this, tables = tables_,
                base = isNewScenario() ? std::make_shared<const Scenario>() : open_](const Progress&) {
                   return [this, result = std::make_shared<const Import>(importTables(tables, *base))] {
                       import_ = result;
                       showOutcome();
                   };
               });
}

void ImportDialog::showOutcome()
{
    const int row = std::clamp(list_->currentRow(), 0, std::max(0, static_cast<int>(tables_.size()) - 1));
    list_->clear();
    for (const ImportTable& table : tables_)
        list_->addItem(toQt(describe(table.kind).label) + "\n" + table.grid->source);
    list_->setCurrentRow(row);

    QStringList errors = fileErrors_;
    for (const Problem& problem : import_->log.errors)
        errors.append(toQt(problem.message));
    const bool isReady = errors.isEmpty() && !tables_.empty();
    messages_->clear();
    const auto add = [this](QStyle::StandardPixmap icon, const QStringList& texts) {
        for (const QString& text : texts)
            messages_->addItem(new QListWidgetItem(style()->standardIcon(icon), text));
    };
    add(QStyle::SP_DialogApplyButton, isReady ? QStringList(summary()) : QStringList());
    add(QStyle::SP_MessageBoxCritical, errors);
    add(QStyle::SP_MessageBoxInformation, fileNotes_ + import_->log.notes);
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(isReady);
    fit_->setEnabled(std::ranges::count(tables_, TableKind::History, &ImportTable::kind) > 0);
}

void ImportDialog::showTable()
{
    const int row = list_->currentRow();
    preview_->setEnabled(row >= 0 && import_ != nullptr);
    if (row >= 0 && import_)
        preview_->setTable(tables_[row], import_->layouts[row]);
}

} // namespace stochtrans::ui
