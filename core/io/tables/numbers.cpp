#include "core/io/tables/numbers.h"

#include <QLocale>
#include <QRegularExpression>
#include <QStringList>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace stochtrans {
namespace {

bool isMinus(QChar letter)
{
    return letter == u'-' || letter == u'\u2212' || letter == u'\u2013';
}

/// Takes a currency sign or code off one end of the text.
bool stripCurrency(QStringView& text)
{
    static const QStringList codes =
        QStringLiteral("US$ R$ C$ A$ USD EUR GBP RUB CHF JPY CNY INR CAD AUD SEK NOK DKK PLN CZK UAH "
                       "KZT BRL kr. kr zł Kč Fr. руб. руб р. грн")
            .split(u' ');
    for (const QString& code : codes) {
        const bool leads = text.startsWith(code, Qt::CaseInsensitive);
        if (leads || text.endsWith(code, Qt::CaseInsensitive)) {
            text = leads ? text.sliced(code.size()) : text.chopped(code.size());
            return true;
        }
    }
    const bool leads = text.front().category() == QChar::Symbol_Currency;
    if ((!leads && text.back().category() != QChar::Symbol_Currency) || text.contains(u'¢'))
        return false;
    text = leads ? text.sliced(1) : text.chopped(1);
    return true;
}

struct Decorations {
    bool negative = false;
    bool percent = false;
};

/// Leaves the digits and their separators. Fails on a second sign.
std::optional<Decorations> stripDecorations(QStringView& text)
{
    Decorations found;
    int signs = 0;
    for (text = text.trimmed(); !text.isEmpty() && !(text.front().isDigit() && text.back().isDigit());
         text = text.trimmed()) {
        if (text.size() > 2 && text.front() == u'(' && text.back() == u')') {
            text = text.sliced(1).chopped(1);
            found.negative = true;
            ++signs;
        } else if (isMinus(text.front()) || text.front() == u'+') {
            found.negative = text.front() != u'+';
            text = text.sliced(1);
            ++signs;
        } else if (isMinus(text.back()) && text.size() > 1 && text.chopped(1).back().isDigit()) {
            text.chop(1);
            found.negative = true;
            ++signs;
        } else if (text.back() == u'%' && !found.percent) {
            text.chop(1);
            found.percent = true;
        } else if (!stripCurrency(text)) {
            break;
        }
    }
    return signs <= 1 ? std::optional(found) : std::nullopt;
}

/// Appends the whole part without its separators, if they group the digits in a known way (1,234,567 or
/// 12,34,567).
bool appendWholePart(QStringView whole, QChar groupMark, std::string& plain)
{
    qsizetype digits = 0;
    bool isGrouped = false;
    for (const QChar letter : whole) {
        if (letter.isDigit()) {
            plain += static_cast<char>('0' + letter.digitValue());
            ++digits;
            continue;
        }
        const bool separates =
            letter == groupMark || letter.isSpace() || letter == u'\'' || letter == u'\u2019';
        const bool closesGroup = isGrouped ? digits == 3 || (digits == 2 && letter == u',')
                                           : digits >= 1 && digits <= 3 && whole.front() != u'0';
        if (!separates || !closesGroup)
            return false;
        isGrouped = true;
        digits = 0;
    }
    return !isGrouped || digits == 3;
}

std::optional<double> read(QStringView body, Decorations decorations, QChar decimal, QChar groupMark)
{
    const qsizetype exponentAt = body.indexOf(u'e', 0, Qt::CaseInsensitive);
    const QStringView mantissa = exponentAt < 0 ? body : body.first(exponentAt);
    const qsizetype markAt = mantissa.indexOf(decimal);
    std::string plain = decorations.negative ? "-" : "";
    if (!appendWholePart(markAt < 0 ? mantissa : mantissa.first(markAt), exponentAt < 0 ? groupMark : u' ',
                         plain))
        return std::nullopt;
    plain += '.';
    for (const QChar letter : markAt < 0 ? QStringView() : mantissa.sliced(markAt + 1))
        plain += letter.isDigit() ? static_cast<char>('0' + letter.digitValue()) : '?';
    bool isWhole = true;
    const int exponent = exponentAt < 0 ? 0 : body.sliced(exponentAt + 1).toShort(&isWhole);
    plain += 'e' + std::to_string(exponent - (decorations.percent ? 2 : 0));
    double value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    return isWhole && error == std::errc() && end == plain.data() + plain.size() ? std::optional(value)
                                                                                 : std::nullopt;
}

} // namespace

