#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>
#include <vector>

namespace stochtrans {
namespace {

constexpr std::size_t longestQuotation = 80;

std::size_t editDistance(std::string_view a, std::string_view b)
{
    const auto lower = [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); };
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t k = 1; k < row.size(); ++k) {
            const std::size_t replaced = diagonal + (lower(letter) == lower(b[k - 1]) ? 0 : 1);
            diagonal = row[k];
            row[k] = std::min({replaced, row[k] + 1, row[k - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string brief(double value)
{
    const bool isLong = std::abs(value) >= 1e6 && std::abs(value) < 1e12;
    return isLong ? fmt::format("{:.0f}", value) : fmt::format("{:.6g}", value);
}

std::string inQuotes(std::string_view text)
{
    std::size_t length = std::min(text.size(), longestQuotation);
    const auto continuesCharacter = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
    };
    while (length > 0 && length < text.size() && continuesCharacter(text[length]))
        --length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
    return fmt::format("\"{}{}\"", shown, length < text.size() ? "..." : "");
}

std::string counted(long long count, std::string_view noun)
{
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known)
{
    if (known.empty())
        return {};
    const auto distance = [start = word.substr(0, longestQuotation)](std::string_view candidate) {
        return editDistance(start, candidate.substr(0, longestQuotation));
    };
    return fmt::format(" Did you mean {}?", inQuotes(std::ranges::min(known, {}, distance)));
}

} // namespace stochtrans
