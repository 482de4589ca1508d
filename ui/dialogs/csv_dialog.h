#pragma once

#include "core/io/export/csv_writer.h"
#include "core/presentation/report_table.h"

#include <QComboBox>
#include <QDialog>
#include <QPlainTextEdit>
#include <QString>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Chooses among forms of a table, a separator and a decimal mark, with a preview.
class CsvDialog : public QDialog {
    Q_OBJECT

public:
    using Forms = std::vector<std::pair<QString, ReportTable>>;

    /// Asks for the format and the file, and writes it. Returns its path, or nothing.
    static QString exportTables(QWidget* parent, const QString& stem, Forms forms);

private:
    CsvDialog(QWidget* parent, Forms forms);
    [[nodiscard]] CsvFormat format() const;
    void showPreview();

    Forms forms_;
    QComboBox* form_;
    QComboBox* separator_;
    QComboBox* decimalMark_;
    QPlainTextEdit* preview_;
};

} // namespace stochtrans::ui
