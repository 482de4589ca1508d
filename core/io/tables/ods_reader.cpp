#include "core/io/tables/numbers.h"
#include "core/io/tables/workbook_sheets.h"
#include "core/io/tables/xml_reader.h"
#include "core/project/size_caps.h"

#include <QSet>

#include <algorithm>
#include <cmath>
#include <variant>

namespace stochtrans {
namespace {

const QString contentPart = QStringLiteral("content.xml");
/// Beyond any limit, but far from overflow. Empty rows and columns are repeated to the edge of the sheet.
constexpr int farthest = 1 << 28;

int countOf(const QXmlStreamReader& xml, QStringView name)
{
    return std::clamp(attribute(xml, name).toInt(), 1, farthest);
}

bool isConcealed(const QXmlStreamReader& xml)
{
    const QString visibility = attribute(xml, u"visibility");
    return visibility == u"collapse" || visibility == u"filter";
}

/// Reads to the end of a cell. Its paragraphs are its text; comments and drawings are not.
QString readParagraphs(QXmlStreamReader& xml)
{
    constexpr int mostSpaces = 64;
    QString text;
    int paragraphs = 0;
    for (int depth = 1; depth > 0 && !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && depth == 1 && xml.name() != u"p") {
            xml.skipCurrentElement();
        } else if (xml.isStartElement()) {
            ++depth;
            if ((xml.name() == u"p" && paragraphs++ > 0) || xml.name() == u"line-break")
                text += u'\n';
            else if (xml.name() == u"s")
                text += QString(std::min(countOf(xml, u"c"), mostSpaces), u' ');
            else if (xml.name() == u"tab")
                text += u'\t';
        } else if (xml.isEndElement()) {
            --depth;
        } else if (xml.isCharacters() && depth > 1) {
            text += xml.text();
        }
    }
    return text;
}

using OdsValue = std::variant<QString, double>;

OdsValue readValue(QXmlStreamReader& xml)
{
    const QXmlStreamAttributes attributes = xml.attributes();
    // LibreOffice marks an error in an attribute of its own, and saves zero or an empty text beside it.
    const bool isError = std::ranges::any_of(attributes, [](const QXmlStreamAttribute& own) {
        return own.name() == u"value-type" && own.value() == u"error";
    });
    const QString type = attribute(xml, u"value-type");
    const QString date = attribute(xml, u"date-value");
    const QString flag = attribute(xml, u"boolean-value");
    const QString stored = attribute(xml, u"string-value");
    const QString formula = attribute(xml, u"formula");
    bool isNumber = false;
    const double number = attribute(xml, u"value").toDouble(&isNumber);
    const bool hasText = std::ranges::any_of(
        attributes, [](const QXmlStreamAttribute& own) { return own.name() == u"string-value"; });
    QString shown = readParagraphs(xml);
    if (isError)
        return shown;
    if (isNumber && std::isfinite(number)) {
        const auto text = type == u"percentage" ? percentText(number) : std::nullopt;
        return text ? OdsValue(*text) : OdsValue(number);
    }
    if (!date.isEmpty())
        return QString(date).remove("T00:00:00").replace(u'T', u' ');
    if (!flag.isEmpty())
        return flag.toUpper();
    if (shown.isNull() && !formula.isEmpty() && type.isEmpty() && !hasText && !formula.contains("\"\""))
        return uncalculatedFormula.toString();
    return stored.isEmpty() ? shown : stored;
}

class OdsReader {
public:
    explicit OdsReader(WorkbookSheets& sheets) : sheets_(sheets) {}

    void onElement(QXmlStreamReader& xml)
    {
        if (xml.name() == u"table-row") {
            readRow(xml);
        } else if (xml.name() == u"table-column") {
            const int end = std::min(columns_ + countOf(xml, u"number-columns-repeated"), farthest);
            if (isConcealed(xml))
                hide(grid_.hiddenColumns, columns_, end - 1);
            columns_ = end;
        } else if (xml.name() == u"table") {
            finishSheet();
            grid_ = sheets_.begin(attribute(xml, u"name"));
            grid_.isHidden = hiddenStyles_.contains(attribute(xml, u"style-name"));
        } else if (xml.name() == u"style") {
            style_ = attribute(xml, u"name");
        } else if (xml.name() == u"table-properties" && attribute(xml, u"display") == u"false" &&
                   hiddenStyles_.size() < caps::worksheets) {
            hiddenStyles_.insert(style_);
        } else if (xml.name() == u"shapes" || xml.name() == u"dde-links") { // These hold tables of their own.
            xml.skipCurrentElement();
        }
    }

    void finishSheet()
    {
        sheets_.add(std::exchange(grid_, {}), merged_);
        merged_.clear();
        lines_ = columns_ = 0;
    }

private:
    struct Run {
        int first = 0;
        int count = 0;
        OdsValue value;
    };

    void readRow(QXmlStreamReader& xml)
    {
        const int first = lines_ + 1;
        lines_ = std::min(lines_ + countOf(xml, u"number-rows-repeated"), farthest);
        if (isConcealed(xml))
            hide(grid_.hiddenLines, first, lines_);
        std::vector<Run> runs;
        for (int column = 0; xml.readNextStartElement();) {
            const int count = countOf(xml, u"number-columns-repeated");
            const QSize span(countOf(xml, u"number-columns-spanned"), countOf(xml, u"number-rows-spanned"));
            if (span != QSize(1, 1) && merged_.size() < caps::tableRows)
                merged_.emplace_back(QPoint(column, first), span);
            const bool isCovered = xml.name() == u"covered-table-cell";
            OdsValue value = readValue(xml);
            if (const auto* text = std::get_if<QString>(&value);
                !isCovered && (text == nullptr || !text->trimmed().isEmpty()))
                runs.push_back({column, count, std::move(value)});
            column = std::min(column + count, farthest);
        }
        for (int line = first; line <= lines_ && !runs.empty(); ++line)
            for (const Run& run : runs)
                addRun(line, run);
    }

    void addRun(int line, const Run& run)
    {
        for (int column = run.first; column < run.first + run.count; ++column)
            if (const auto* text = std::get_if<QString>(&run.value))
                grid_.addText(line, column, *text);
            else
                grid_.addNumber(line, column, std::get<double>(run.value));
    }

    WorkbookSheets& sheets_;
    Grid grid_;
    std::vector<QRect> merged_;
    int lines_ = 0;
    int columns_ = 0;
    QString style_;
    QSet<QString> hiddenStyles_;
};

} // namespace

bool isOds(const ZipArchive& package)
{
    return package.has(contentPart);
}

void readOds(ZipArchive& package, WorkbookSheets& sheets)
{
    OdsReader reader(sheets);
    readXml(package, contentPart, [&](QXmlStreamReader& xml) { reader.onElement(xml); });
    reader.finishSheet();
}

} // namespace stochtrans
