#pragma once

#include <stochtrans/scenario.h>

#include <QDate>
#include <QString>

#include <string_view>

namespace stochtrans {

[[nodiscard]] inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

[[nodiscard]] inline QDate toQt(Date date)
{
    return QDate(1970, 1, 1).addDays(date.time_since_epoch().count());
}

[[nodiscard]] inline Date toDate(QDate date)
{
    return Date(std::chrono::days(QDate(1970, 1, 1).daysTo(date)));
}

} // namespace stochtrans
