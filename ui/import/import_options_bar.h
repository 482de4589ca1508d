#pragma once

#include "core/io/import/import.h"
#include "ui/widgets/tariff_row.h"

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
    [[nodiscard]] bool wantsFit() const { return !fit_->isHidden() && fit_->isChecked(); }
    [[nodiscard]] bool wantsWholeUnits() const
    {
        return !wholeUnits_->isHidden() && wholeUnits_->isChecked();
    }
    void adaptTo(const Recognition& found, const Import& result, bool isNewScenario);

signals:
    void changed();

private:
    void listProducts(const Recognition& found, const Project& result);

    QWidget* penalties_;
    QLineEdit* shortage_;
    QLineEdit* surplus_;
    TariffRow* tariff_;
    QComboBox* period_;
    QComboBox* dates_;
    QComboBox* decimalMark_;
    QComboBox* product_;
    QCheckBox* wholeUnits_;
    QCheckBox* fit_;
};

} // namespace stochtrans::ui
