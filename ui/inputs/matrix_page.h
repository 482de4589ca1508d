#pragma once

#include "ui/inputs/sheet_page.h"
#include "ui/tables/matrix_sheet.h"

#include <stochtrans/validation.h>

#include <QComboBox>
#include <QString>

#include <span>

namespace stochtrans::ui {

/// A group of the scenario's matrices, one at a time, with what their entries mean and ways to fill them.
class MatrixPage : public SheetPage {
    Q_OBJECT

public:
    MatrixPage(Document& document, const QString& name, std::span<const TableField> group);

    bool reveal(const Place& place) override;
    [[nodiscard]] MatrixSheet& matrix() const { return static_cast<MatrixSheet&>(sheet()); }
    /// Picks one of the group.
    [[nodiscard]] QComboBox& choice() const { return *choice_; }

private:
    void explainTable();
    void addFillMenu();
    void fillWithCommonValue();

    std::span<const TableField> group_;
    QComboBox* choice_;
    QPushButton* openProduct_;
};

} // namespace stochtrans::ui
