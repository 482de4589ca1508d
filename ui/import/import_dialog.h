#pragma once

#include "ui/document/document.h"
#include "ui/import/import_job.h"
#include "ui/import/import_options_bar.h"
#include "ui/import/sheet_preview.h"
#include "ui/tasks/task_bar.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QStringList>
#include <QTreeWidget>

#include <memory>
#include <vector>

namespace stochtrans::ui {

/// Reads tables from files, shows how they are understood and what they would change, and offers the result
/// once it has no errors.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// `pasted` holds tables that come from no file.
    ImportDialog(QWidget* parent, Snapshot open, QStringList paths, std::vector<ImportSource> pasted);

    [[nodiscard]] const Project& project() const { return outcome_->result.project; }
    [[nodiscard]] const std::vector<TownQuestion>& townQuestions() const
    {
        return outcome_->result.townQuestions;
    }
    [[nodiscard]] QString summary() const { return outcome_->result.summary(); }
    [[nodiscard]] bool isNewScenario() const { return target() == ImportTarget::New; }
    [[nodiscard]] bool wantsWholeUnits() const { return options_->wantsWholeUnits(); }
    [[nodiscard]] bool wantsFit() const { return options_->wantsFit(); }

    /// Also keeps the choices for the next import.
    void accept() override;

private:
    [[nodiscard]] ImportTarget target() const { return static_cast<ImportTarget>(target_->currentIndex()); }
    void readFiles();
    void takeSources(std::vector<ImportSource> sources);
    void choose(const BlockChoice& choice);
    void forgetChoices();
    void interpret();
    void showSheets();
    void showMessages();
    void showSheet();

    Snapshot open_;
    QStringList paths_;
    std::vector<ImportSource> pasted_;
    std::vector<ImportSource> sources_;
    QStringList fileErrors_;
    Choices choices_;
    bool isReading_ = false;
    bool hasForgotten_ = false;
    bool isTargetChosen_ = false;
    std::shared_ptr<const ImportOutcome> outcome_;
    std::vector<GridPointer> listedSheets_;
    QTreeWidget* sheets_;
    SheetPreview* preview_;
    QComboBox* encoding_;
    QComboBox* target_;
    QPushButton* forget_;
    ImportOptionsBar* options_;
    QListWidget* messages_;
    TaskBar* task_;
    QDialogButtonBox* buttons_;
};

} // namespace stochtrans::ui
