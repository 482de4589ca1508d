#include "core/io/files.h"
#include "core/io/tables/numbers.h"
#include "core/io/tables/workbook_sheets.h"
#include "core/io/tables/xml_reader.h"
#include "core/project/size_caps.h"

#include <QDateTime>
#include <QDir>
#include <QHash>
#include <QRegularExpression>
#include <QUrl>
#include <QXmlStreamReader>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// What a workbook shows a stored number as, where that changes its meaning.
enum class CellFormat { Number, Percent, Date };

/// ECMA-376, part 1, 18.8.30. Those from 27 on are Chinese, Japanese, Korean and Thai.
CellFormat builtInFormat(int id)
{
    const auto isIn = [id](int first, int last) { return id >= first && id <= last; };
    if (isIn(9, 10) || isIn(67, 68))
        return CellFormat::Percent;
    return isIn(14, 17) || id == 22 || isIn(27, 36) || isIn(50, 58) || isIn(71, 74) || id == 77 || id == 81
               ? CellFormat::Date
               : CellFormat::Number;
}

/// `code` is empty for a built-in format.
CellFormat cellFormatOf(int id, const QString& code)
{
    static const QRegularExpression literals(R"("[^"]*"|\[[^\]]*\]|[\\_*].|general|standard|am/pm)",
                                             QRegularExpression::CaseInsensitiveOption);
    // A year; or a day, or a month that is no minute, in a format that shows no digits of a number.
    static const QRegularExpression date("yy|^[^0#?]*d[^0#?]*$|^[^0#?hs]*m[^0#?hs]*$",
                                         QRegularExpression::CaseInsensitiveOption);
    constexpr qsizetype longest = 255;
    if (code.isEmpty())
        return builtInFormat(id);
    const QString symbols = code.left(longest).remove(literals);
    if (symbols.contains(u'%'))
        return CellFormat::Percent;
    const bool isDuration = code.contains("[h", Qt::CaseInsensitive);
    return !isDuration && symbols.contains(date) ? CellFormat::Date : CellFormat::Number;
}

