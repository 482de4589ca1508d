#pragma once

#include "core/io/import/import.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QWidget>

namespace stochtrans::ui {

/// The questions that an import may have. Each is shown only where it applies.
class ImportOptionsBar : public QWidget {
    Q_OBJECT

public:
    ImportOptionsBar();

    /// All but the kind of update.
    [[nodiscard]] ImportOptions options() const;
    [[nodiscard]] bool wantsFit() const { return hasHistory_ && fit_->isChecked(); }
    void adaptTo(const Recognition& found, const Import& result);

signals:
    void changed();

private:
    QWidget* penalties_;
    QLineEdit* shortage_;
    QLineEdit* surplus_;
    QComboBox* period_;
    QComboBox* dates_;
    QComboBox* decimalMark_;
    QCheckBox* fit_;
    bool hasHistory_ = false;
};

} // namespace stochtrans::ui
