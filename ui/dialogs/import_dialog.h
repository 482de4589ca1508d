#pragma once

#include "core/io/import/import.h"
#include "core/io/import/layout.h"
#include "ui/dialogs/table_preview.h"
#include "ui/document/document.h"
#include "ui/tasks/task_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QString>
#include <QStringList>
#include <QWidget>

#include <memory>
#include <vector>

namespace stochtrans::ui {

/// Reads tables from files, shows how each is understood, and offers the result once it has no errors.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `pasted` holds tables that come from no file.
    ImportDialog(QWidget* parent, Snapshot open, const QStringList& paths, std::vector<ImportTable> pasted);

    [[nodiscard]] const Scenario& scenario() const { return import_->scenario; }
    [[nodiscard]] QString summary() const { return import_->summary(); }
    [[nodiscard]] bool isNewScenario() const { return target_->currentIndex() == 0; }
    [[nodiscard]] bool wantsFit() const { return fit_->isEnabled() && fit_->isChecked(); }

private:
    void readFiles();
    void interpret();
    void showOutcome();
    void showTable();

    Snapshot open_;
    QStringList paths_;
    std::vector<ImportTable> pasted_;
    QStringList fileNotes_;
    QStringList fileErrors_;
    std::vector<ImportTable> tables_;
    std::shared_ptr<const Import> import_;
    QListWidget* list_;
    TablePreview* preview_;
    QComboBox* encoding_;
    QComboBox* target_;
    QCheckBox* fit_;
    QListWidget* messages_;
    TaskBar* task_;
    QDialogButtonBox* buttons_;
};

} // namespace stochtrans::ui
