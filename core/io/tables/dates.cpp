#include "core/io/tables/dates.h"

#include <QHash>
#include <QLocale>
#include <QRegularExpression>
#include <QVarLengthArray>

#include <algorithm>

namespace stochtrans {
namespace {

constexpr int weekday = 0;

/// The number of each month, and `weekday`, by name in lower case.
const QHash<QString, int>& calendarWords()
{
    static const QHash<QString, int> words = [] {
        QHash<QString, int> all{{"sept", 9}, {"mrz", 3}};
        const auto add = [&](const QString& name, int number) {
            if (const QString word = name.toLower().remove(u'.'); !all.contains(word))
                all.insert(word, number);
        };
        for (const auto language : {QLocale::English, QLocale::German, QLocale::French, QLocale::Spanish,
                                    QLocale::Portuguese, QLocale::Italian, QLocale::Dutch, QLocale::Russian})
            for (const auto length : {QLocale::LongFormat, QLocale::ShortFormat}) {
                const QLocale locale(language);
                for (int month = 1; month <= 12; ++month) {
                    add(locale.monthName(month, length), month);
                    add(locale.standaloneMonthName(month, length), month);
                }
                for (int day = 1; day <= 7; ++day)
                    add(locale.dayName(day, length), weekday);
            }
        return all;
    }();
    return words;
}

struct DateParts {
    struct Number {
        int value = 0;
        qsizetype digits = 0;
    };
    QVarLengthArray<Number, 4> numbers;
    std::optional<int> month;
    bool isWeek = false;
};

/// None if the text has a word that no date has.
std::optional<DateParts> partsOf(QStringView text)
{
    static const QStringList fillers = QStringLiteral("st nd rd th de of г 年 月 日 년 월 일").split(u' ');
    DateParts parts;
    for (const auto* at = text.begin(); at != text.end();) {
        const bool isDigit = at->isDigit();
        const auto* end = std::find_if(
            at, text.end(), [&](QChar letter) { return !(isDigit ? letter.isDigit() : letter.isLetter()); });
        const QStringView run(at, end);
        at = run.isEmpty() ? at + 1 : end;
        if (run.isEmpty())
            continue;
        if (isDigit) {
            parts.numbers.append({run.size() <= 4 ? run.toInt() : 0, run.size()});
            continue;
        }
        const QString word = run.toString().toLower();
        if (const auto known = calendarWords().find(word); known != calendarWords().end())
            parts.month = *known == weekday ? parts.month : *known;
        else if (word == u"w" || word == u"kw" || word == u"wk" || word == u"week")
            parts.isWeek = true;
        else if (!fillers.contains(word))
            return std::nullopt;
    }
    return parts;
}

/// Two digits are read as spreadsheets read them. Zero, which no date has, for what is no year.
int yearOf(DateParts::Number year)
{
    constexpr int firstOfLastCentury = 50;
    if (year.digits == 2)
        return year.value + (year.value < firstOfLastCentury ? 2000 : 1900);
    return year.value >= 1900 && year.value < 2200 ? year.value : 0;
}

/// A month or a week with its year, either way round.
QDate firstDayOf(const DateParts& parts)
{
    const bool yearLeads = parts.numbers.front().digits == 4;
    const DateParts::Number year = yearLeads ? parts.numbers.front() : parts.numbers.back();
    const int count = parts.month.value_or((yearLeads ? parts.numbers.back() : parts.numbers.front()).value);
    if (year.digits != 4 || yearOf(year) == 0)
        return {};
    if (!parts.isWeek)
        return {year.value, count, 1};
    const QDate fourth(year.value, 1, 4); // By ISO 8601 it lies in week 1.
    return count >= 1 && count <= 53 ? fourth.addDays(7 * (count - 1) + 1 - fourth.dayOfWeek()) : QDate();
}

} // namespace

DateReadings::DateReadings(QStringView text)
{
    constexpr qsizetype longest = 40;
    text = withoutTime(text);
    const auto parts = text.size() <= longest ? partsOf(text) : std::nullopt;
    if (!parts)
        return;
    const auto& numbers = parts->numbers;
    const qsizetype count = numbers.size() + (parts->month ? 1 : 0);
    if (count == 2 && !text.contains(u'.') && !text.contains(u',')) {
        dayFirst = monthFirst = firstDayOf(*parts);
    } else if (count != 3 || parts->isWeek) {
        return;
    } else if (numbers.front().digits == 4) {
        dayFirst = monthFirst =
            QDate(yearOf(numbers.front()), parts->month.value_or(numbers[1].value), numbers.back().value);
    } else if (parts->month) {
        dayFirst = monthFirst = QDate(yearOf(numbers.back()), *parts->month, numbers.front().value);
    } else {
        dayFirst = QDate(yearOf(numbers[2]), numbers[1].value, numbers[0].value);
        // Nobody who puts the month first writes dots.
        monthFirst =
            text.count(u'.') >= 2 ? dayFirst : QDate(yearOf(numbers[2]), numbers[0].value, numbers[1].value);
    }
}

DateReadings DateReadings::ofNumber(double number)
{
    // As counts of days these are the years from 1954 to 2119, and no likely count of periods.
    constexpr double firstSerial = 20'000;
    constexpr double lastSerial = 80'000;
    DateReadings readings;
    if (number >= firstSerial && number <= lastSerial) {
        readings.dayFirst = QDate(1899, 12, 30).addDays(static_cast<int>(number));
    } else if (number >= 19'000'101 && number < 22'000'000) {
        const auto digits = static_cast<int>(number);
        readings.dayFirst = QDate(digits / 10'000, digits / 100 % 100, digits % 100);
    }
    readings.monthFirst = readings.dayFirst;
    return readings;
}

DateReadings DateReadings::ofPeriod(const QString& text, bool countsWeeks)
{
    static const QRegularExpression yearFirst(
        R"(^(?<year>\d{4})(?:[-/. ]|[-/. ]?(?<unit>[QM])|(?=\d\d$))(?<count>\d\d?)$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression yearLast(R"(^(?<unit>[QM])?(?<count>\d\d?)[-/. ](?<year>\d{4})$)",
                                             QRegularExpression::CaseInsensitiveOption);
    for (const QRegularExpression* shape : {&yearFirst, &yearLast})
        if (const QRegularExpressionMatch match = shape->match(text); match.hasMatch()) {
            const QString unit = match.captured("unit").toUpper();
            const int count = match.captured("count").toInt();
            return DateReadings(QStringLiteral("%1-%2%3")
                                    .arg(match.captured("year"), countsWeeks && unit.isEmpty() ? "W" : "")
                                    .arg(unit == u"Q" ? 3 * count - 2 : count));
        }
    bool isNumber = false;
    const double number = text.toDouble(&isNumber);
    return isNumber ? ofNumber(number) : DateReadings(text);
}

QDate monthWithShortYear(const QString& text)
{
    const auto parts = partsOf(text);
    return parts && parts->month && parts->numbers.size() == 1 && parts->numbers.front().digits == 2
               ? QDate(yearOf(parts->numbers.front()), parts->month.value_or(0), 1)
               : QDate();
}

QStringView withoutTime(QStringView text)
{
    qsizetype at = text.indexOf(u':');
    if (at < 1 || !text[at - 1].isDigit())
        return text;
    while (at > 0 && text[at - 1].isDigit())
        --at;
    while (at > 0 && (text[at - 1] == u'T' || text[at - 1] == u',' || text[at - 1].isSpace()))
        --at;
    return text.first(at);
}

bool isCalendarWord(const QString& word)
{
    return calendarWords().contains(word.toLower().remove(u'.'));
}

} // namespace stochtrans
