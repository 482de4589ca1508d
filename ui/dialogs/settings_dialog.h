#pragma once

#include <stochtrans/scenario.h>

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

class SettingsDialog : public QDialog {
    Q_OBJECT

public:
    SettingsDialog(QWidget* parent, const SolverOptions& options);

    [[nodiscard]] const SolverOptions& options() const { return options_; }
    /// Stays open, and says why, while a setting is out of range.
    void accept() override;

private:
    SolverOptions options_;
    std::vector<QLineEdit*> lines_; ///< In the order of solverSettings().
    QComboBox* gradient_;
    QLabel* message_;
};

} // namespace stochtrans::ui
