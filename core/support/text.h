#pragma once

#include <span>
#include <string>
#include <string_view>

namespace stochtrans {

/// A number for a message, to so many significant digits, or whole if it has more before its point.
[[nodiscard]] std::string brief(double value, int digits = 6);

/// The same for a quantity that was computed, by the rule for all results: it is whole from 1,000 up, has at
/// most two decimals from 1 up, and three digits below that.
[[nodiscard]] std::string briefAmount(double value);
/// Lets a program write those numbers in its user's locale. Otherwise they are as in C.
using NumberWriter = std::string (*)(double value, int digits);
void setNumberWriter(NumberWriter writer);
/// A user's text for a message: in quotes, on one line, and cut short when long.
[[nodiscard]] std::string inQuotes(std::string_view text);
/// "1 route", "2 routes"
[[nodiscard]] std::string counted(long long count, std::string_view noun);
/// " Did you mean ...?" with the known word nearest to a misspelt one; if none is near, a list of them,
/// unless they are many.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string_view> known);

} // namespace stochtrans
