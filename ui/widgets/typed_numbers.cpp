#include "ui/widgets/typed_numbers.h"

#include <QLocale>

#include <cmath>

namespace stochtrans::ui {

DecimalMark localDecimalMark()
{
    return QLocale().decimalPoint() == u',' ? DecimalMark::Comma : DecimalMark::Point;
}

QString editableText(double value)
{
    const bool isPlain = value == 0 || (std::abs(value) >= 1e-7 && std::abs(value) < 1e15);
    const QString text = QString::number(value, isPlain ? 'f' : 'e', QLocale::FloatingPointShortest);
    return localDecimalMark() == DecimalMark::Comma ? QString(text).replace(u'.', u',') : text;
}

std::optional<double> typedNumber(const QString& text)
{
    return NumberReadings(text).value(localDecimalMark());
}

} // namespace stochtrans::ui
