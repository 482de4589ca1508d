#include "core/io/export/csv_writer.h"

#include "core/io/tables/delimited.h"

#include <QStringList>

namespace stochtrans {
namespace {

bool hasSampledFigures(const ReportTable& table, int column)
{
    for (int row = 0; row < table.rowCount; ++row)
        if (const ReportCell cell = table.cell(row, column);
            std::holds_alternative<Estimate>(cell) && !std::get<Estimate>(cell).isExact())
            return true;
    return false;
}

} // namespace

QString delimitedText(const ReportTable& table, const CsvFormat& format)
{
    const auto text = [&](const QString& words) { return quotedField(guardedText(words), format.separator); };
    const auto number = [&](double value) {
        return quotedField(exactText(value, format.decimalMark), format.separator);
    };
    std::vector<bool> hasLimits;
    QStringList fields;
    for (int column = 0; column < table.columnCount(); ++column) {
        const QString& title = table.columns[column].title;
        hasLimits.push_back(hasSampledFigures(table, column));
        fields.append(text(title));
        if (hasLimits.back())
            fields << text(title + " (lower)") << text(title + " (upper)");
    }
    QString lines = fields.join(format.separator) + u'\n';
    for (int row = 0; row < table.rowCount; ++row) {
        fields.clear();
        for (int column = 0; column < table.columnCount(); ++column) {
            const ReportCell cell = table.cell(row, column);
            const auto* estimate = std::get_if<Estimate>(&cell);
            if (const auto* words = std::get_if<QString>(&cell))
                fields.append(text(*words));
            else if (const auto* value = estimate != nullptr ? &estimate->value : std::get_if<double>(&cell))
                fields.append(number(*value));
            else
                fields.append(QString());
            if (hasLimits[column])
                fields << (estimate != nullptr ? number(estimate->lower) : "")
                       << (estimate != nullptr ? number(estimate->upper) : "");
        }
        lines += fields.join(format.separator) + u'\n';
    }
    return lines;
}

QByteArray csvBytes(const ReportTable& table, const CsvFormat& format)
{
    const QString text = delimitedText(table, format);
    const QByteArray bytes = text.toUtf8();
    return bytes.size() == text.size() ? bytes : "\xEF\xBB\xBF" + bytes;
}

} // namespace stochtrans