/// The number as a text table would have it, such as 20% or 2026-03-01; none when it is shown as a number.
/// A date is a count of days from the end of 1899.
std::optional<QString> formattedText(double number, CellFormat format)
{
    constexpr double lastDay = 2'958'465; // The end of the year 9999.
    if (format == CellFormat::Percent)
        return percentText(number);
    if (format != CellFormat::Date || number < 0 || number > lastDay)
        return std::nullopt;
    const QDateTime moment = QDate(1899, 12, 30).startOfDay(Qt::UTC).addSecs(std::llround(number * 86'400));
    return moment.toString(number == std::floor(number) ? u"yyyy-MM-dd" : u"yyyy-MM-dd HH:mm:ss");
}

/// Workbooks write control characters as _x000D_.
QString unescaped(const QString& text)
{
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    if (!text.contains(u"_x"))
        return text;
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        plain +=
            text.sliced(done, match.capturedStart() - done) + QChar(match.captured(1).toUShort(nullptr, 16));
        done = match.capturedEnd();
    }
    return plain + text.sliced(done);
}

/// The runs of a string, without its phonetic hints.
QString readRichText(QXmlStreamReader& xml, bool isRun = false)
{
    QString text;
    while (xml.readNextStartElement())
        if (xml.name() == u"t")
            text += unescaped(xml.readElementText());
        else if (xml.name() == u"r" && !isRun)
            text += readRichText(xml, true);
        else
            xml.skipCurrentElement();
    return text;
}

bool isTrue(const QString& value)
{
    return value == u"1" || value.compare(u"true", Qt::CaseInsensitive) == 0;
}

/// What the cells of all worksheets refer to.
struct SharedParts {
    QStringList strings;
    QList<CellFormat> formats; ///< By style.
    bool countsFrom1904 = false;
    /// Programs that cannot calculate ask for it on opening, and save zeros until then.
    bool awaitsCalculation = false;
};

QList<CellFormat> readFormats(ZipArchive& package, const QString& part)
{
    constexpr int mostStyles = 1 << 16;
    QHash<int, QString> codes;
    QList<CellFormat> formats;
    readXml(package, part, [&](QXmlStreamReader& xml) {
        const auto id = [&] { return attribute(xml, u"numFmtId").toInt(); };
        if (xml.name() == u"numFmt" && codes.size() < mostStyles)
            codes.insert(id(), attribute(xml, u"formatCode"));
        else if (xml.name() == u"cellXfs")
            for (; formats.size() < mostStyles && xml.readNextStartElement(); xml.skipCurrentElement())
                formats.append(cellFormatOf(id(), codes.value(id())));
    });
    return formats;
}

struct StoredCell {
    QString type;
    CellFormat format = CellFormat::Number;
    std::optional<QString> value = {};
    std::optional<QString> formula = {};
};

StoredCell readCell(QXmlStreamReader& xml, const SharedParts& shared)
{
    StoredCell cell{attribute(xml, u"t"),
                    shared.formats.value(attribute(xml, u"s").toInt(), CellFormat::Number)};
    while (xml.readNextStartElement())
        if (xml.name() == u"v") {
            cell.value = xml.readElementText();
        } else if (xml.name() == u"is") {
            cell.value = readRichText(xml);
            cell.type = "inlineStr";
        } else if (xml.name() == u"f") {
            cell.formula = xml.readElementText();
        } else {
            xml.skipCurrentElement();
        }
    return cell;
}

bool isUncalculated(const StoredCell& cell, const SharedParts& shared)
{
    if (!cell.formula)
        return false;
    // An empty text is a result, as of =IF(A1>0,A1,"").
    if (!cell.value || (cell.value->isEmpty() && cell.type != u"str"))
        return true;
    return shared.awaitsCalculation && (cell.value->isEmpty() || *cell.value == u"0");
}

void addCell(const StoredCell& cell, const SharedParts& shared, QPoint place, Grid& grid)
{
    constexpr double daysTo1904 = 1462;
    const auto addText = [&](QStringView text) { grid.addText(place.y(), place.x(), text); };
    const QString value = cell.value.value_or(QString());
    // A formula that is a bare number holds more digits than its saved result.
    bool isNumber = false;
    double number = cell.formula ? cell.formula->toDouble(&isNumber) : 0;
    if (!isNumber && isUncalculated(cell, shared)) {
        addText(uncalculatedFormula);
    } else if (!isNumber && value.isEmpty()) {
        return;
    } else if (cell.type == u"s") {
        const int index = value.toInt(&isNumber);
        if (!isNumber || index < 0 || index >= shared.strings.size())
            refuseFile(grid.source, "the workbook is damaged in row " + QString::number(place.y()));
        addText(shared.strings[index]);
    } else if (cell.type == u"b") {
        addText(isTrue(value.trimmed()) ? u"TRUE" : u"FALSE");
    } else if (!cell.type.isEmpty() && cell.type != u"n") {
        addText(cell.type == u"str" ? unescaped(value) : value);
    } else {
        number = isNumber ? number : value.toDouble(&isNumber);
        const double shift = cell.format == CellFormat::Date && shared.countsFrom1904 ? daysTo1904 : 0;
        if (!isNumber || !std::isfinite(number))
            addText(value);
        else if (const auto text = formattedText(number + shift, cell.format))
            addText(*text);
        else
            grid.addNumber(place.y(), place.x(), number);
    }
}

/// Returns the blocks of merged cells.
std::vector<QRect> readWorksheet(ZipArchive& package, const QString& part, const SharedParts& shared,
                                 Grid& grid)
{
    static constexpr int farthest = 1 << 30;
    const auto next = [](int count) { return std::min(count + 1, farthest); };
    const auto count = [](QXmlStreamReader& xml, QStringView name) {
        return std::clamp(attribute(xml, name).toInt(), 0, farthest);
    };
    std::vector<QRect> merged;
    QPoint place(-1, 0);
    const auto onElement = [&](QXmlStreamReader& xml) {
        if (xml.name() == u"c") {
            place = parseCell(attribute(xml, u"r")).value_or(QPoint(next(place.x()), std::max(place.y(), 1)));
            addCell(readCell(xml, shared), shared, place, grid);
        } else if (xml.name() == u"row") {
            place = QPoint(-1, count(xml, u"r") > 0 ? count(xml, u"r") : next(place.y()));
            if (isTrue(attribute(xml, u"hidden")))
                hide(grid.hiddenLines, place.y(), place.y());
        } else if (xml.name() == u"col" && isTrue(attribute(xml, u"hidden"))) {
            hide(grid.hiddenColumns, count(xml, u"min") - 1, count(xml, u"max") - 1);
        } else if (xml.name() == u"mergeCell" && merged.size() < caps::tableRows) {
            merged.push_back(parseRange(attribute(xml, u"ref")).value_or(QRect()));
        }
    };
    readXml(package, part, onElement, grid.source);
    return merged;
}

/// The parts that one part refers to.
struct Relationships {
    QHash<QString, QString> worksheets; ///< By id.
    QHash<QString, QString> others;     ///< By the last word of the type.
};

/// `owner` is empty for the package itself.
Relationships relationshipsOf(ZipArchive& package, const QString& owner)
{
    const QString folder = owner.first(owner.lastIndexOf(u'/') + 1);
    const QString list = folder + "_rels/" + owner.sliced(folder.size()) + ".rels";
    Relationships found;
    if (package.has(list))
        readXml(package, list, [&](QXmlStreamReader& xml) {
            const QString target = attribute(xml, u"Target").replace(u'\\', u'/');
            QString part = QDir::cleanPath(target.startsWith(u'/') ? target.sliced(1) : folder + target);
            part = package.has(part) ? part : QUrl::fromPercentEncoding(part.toUtf8());
            const QString type = attribute(xml, u"Type").section(u'/', -1);
            if (type == u"worksheet" && found.worksheets.size() < caps::worksheets)
                found.worksheets.insert(attribute(xml, u"Id"), part);
            else if (type == u"officeDocument" || type == u"sharedStrings" || type == u"styles")
                found.others.insert(type, part);
        });
    return found;
}

} // namespace

