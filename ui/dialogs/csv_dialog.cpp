#include "ui/dialogs/csv_dialog.h"

#include "core/io/export/csv_writer.h"
#include "core/io/tables/numbers.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/typed_numbers.h"

#include <QFormLayout>
#include <QStringView>

#include <algorithm>

namespace stochtrans::ui {

CsvDialog::CsvDialog(QWidget* parent, Forms forms)
    : QDialog(parent), forms_(std::move(forms)), form_(choiceBox(tr("Layout"))),
      separator_(choiceBox(tr("Separator"), {tr("Comma"), tr("Semicolon"), tr("Tab")})),
      decimalMark_(choiceBox(tr("Decimal mark"), {tr("Point"), tr("Comma")})), preview_(new QPlainTextEdit)
{
    setWindowTitle(tr("Export as CSV"));
    for (const auto& form : forms_)
        form_->addItem(form.first);
    // Where the comma is the decimal mark, Excel expects semicolons.
    const int local = localDecimalMark() == DecimalMark::Comma ? 1 : 0;
    separator_->setCurrentIndex(local);
    decimalMark_->setCurrentIndex(local);
    preview_->setAccessibleName(tr("Preview"));
    preview_->setReadOnly(true);
    preview_->setLineWrapMode(QPlainTextEdit::NoWrap);
    auto* layout = new QFormLayout(this);
    for (QComboBox* box : {form_, separator_, decimalMark_}) {
        layout->addRow(box->accessibleName(), box);
        connect(box, &QComboBox::currentIndexChanged, this, &CsvDialog::showPreview);
    }
    layout->addRow(preview_);
    layout->addRow(dialogButtons(this, tr("Export…")));
    resize(560, 340);
    showPreview();
}

CsvFormat CsvDialog::format() const
{
    return {QStringView(u",;\t")[separator_->currentIndex()],
            static_cast<DecimalMark>(decimalMark_->currentIndex())};
}

void CsvDialog::showPreview()
{
    ReportTable top = forms_[form_->currentIndex()].second;
    top.rowCount = std::min(top.rowCount, 12);
    top.columns.resize(std::min(top.columnCount(), 20));
    preview_->setPlainText(delimitedText(top, format()));
}

QString CsvDialog::exportTables(QWidget* parent, const QString& stem, Forms forms)
{
    CsvDialog dialog(parent, std::move(forms));
    if (dialog.exec() != Accepted)
        return {};
    return exportFile(parent, dialog.windowTitle(), stem + ".csv", tr("CSV files (*.csv)"), [&] {
        return csvBytes(dialog.forms_[dialog.form_->currentIndex()].second, dialog.format());
    });
}

} // namespace stochtrans::ui
