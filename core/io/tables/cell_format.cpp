#include "core/io/tables/cell_format.h"

#include "core/io/tables/numbers.h"

#include <QDateTime>
#include <QRegularExpression>

#include <cmath>

namespace stochtrans {

namespace {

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

} // namespace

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

std::optional<QString> formattedText(double number, CellFormat format)
{
    constexpr double lastDay = 2'958'465; // The end of the year 9999.
    if (format == CellFormat::Percent && std::abs(number) < 1e15)
        return exactText(QString::number(100 * number, 'g', 15).toDouble(), DecimalMark::Point) + u'%';
    if (format != CellFormat::Date || number < 0 || number > lastDay)
        return std::nullopt;
    const QDateTime moment = QDate(1899, 12, 30).startOfDay(Qt::UTC).addSecs(std::llround(number * 86'400));
    return moment.toString(number == std::floor(number) ? u"yyyy-MM-dd" : u"yyyy-MM-dd HH:mm:ss");
}

} // namespace stochtrans