void readXlsx(ZipArchive& package, WorkbookSheets& sheets)
{
    const QString workbook = relationshipsOf(package, {}).others.value("officeDocument", "xl/workbook.xml");
    if (!workbook.endsWith(u".xml", Qt::CaseInsensitive) || !package.has(workbook))
        refuseFile(package.source(), "this is no .xlsx or .ods workbook. Save it as one of those, or as CSV");
    Relationships related = relationshipsOf(package, workbook);
    SharedParts shared;
    std::vector<std::pair<Grid, QString>> listed;
    readXml(package, workbook, [&](QXmlStreamReader& xml) {
        if (xml.name() == u"sheet" && related.worksheets.contains(attribute(xml, u"id"))) {
            listed.emplace_back(sheets.begin(attribute(xml, u"name")),
                                related.worksheets.take(attribute(xml, u"id")));
            listed.back().first.isHidden = attribute(xml, u"state").endsWith(u"hidden", Qt::CaseInsensitive);
        } else if (xml.name() == u"workbookPr") {
            shared.countsFrom1904 = shared.countsFrom1904 || isTrue(attribute(xml, u"date1904"));
        } else if (xml.name() == u"calcPr") {
            shared.awaitsCalculation = isTrue(attribute(xml, u"fullCalcOnLoad"));
        }
    });
    if (const QString styles = related.others.value("styles"); package.has(styles))
        shared.formats = readFormats(package, styles);
    if (const QString strings = related.others.value("sharedStrings"); package.has(strings))
        readXml(package, strings, [&](QXmlStreamReader& xml) {
            if (xml.name() == u"si")
                sheets.countLetters(shared.strings.emplace_back(readRichText(xml)).size());
            sheets.check(shared.strings.size(), caps::tableRows, "texts");
        });
    for (auto& [sheet, part] : listed) {
        const std::vector<QRect> merged = readWorksheet(package, part, shared, sheet);
        sheets.add(std::move(sheet), merged);
    }
}

} // namespace stochtrans
