#include "core/io/towns/degrees.h"

#include "core/io/tables/numbers.h"

#include <GeographicLib/DMS.hpp>
#include <QRegularExpression>

namespace stochtrans {

std::optional<double> parseDegrees(const QString& text, const Coordinate& coordinate)
{
    // The library would add up "52 -3", and read "52 22" as 5222 once the space is gone.
    static const QRegularExpression twoNumbers(R"(\d\s+\d|\d\D*[-+−])");
    static const QRegularExpression spaces(R"(\s+)");
    constexpr qsizetype longest = 40;
    const QString pointed = QString(text).replace(u',', u'.');
    if (const std::optional<double> number =
            text.contains(u'%') ? std::nullopt : NumberReadings(pointed).withPoint)
        return number;
    if (text.size() > longest || text.contains(twoNumbers))
        return std::nullopt;
    const QString plain = QString(pointed).remove(spaces);
    try {
        using GeographicLib::DMS;
        DMS::flag said = DMS::NONE;
        const double value = DMS::Decode(plain.toStdString(), said);
        const DMS::flag other = coordinate.range == Range::Latitude ? DMS::LONGITUDE : DMS::LATITUDE;
        return said != other && std::isfinite(value) ? std::optional(value) : std::nullopt;
    } catch (const GeographicLib::GeographicErr&) {
        return std::nullopt;
    }
}

std::optional<Location> parseLocation(const QString& text)
{
    // A comma alone parts the two only beside decimal points: "52,37" is one number.
    static const QRegularExpression apart(R"(\s*;\s*|\s*,\s+|(?<=[NS])\s+)");
    static const QRegularExpression apartBesidePoints(R"(\s*[,\s]\s*)");
    QStringList parts = text.trimmed().split(apart);
    if (parts.size() != 2 && text.count(u'.') == 2)
        parts = text.trimmed().split(apartBesidePoints);
    if (parts.size() != 2)
        return std::nullopt;
    const Location location{parseDegrees(parts[0], coordinates[0]).value_or(missing),
                            parseDegrees(parts[1], coordinates[1]).value_or(missing)};
    return isSound(location) ? std::optional(location) : std::nullopt;
}

} // namespace stochtrans