bool hasDigit(QStringView text)
{
    return std::ranges::any_of(text, [](QChar letter) { return letter.isDigit(); });
}

NumberReadings::NumberReadings(QStringView text)
{
    constexpr qsizetype longest = 400;
    if (text.size() > longest || !hasDigit(text))
        return;
    QString plain; // East Asian input methods type the marks in full width too.
    if (std::ranges::any_of(text, [](QChar letter) { return letter >= u'\uFF01' && letter <= u'\uFF5E'; }))
        text = plain = text.toString().normalized(QString::NormalizationForm_KC);
    if (const auto decorations = stripDecorations(text)) {
        withPoint = read(text, *decorations, u'.', u',');
        withComma = read(text, *decorations, u',', u'.');
    }
}

std::optional<double> NumberReadings::value(DecimalMark preferred) const
{
    return evidence().value_or(preferred) == DecimalMark::Point ? withPoint : withComma;
}

std::optional<DecimalMark> NumberReadings::evidence() const
{
    if (withPoint.has_value() == withComma.has_value())
        return std::nullopt;
    return withPoint ? DecimalMark::Point : DecimalMark::Comma;
}

QString exactText(double value, DecimalMark mark)
{
    const bool isPlain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e15);
    QString text =
        QString::number(value == 0 ? 0 : value, isPlain ? 'f' : 'e', QLocale::FloatingPointShortest);
    if (isPlain && std::abs(value) >= 1 && std::abs(value) < 1000 && text.size() > 4 &&
        text[text.size() - 4] == u'.')
        text += u'0'; // 1.125 could be taken for 1125; 1.1250 cannot.
    return mark == DecimalMark::Comma ? text.replace(u'.', u',') : text;
}

std::optional<QString> percentText(double share)
{
    if (std::abs(share) >= 1e15)
        return std::nullopt;
    return exactText(QString::number(100 * share, 'g', 15).toDouble(), DecimalMark::Point) + u'%';
}

std::optional<bool> parseFlag(const QString& text)
{
    static const QStringList yes =
        QStringLiteral("yes y true t 1 x ✓ on ja oui si sí да wahr vrai истина").split(u' ');
    static const QStringList no =
        QStringLiteral("no n false f 0 off nein non нет falsch faux ложь").split(u' ');
    if (yes.contains(text.trimmed(), Qt::CaseInsensitive))
        return true;
    return no.contains(text.trimmed(), Qt::CaseInsensitive) ? std::optional(false) : std::nullopt;
}

std::optional<bool> parseEvent(const QString& text, bool mayBeName)
{
    if (const auto flag = parseFlag(text))
        return flag;
    static const QRegularExpression denial(R"(^(nan$|(no|not|non|kein|keine)\b))",
                                           QRegularExpression::CaseInsensitiveOption);
    if (meansNothing(text) || (mayBeName && text.contains(denial)))
        return false;
    if (const auto number = NumberReadings(text).value(DecimalMark::Point))
        return *number == 0 || *number == 1 ? std::optional(*number == 1) : std::nullopt;
    return mayBeName ? std::optional(true) : std::nullopt;
}

bool meansUnlimited(const QString& text)
{
    static const QStringList words{"unlimited", "no limit", "inf", "infinity", "∞"};
    return words.contains(text.trimmed(), Qt::CaseInsensitive);
}

bool meansNothing(QStringView text)
{
    text = text.trimmed();
    const auto isDash = [](QChar letter) { return isMinus(letter) || letter == u'\u2014'; };
    const auto is = [text](QStringView word) { return text.compare(word, Qt::CaseInsensitive) == 0; };
    return std::ranges::all_of(text, isDash) || is(u"n/a") || is(u"na") || is(u"null") || is(u"none") ||
           is(u"closed");
}

} // namespace stochtrans
