#pragma once

#include "core/io/import/meaning/choices.h"
#include "ui/import/outlined_view.h"

#include <QComboBox>
#include <QLabel>
#include <QWidget>

namespace stochtrans::ui {

/// A sheet to import, with the means to say what a range or a column of it holds.
class SheetPreview : public QWidget {
    Q_OBJECT

public:
    SheetPreview();

    /// Shows those of the tables that stand on the sheet, which may be null. The selection stays on the same
    /// sheet.
    void setSheet(const GridPointer& sheet, std::span<const ImportTable> tables);
    void select(const QRect& range) { view_->selectRange(range); }

signals:
    void rangeChosen(const stochtrans::BlockChoice& choice);
    void columnChosen(const stochtrans::ColumnChoice& choice);

private:
    void followSelection();
    void showColumn();
    /// The cells that are selected; for one alone, the table or the block that it is in.
    [[nodiscard]] QRect meantRange() const;
    void chooseRange(int index);
    void chooseColumn(int index);

    SheetCells* cells_;
    OutlinedView* view_;
    std::vector<QRect> blocks_;
    QLabel* rangeLabel_;
    QComboBox* kind_;
    QLabel* columnLabel_;
    QComboBox* role_;
};

} // namespace stochtrans::ui
