#pragma once

#include "core/project/project.h"
#include "core/project/settings.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QWidget>

#include <utility>
#include <vector>

namespace stochtrans::ui {

class SettingsDialog : public QDialog {
    Q_OBJECT

public:
    SettingsDialog(QWidget* parent, const Project& project);

    [[nodiscard]] const SolverOptions& options() const { return options_; }
    /// Stays open, and says why, while a setting is out of range.
    void accept() override;

private:
    /// The `detail` can be edited only while the second option is chosen.
    QComboBox* addChoice(const Choice& choice, int value, QLineEdit& detail);
    QLineEdit* addLine(const Setting& setting);
    /// Names the editor by its key, and shows its help while it has the focus.
    void describe(QWidget& editor, std::string_view key, const QString& help, const QString& more);

    SolverOptions options_;
    std::vector<QLineEdit*> lines_; ///< In the order of solverSettings().
    std::vector<std::pair<const Choice*, QComboBox*>> boxes_;
    QLabel* message_;
};

} // namespace stochtrans::ui
