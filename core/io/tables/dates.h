#pragma once

// The one parser for dates as people write them.

#include "core/presentation/qt_text.h"

#include <QDate>
#include <QString>

#include <optional>

namespace stochtrans {

enum class DateOrder { DayFirst, MonthFirst };

/// What a text means under each order of day and month. "2024-03-01" and "1 Mar 2024" have two equal
/// readings, "13/03/2024" has one, and "01/03/2024" two that differ. A month or a week stands for its first
/// day.
struct DateReadings {
    QDate dayFirst;
    QDate monthFirst;

    DateReadings() = default;
    explicit DateReadings(QStringView text);
    /// For a number that is known to be a date: 20240301, or a spreadsheet's count of days.
    [[nodiscard]] static DateReadings ofNumber(double number);

    /// For a text that is known to name a period, and so may also be "202403", "03.2024" or "Q1 2024".
    [[nodiscard]] static DateReadings ofPeriod(const QString& text, bool countsWeeks);

    [[nodiscard]] bool isDate() const { return dayFirst.isValid() || monthFirst.isValid(); }
    [[nodiscard]] QDate under(DateOrder order) const
    {
        return order == DateOrder::DayFirst ? dayFirst : monthFirst;
    }
};

/// The month that "Mar-24" names, unless that is the 24th of March. Invalid for any other shape.
[[nodiscard]] QDate monthWithShortYear(const QString& text);

/// The text before any time of day.
[[nodiscard]] QStringView withoutTime(QStringView text);

/// Whether a word names a month or a day of the week, in full or short, in one of the major European
/// languages.
[[nodiscard]] bool isCalendarWord(const QString& word);

} // namespace stochtrans
