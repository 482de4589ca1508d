#include "core/io/tables/delimited.h"

#include "core/io/files.h"
#include "core/io/tables/spaced_text.h"
#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

#include <algorithm>
#include <functional>

namespace stochtrans {
namespace {

bool endsLine(QChar letter)
{
    return letter == u'\n' || letter == u'\r';
}

/// Reads a quoted field whose opening quote is at `at`. Returns the position after its closing quote.
std::optional<qsizetype> readQuoted(QStringView text, qsizetype at, QString& field)
{
    field.clear();
    for (++at;; ++at) {
        const qsizetype quote = text.indexOf(u'"', at);
        if (quote < 0)
            return std::nullopt;
        field.append(text.sliced(at, quote - at));
        at = quote + 1;
        if (at == text.size() || text[at] != u'"')
            return at;
        field.append(u'"');
    }
}

/// The first lines that hold anything, with each quoted field as one letter, whichever separator it is
/// beside.
QStringList sampleOf(QStringView text)
{
    constexpr qsizetype sampledRows = 200;
    text = text.first(std::min<qsizetype>(text.size(), 1 << 21));
    const auto bounds = [](QChar letter) { return QStringView(u",;\t|\r\n").contains(letter); };
    QStringList lines;
    QString line;
    QString field;
    bool isClosed = true;
    for (qsizetype at = 0; at <= text.size() && lines.size() < sampledRows; ++at) {
        if (at == text.size() || endsLine(text[at])) {
            if (!line.trimmed().isEmpty())
                lines.append(line);
            line.clear();
            continue;
        }
        if (text[at] == u'"' && isClosed && (line.isEmpty() || line.back() == u' ' || bounds(line.back()))) {
            const auto closing = readQuoted(text, at, field);
            isClosed = closing.has_value();
            if (closing && (*closing == text.size() || text[*closing] == u' ' || bounds(text[*closing])))
                at = *closing - 1;
        }
        line += text[at];
    }
    return lines;
}

/// Whether a separator runs through the table, and does not just stand in some of its texts.
bool runsThrough(const QStringList& lines, QChar separator)
{
    constexpr double leastShare = 0.7;
    const auto has = [](QChar letter) {
        return [letter](const QString& line) { return line.contains(letter); };
    };
    const auto first = std::ranges::find_if(lines, has(separator));
    const auto split = std::count_if(first, lines.end(), has(separator));
    if (split == 0 || split < std::min<qsizetype>(2, lines.size()))
        return false;
    // Then it begins below a header of commas that fits every row.
    const auto commas = first == lines.begin() ? 0 : std::prev(first)->count(u',');
    const auto fits = [commas](const QString& line) { return line.count(u',') == commas; };
    if (commas > 0 && std::all_of(first, lines.end(), fits))
        return false;
    const auto withCommas = std::count_if(first, lines.end(), has(u','));
    return static_cast<double>(split) >= leastShare * static_cast<double>(withCommas);
}

/// Commas also stand in numbers and names, so any other separator that runs through the table comes first.
QChar detectSeparator(QStringView text)
{
    const QStringList lines = sampleOf(text);
    for (const QChar separator : {u'\t', u';', u'|'})
        if (runsThrough(lines, separator))
            return separator;
    return looksSpaced(lines) ? u' ' : u',';
}

/// Splits text into fields, with quoting as in RFC 4180 and any line ending. `onField` takes a row from 1, a
/// column from 0 and the field, and answers whether to go on. Returns the row of a quote that is never
/// closed; that field is then read as if it had none.
std::optional<int> splitFields(QStringView text, QChar separator,
                               const std::function<bool(int, int, QStringView)>& onField)
{
    std::optional<int> unclosed;
    QString unquoted;
    int row = 1;
    int column = 0;
    for (qsizetype at = 0; at < text.size() || column > 0;) {
        qsizetype opening = at;
        while (opening < text.size() && text[opening] == u' ')
            ++opening;
        std::optional<qsizetype> closing;
        if (opening < text.size() && text[opening] == u'"' && !unclosed) {
            closing = readQuoted(text, opening, unquoted);
            unclosed = closing ? unclosed : row;
        }
        qsizetype end = closing.value_or(at);
        while (end < text.size() && text[end] != separator && !endsLine(text[end]))
            ++end;
        // In "Big" Depot the quotes are part of the name.
        const bool isQuoted = closing && text.sliced(*closing, end - *closing).trimmed().isEmpty();
        if (!onField(row, column, isQuoted ? QStringView(unquoted) : text.sliced(at, end - at)))
            break;
        const bool rowGoesOn = end < text.size() && text[end] == separator;
        column = rowGoesOn ? column + 1 : 0;
        row += rowGoesOn ? 0 : 1;
        at = std::min(text.size(), end + (text.sliced(end).startsWith(u"\r\n") ? 2 : 1));
    }
    return unclosed;
}

bool looksLikeFormula(QStringView text)
{
    while (text.startsWith(u'\''))
        text = text.sliced(1);
    return !text.trimmed().isEmpty() && QStringView(u"=+-@").contains(text.trimmed().front());
}

} // namespace

Grid readDelimited(QStringView text, const QString& source, int mostRows)
{
    const bool isDeclared =
        text.size() > 5 && text.startsWith(u"sep=", Qt::CaseInsensitive) && endsLine(text[5]);
    const QChar separator = isDeclared ? text[4] : detectSeparator(text);
    Grid grid;
    grid.source = source;
    grid.favoursPoint = separator == u',';
    if (separator == u' ' && !isDeclared) {
        readSpaced(text, mostRows, grid);
        return grid;
    }
    const auto unclosed = splitFields(text, separator, [&](int row, int column, QStringView field) {
        if (row > mostRows)
            return false;
        // Exports write ="007" to keep a spreadsheet from dropping the zeros.
        if (field.size() >= 3 && field.startsWith(u"=\"") && field.endsWith(u'"'))
            field = field.sliced(2).chopped(1);
        if (!isDeclared || row > 1)
            grid.addText(row, column, field);
        return true;
    });
    if (unclosed)
        refuseFile(source + ", row " + QString::number(*unclosed), "a quotation mark is never closed");
    return grid;
}

QList<QStringList> readPasted(QStringView text)
{
    QList<QStringList> rows;
    int cells = 0;
    splitFields(text, u'\t', [&](int /*row*/, int column, QStringView field) {
        if (++cells > 2 * caps::routes)
            throw InputError("The clipboard holds more cells than any table can take.");
        if (column == 0)
            rows.emplace_back();
        rows.back().append(unguardedText(field.toString()));
        return true;
    });
    return rows;
}

QString quotedField(const QString& text, QChar separator)
{
    // Another separator is quoted too, as a spreadsheet may split by its own.
    const auto needsQuotes = [separator](QChar letter) {
        return letter == separator || QStringView(u"\"\r\n\t;").contains(letter);
    };
    if (std::ranges::none_of(text, needsQuotes) && text == text.trimmed())
        return text;
    return u'"' + QString(text).replace(u'"', "\"\"") + u'"';
}

QString guardedText(const QString& text)
{
    return looksLikeFormula(text) ? u'\'' + text : text;
}

QString unguardedText(const QString& text)
{
    return text.startsWith(u'\'') && looksLikeFormula(text) ? text.sliced(1) : text;
}

} // namespace stochtrans
