#pragma once

#include "core/io/import/layout.h"

#include <QComboBox>
#include <QTableWidget>
#include <QWidget>

#include <functional>

namespace stochtrans::ui {

/// The first rows of a table to import, with the means to correct how it is read.
class TablePreview : public QWidget {
    Q_OBJECT

public:
    TablePreview();

    /// Shows a table as it was last read.
    void setTable(const ImportTable& table, const Layout& layout);

signals:
    void corrected(const stochtrans::ImportTable& table);

private:
    void fillCells();
    void correctLayout(const std::function<void(Layout&)>& change);

    ImportTable table_;
    Layout layout_;
    QComboBox* kind_;
    QComboBox* shape_;
    QComboBox* decimalMark_;
    QComboBox* header_;
    QTableWidget* cells_;
};

} // namespace stochtrans::ui
