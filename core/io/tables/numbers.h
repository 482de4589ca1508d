#pragma once

// The one parser for numbers as people write them: in files, on the clipboard and in cells.

#include <QString>

#include <optional>

namespace stochtrans {

enum class DecimalMark { Point, Comma };

[[nodiscard]] bool hasDigit(QStringView text);

/// What a text means under each decimal mark. "1,5" has one reading, "15" two equal ones, and "1,234" two
/// that differ. Thousands separators, currency signs, percent signs and accounting parentheses are
/// understood.
struct NumberReadings {
    std::optional<double> withPoint;
    std::optional<double> withComma;

    explicit NumberReadings(QStringView text);

    [[nodiscard]] bool isAmbiguous() const { return withPoint && withComma && *withPoint != *withComma; }
    /// The only reading, or else that under the preferred mark.
    [[nodiscard]] std::optional<double> value(DecimalMark preferred) const;
    /// The mark that this text proves, if it reads under one alone.
    [[nodiscard]] std::optional<DecimalMark> evidence() const;
};

/// The shortest text that reads back as the same double, and never ambiguously.
[[nodiscard]] QString exactText(double value, DecimalMark mark);

/// A share as a workbook shows it, such as 20%. None if it is too large for that.
[[nodiscard]] std::optional<QString> percentText(double share);

/// Reads yes, no, true, false, 1, 0 and their like.
[[nodiscard]] std::optional<bool> parseFlag(const QString& text);
/// Whether a cell says that an event takes place: as a flag, as 1.0 or 0.0, by being empty, or perhaps by
/// naming it. None for anything else.
[[nodiscard]] std::optional<bool> parseEvent(const QString& text, bool mayBeName);
/// "unlimited", "inf" and their like.
[[nodiscard]] bool meansUnlimited(const QString& text);

/// Whether a cell is empty, or holds only a dash or "n/a".
[[nodiscard]] bool meansNothing(QStringView text);

} // namespace stochtrans
