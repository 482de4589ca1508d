#include "core/io/export/workbook_writer.h"

#include "core/io/files.h"
#include "core/io/tables/numbers.h"
#include "core/io/tables/xml_reader.h"

#include <stochtrans/validation.h>

#include <QDir>
#include <QFile>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QTemporaryDir>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace stochtrans {
namespace {

void require(lxw_error error, const QString& what)
{
    if (error != LXW_NO_ERROR)
        throw OutputError(QStringLiteral("The workbook could not be written (%1): %2")
                              .arg(what, lxw_strerror(error))
                              .toStdString());
}

/// The library escapes control characters, but not the two others that XML forbids. Text that happens to look
/// like an escape is escaped in turn.
QByteArray cellText(QString text)
{
    static const QRegularExpression lookalike("_(?=x[0-9A-Fa-f]{4}_)");
    return text.replace(lookalike, "_x005F_")
        .replace(u'\uFFFE', "_xFFFE_")
        .replace(u'\uFFFF', "_xFFFF_")
        .toUtf8();
}

lxw_error writeNumber(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, double value, lxw_format* format)
{
    // The library writes 16 digits. A number that needs 17 goes in as a formula, whose text keeps them.
    if (QByteArray::number(value, 'g', 16).toDouble() == value)
        return worksheet_write_number(sheet, row, column, value, format);
    return worksheet_write_formula_num(sheet, row, column,
                                       exactText(value, DecimalMark::Point).toUpper().toLatin1().constData(),
                                       format, value);
}

/// The library prints numbers in the C library's locale, which Qt sets from the user's. This undoes that on
/// one thread.
class PlainNumbers {
public:
#ifdef _WIN32
    PlainNumbers()
    {
        _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
        std::setlocale(LC_NUMERIC, "C");
    }
    ~PlainNumbers()
    {
        _configthreadlocale(_DISABLE_PER_THREAD_LOCALE);
    }
#else
    ~PlainNumbers()
    {
        freelocale(uselocale(usual_));
    }

private:
    locale_t usual_ = uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
#endif
};

struct Formats {
    explicit Formats(lxw_workbook* book)
        : heading(workbook_add_format(book)), numberHeading(workbook_add_format(book)),
          left(workbook_add_format(book))
    {
        for (lxw_format* format : {heading, numberHeading}) {
            format_set_bold(format);
            format_set_bg_color(format, 0xDCE9F5);
            format_set_bottom(format, LXW_BORDER_THIN);
        }
        format_set_align(numberHeading, LXW_ALIGN_RIGHT);
        format_set_align(left, LXW_ALIGN_LEFT);
    }

    lxw_format* heading;
    lxw_format* numberHeading;
    lxw_format* left;
};

double columnWidth(const ReportTable& table, int column)
{
    constexpr int sampledRows = 200;
    qsizetype letters = std::max<qsizetype>(table.columns[column].title.size(), 9);
    for (int row = 0; row < std::min(table.rowCount, sampledRows) &&
                      table.columns[column].style == ReportColumn::Style::Text;
         ++row)
        if (const ReportCell cell = table.cell(row, column); std::holds_alternative<QString>(cell))
            letters = std::max(letters, std::get<QString>(cell).size());
    return std::min(60.0, 1.1 * static_cast<double>(letters) + 2);
}

/// Returns the number of cells written.
qint64 writeSheet(lxw_workbook* book, const Sheet& source, const Formats& formats)
{
    const ReportTable& table = source.table;
    const QString where = "sheet " + source.name;
    if (table.columnCount() > LXW_COL_MAX)
        require(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE, where);
    lxw_worksheet* sheet = workbook_add_worksheet(book, source.name.toUtf8().constData());
    require(sheet == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR, where);
    worksheet_freeze_panes(sheet, 1, 1);
    if (source.opensFirst) {
        worksheet_activate(sheet);
        worksheet_set_first_sheet(sheet);
    }
    const auto isText = [&](int column) { return table.columns[column].style == ReportColumn::Style::Text; };
    for (int column = 0; column < table.columnCount(); ++column) {
        const auto at = static_cast<lxw_col_t>(column);
        worksheet_set_column(sheet, at, at, columnWidth(table, column), nullptr);
        require(worksheet_write_string(sheet, 0, at, cellText(table.columns[column].title).constData(),
                                       isText(column) ? formats.heading : formats.numberHeading),
                where);
    }
    qint64 written = table.columnCount();
    for (int row = 0; row < table.rowCount; ++row)
        for (int column = 0; column < table.columnCount(); ++column) {
            ReportCell cell = table.cell(row, column);
            if (const auto* estimate = std::get_if<Estimate>(&cell))
                cell = double{estimate->value};
            written += std::holds_alternative<double>(cell) ||
                               (std::holds_alternative<QString>(cell) && !std::get<QString>(cell).isEmpty())
                           ? 1
                           : 0;
            const auto at = static_cast<lxw_col_t>(column);
            if (const auto* text = std::get_if<QString>(&cell))
                require(worksheet_write_string(sheet, row + 1, at, cellText(*text).constData(), nullptr),
                        where);
            else if (const auto* number = std::get_if<double>(&cell))
                require(writeNumber(sheet, row + 1, at, *number, isText(column) ? formats.left : nullptr),
                        where);
        }
    return written;
}

/// The library drafts each part in a temporary file, and overlooks it when those cannot be written.
bool isWhole(const QByteArray& bytes, qint64 cells)
{
    try {
        ZipArchive package(bytes, {});
        for (const QString& part : package.parts())
            readXml(package, part, [&](QXmlStreamReader& xml) { cells -= xml.name() == u"c" ? 1 : 0; });
        return cells == 0;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

QByteArray workbookBytes(std::span<const Sheet> sheets)
{
    const PlainNumbers plainNumbers;
    const QTemporaryDir folder;
    QFile file(folder.filePath("book.xlsx"));
    QByteArray drafts = QFile::encodeName(folder.path());
    lxw_workbook_options options{};
    options.tmpdir = drafts.data();
    options.constant_memory = LXW_TRUE;
    lxw_workbook* book = folder.isValid()
                             ? workbook_new_opt(QFile::encodeName(file.fileName()).constData(), &options)
                             : nullptr;
    require(book == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR, "temporary folder");
    auto abandon = qScopeGuard([book] { workbook_close(book); });
    const Formats formats(book);
    qint64 cells = 0;
    for (const Sheet& sheet : sheets)
        cells += writeSheet(book, sheet, formats);
    abandon.dismiss();
    require(workbook_close(book), "packing");
    require(file.open(QIODevice::ReadOnly) ? LXW_NO_ERROR : LXW_ERROR_READING_TMPFILE, "packing");
    QByteArray bytes = file.readAll();
    if (!isWhole(bytes, cells))
        throw OutputError("The workbook could not be written whole. The temporary folder " +
                          QDir::tempPath().toStdString() + " may be full.");
    return bytes;
}

} // namespace stochtrans
