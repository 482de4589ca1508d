#include "core/io/tables/cell_format.h"

#include "core/io/tables/numbers.h"

#include <QDateTime>
#include <QRegularExpression>

#include <cmath>

namespace stochtrans {

CellFormat cellFormatOf(int id, const QString& code)
{
    static const QRegularExpression literals(R"("[^"]*"|\[[^\]]*\]|[\\_*].)");
    static const QRegularExpression dateLetters("yy|dd?.?m|m.?d|mmm",
                                                QRegularExpression::CaseInsensitiveOption);
    constexpr qsizetype longest = 255;
    const QString symbols = code.left(longest).remove(literals);
    // The built-in formats are numbered in ECMA-376, part 1, 18.8.30.
    if (code.isEmpty() ? id == 9 || id == 10 : symbols.contains(u'%'))
        return CellFormat::Percent;
    const bool isDate = code.isEmpty() ? (id >= 14 && id <= 17) || id == 22 : symbols.contains(dateLetters);
    return isDate ? CellFormat::Date : CellFormat::Number;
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
