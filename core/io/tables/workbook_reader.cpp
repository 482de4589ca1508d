#include "core/io/tables/workbook_reader.h"

#include "core/io/tables/cell_format.h"
#include "core/io/tables/xml_reader.h"
#include "core/io/tables/zip_archive.h"
#include "core/scenario/limits.h"

#include <stochtrans/validation.h>

#include <QDir>
#include <QHash>
#include <QRegularExpression>
#include <QXmlStreamReader>

#include <cmath>
#include <functional>

namespace stochtrans {
namespace {

[[noreturn]] void fail(const QString& source, const QString& cause)
{
    throw InputError((source + ": " + cause + ".").toStdString());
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

int columnOf(QStringView reference)
{
    int number = 0;
    for (const QChar letter : reference.first(std::min<qsizetype>(reference.size(), 4)))
        if (letter >= u'A' && letter <= u'Z')
            number = number * 26 + (letter.unicode() - u'A' + 1);
    return number - 1;
}

/// What the cells of all worksheets refer to.
struct SharedParts {
    QStringList strings;
    QList<CellFormat> formats; ///< By style.
};

/// From "A2:B5".
QRect blockOf(QStringView reference)
{
    const auto corner = [](QStringView cell) {
        const auto* const digits = std::ranges::find_if(cell, [](QChar letter) { return letter.isDigit(); });
        return QPoint(columnOf(cell), std::max(0, QStringView(digits, cell.end()).toInt()));
    };
    const qsizetype colon = reference.indexOf(u':');
    return {corner(reference.first(std::max<qsizetype>(colon, 0))), corner(reference.sliced(colon + 1))};
}

QList<CellFormat> readFormats(QIODevice& styles, const QString& source)
{
    constexpr int mostStyles = 1 << 16;
    QHash<int, QString> codes;
    QList<CellFormat> formats;
    readXml(styles, source, [&](QXmlStreamReader& xml) {
        const auto id = [&] { return xml.attributes().value(QLatin1String("numFmtId")).toInt(); };
        if (xml.name() == u"numFmt" && codes.size() < mostStyles)
            codes.insert(id(), xml.attributes().value(QLatin1String("formatCode")).toString());
        else if (xml.name() == u"cellXfs")
            for (; formats.size() < mostStyles && xml.readNextStartElement(); xml.skipCurrentElement())
                formats.append(cellFormatOf(id(), codes.value(id())));
    });
    return formats;
}

void readCell(QXmlStreamReader& xml, const SharedParts& shared, int line, int column, Grid& grid)
{
    const CellFormat format =
        shared.formats.value(xml.attributes().value(QLatin1String("s")).toInt(), CellFormat::Number);
    const QString type = xml.attributes().value(QLatin1String("t")).toString();
    QString value;
    std::optional<QString> formula;
    while (xml.readNextStartElement())
        if (xml.name() == u"v")
            value = xml.readElementText();
        else if (xml.name() == u"is")
            value = readRichText(xml);
        else if (xml.name() == u"f")
            formula = xml.readElementText();
        else
            xml.skipCurrentElement();

    bool isNumber = false;
    if (type == u"s") {
        const int index = value.toInt(&isNumber);
        if (!isNumber || index < 0 || index >= shared.strings.size())
            fail(grid.source, QStringLiteral("the workbook is damaged in row %1").arg(line));
        grid.addText(line, column, shared.strings[index]);
    } else if (type == u"b") {
        grid.addText(line, column, value == u"1" ? u"TRUE" : u"FALSE");
    } else if (!type.isEmpty() && type != u"n") {
        grid.addText(line, column, type == u"str" ? unescaped(value) : value);
    } else if (formula && value.isEmpty()) {
        grid.addText(line, column, u"(a formula without a saved result)");
    } else {
        // A formula that is a bare number holds more digits than its saved result.
        double number = formula ? formula->toDouble(&isNumber) : 0;
        number = isNumber ? number : value.toDouble(&isNumber);
        if (!isNumber || !std::isfinite(number))
            grid.addText(line, column, value);
        else if (const auto text = formattedText(number, format))
            grid.addText(line, column, *text);
        else
            grid.addNumber(line, column, number);
    }
}

void readWorksheet(QIODevice& xml, const SharedParts& shared, Grid& grid)
{
    constexpr int lastLine = 1 << 30;
    int line = 0;
    int column = -1;
    readXml(xml, grid.source, [&](QXmlStreamReader& reader) {
        if (reader.name() == u"row") {
            line = std::clamp(reader.attributes().value(QLatin1String("r")).toInt(),
                              std::min(line + 1, lastLine), lastLine);
            column = -1;
        } else if (reader.name() == u"c") {
            const int named = columnOf(reader.attributes().value(QLatin1String("r")));
            column = named >= 0 ? named : column + 1;
            readCell(reader, shared, line, column, grid);
        } else if (reader.name() == u"mergeCell") {
            grid.merge(blockOf(reader.attributes().value(QLatin1String("ref"))));
        }
    });
}

} // namespace

std::vector<Grid> readWorkbook(const QByteArray& bytes, const QString& source)
{
    ZipArchive package(bytes, source);
    const auto readElements = [&](const QString& part,
                                  const std::function<void(QXmlStreamReader&)>& onElement) {
        package.read(part, [&](QIODevice& device) { readXml(device, source, onElement); });
    };
    QHash<QString, QString> worksheetParts;
    QString stringsPart;
    QString stylesPart;
    readElements("xl/_rels/workbook.xml.rels", [&](QXmlStreamReader& xml) {
        const QXmlStreamAttributes attributes = xml.attributes();
        const QString target = attributes.value(QLatin1String("Target")).toString();
        const QString part = QDir::cleanPath(target.startsWith(u'/') ? target.sliced(1) : "xl/" + target);
        if (attributes.value(QLatin1String("Type")).endsWith(u"/sharedStrings"))
            stringsPart = part;
        else if (attributes.value(QLatin1String("Type")).endsWith(u"/styles"))
            stylesPart = part;
        else if (attributes.value(QLatin1String("Type")).endsWith(u"/worksheet") &&
                 worksheetParts.size() < limits::worksheets)
            worksheetParts.insert(attributes.value(QLatin1String("Id")).toString(), part);
    });
    std::vector<std::pair<Grid, QString>> sheets;
    readElements("xl/workbook.xml", [&](QXmlStreamReader& xml) {
        const QXmlStreamAttributes attributes = xml.attributes();
        for (const QXmlStreamAttribute& attribute : attributes)
            if (xml.name() == u"sheet" && attribute.name() == u"id" &&
                worksheetParts.contains(attribute.value().toString())) {
                Grid& grid =
                    sheets.emplace_back(Grid(), worksheetParts.take(attribute.value().toString())).first;
                grid.sheet = attributes.value(QLatin1String("name")).toString();
                grid.source = QStringLiteral("%1, sheet \"%2\"").arg(source, grid.sheet);
                grid.isHidden =
                    attributes.value(QLatin1String("state")).endsWith(u"hidden", Qt::CaseInsensitive);
            }
    });

    SharedParts shared;
    if (!stylesPart.isEmpty())
        package.read(stylesPart, [&](QIODevice& device) { shared.formats = readFormats(device, source); });
    qsizetype letters = 0;
    const auto countLetters = [&](qsizetype more) {
        if ((letters += more) > limits::tableLetters)
            fail(source, QStringLiteral("the workbook holds more letters than the limit of %1")
                             .arg(limits::tableLetters));
    };
    if (!stringsPart.isEmpty())
        readElements(stringsPart, [&](QXmlStreamReader& xml) {
            if (xml.name() == u"si")
                countLetters(shared.strings.emplace_back(readRichText(xml)).size());
            if (shared.strings.size() > limits::tableRows)
                fail(source, QStringLiteral("the workbook holds more texts than the limit of %1")
                                 .arg(limits::tableRows));
        });

    std::vector<Grid> grids;
    int cells = 0;
    for (auto& sheet : sheets) {
        Grid& grid = sheet.first;
        package.read(sheet.second, [&](QIODevice& device) { readWorksheet(device, shared, grid); });
        countLetters(grid.letterCount());
        if ((cells += grid.cellCount()) > limits::tableCells)
            fail(
                source,
                QStringLiteral("the workbook holds more cells than the limit of %1").arg(limits::tableCells));
        if (grid.rowCount() > 0)
            grids.push_back(std::move(grid));
    }
    return grids;
}

} // namespace stochtrans
