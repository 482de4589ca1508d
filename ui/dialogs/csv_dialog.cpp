#include "ui/dialogs/csv_dialog.h"

#include "core/io/export/csv_writer.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/typed_numbers.h"

#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QPlainTextEdit>

#include <algorithm>

namespace stochtrans::ui {

QString exportAsCsv(QWidget* parent, const QString& stem,
                    const std::vector<std::pair<QString, ReportTable>>& forms)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Export as CSV"));
    QComboBox* form = choiceBox(QObject::tr("Layout"));
    QComboBox* separator = choiceBox(QObject::tr("Separator"),
                                     {QObject::tr("Comma"), QObject::tr("Semicolon"), QObject::tr("Tab")});
    QComboBox* decimalMark =
        choiceBox(QObject::tr("Decimal mark"), {QObject::tr("Point"), QObject::tr("Comma")});
    for (const auto& [title, table] : forms)
        form->addItem(title);
    // Where the comma is the decimal mark, Excel expects semicolons.
    for (QComboBox* box : {separator, decimalMark})
        box->setCurrentIndex(localDecimalMark() == DecimalMark::Comma ? 1 : 0);
    const auto format = [=] {
        return CsvFormat{QStringView(u",;\t")[separator->currentIndex()],
                         static_cast<DecimalMark>(decimalMark->currentIndex())};
    };

    auto* preview = new QPlainTextEdit;
    preview->setAccessibleName(QObject::tr("Preview"));
    preview->setReadOnly(true);
    preview->setLineWrapMode(QPlainTextEdit::NoWrap);
    const auto showPreview = [=, &forms] {
        ReportTable top = forms[form->currentIndex()].second;
        top.rowCount = std::min(top.rowCount, 12);
        top.columns.resize(std::min(top.columnCount(), 20));
        preview->setPlainText(delimitedText(top, format()));
    };
    showPreview();

    auto* layout = new QFormLayout(&dialog);
    for (QComboBox* box : {form, separator, decimalMark}) {
        layout->addRow(box->accessibleName(), box);
        QObject::connect(box, &QComboBox::currentIndexChanged, preview, showPreview);
    }
    layout->addRow(preview);
    layout->addRow(dialogButtons(&dialog, QObject::tr("Export…")));
    dialog.resize(560, 340);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    return exportFile(parent, dialog.windowTitle(), stem + ".csv", QObject::tr("CSV files (*.csv)"),
                      [&] { return csvBytes(forms[form->currentIndex()].second, format()); });
}

} // namespace stochtrans::ui
