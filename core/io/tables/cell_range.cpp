#include "core/io/tables/cell_range.h"

#include <algorithm>

namespace stochtrans {

QString columnLetters(int column)
{
    QString letters;
    for (++column; column > 0; column = (column - 1) / 26)
        letters.prepend(QChar(u'A' + (column - 1) % 26));
    return letters;
}

std::optional<int> columnOfLetters(QStringView letters)
{
    constexpr qsizetype mostLetters = 4;
    if (letters.isEmpty() || letters.size() > mostLetters)
        return std::nullopt;
    int number = 0;
    for (const QChar letter : letters) {
        const int place = letter.toUpper().unicode() - u'A' + 1;
        if (place < 1 || place > 26)
            return std::nullopt;
        number = number * 26 + place;
    }
    return number - 1;
}

std::optional<QPoint> parseCell(QStringView text)
{
    constexpr int lastLine = 1 << 30;
    text = text.sliced(text.startsWith(u'$') ? 1 : 0);
    const auto* const digits = std::ranges::find_if(text, [](QChar letter) { return letter.isDigit(); });
    const QStringView letters(text.begin(), digits);
    const auto column = columnOfLetters(letters.chopped(letters.endsWith(u'$') ? 1 : 0));
    const int line = QStringView(digits, text.end()).toInt();
    return column && line >= 1 && line <= lastLine ? std::optional(QPoint(*column, line)) : std::nullopt;
}

std::optional<QRect> parseRange(QStringView text)
{
    const qsizetype colon = text.indexOf(u':');
    const auto first = parseCell(colon < 0 ? text : text.first(colon));
    const auto last = parseCell(text.sliced(colon + 1));
    if (!first || !last)
        return std::nullopt;
    return QRect::span(*first, *last);
}

QString rangeText(const QRect& range)
{
    const auto cellText = [](QPoint cell) { return columnLetters(cell.x()) + QString::number(cell.y()); };
    return cellText(range.topLeft()) +
           (range.topLeft() == range.bottomRight() ? QString() : u':' + cellText(range.bottomRight()));
}

} // namespace stochtrans
