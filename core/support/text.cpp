#include "core/support/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <cctype>
#include <cmath>
#include <iterator>
#include <numeric>
#include <vector>

namespace stochtrans {
namespace {

constexpr std::size_t longestQuotation = 80;

std::atomic<NumberWriter> numberWriter = nullptr;

/// Counts a swap of two neighbouring letters as one slip.
std::size_t editDistance(std::string_view a, std::string_view b)
{
    const auto same = [&](std::size_t i, std::size_t j) {
        return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
               std::tolower(static_cast<unsigned char>(b[j - 1]));
    };
    std::vector distance(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    std::iota(distance[0].begin(), distance[0].end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        distance[i][0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            distance[i][j] = std::min({distance[i - 1][j - 1] + (same(i, j) ? 0 : 1), distance[i - 1][j] + 1,
                                       distance[i][j - 1] + 1});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
                distance[i][j] = std::min(distance[i][j], distance[i - 2][j - 2] + 1);
        }
    }
    return distance.back().back();
}

} // namespace

std::string brief(double value, int digits)
{
    if (const double size = std::abs(value); size >= 1 && size < 1e12)
        digits = std::max(digits, 1 + static_cast<int>(std::log10(size + 0.5)));
    const NumberWriter writer = numberWriter;
    return writer != nullptr ? writer(value, digits) : fmt::format("{:.{}g}", value, digits);
}

std::string briefAmount(double value)
{
    const double size = std::abs(value);
    return brief(value, size >= 1000 ? 4 : size >= 100 ? 5 : size >= 10 ? 4 : 3);
}

void setNumberWriter(NumberWriter writer)
{
    numberWriter = writer;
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
    return fmt::format("{} {}{}", brief(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known)
{
    constexpr std::size_t mostListed = 20;
    if (known.empty())
        return {};
    const auto distance = [start = word.substr(0, longestQuotation)](std::string_view candidate) {
        return editDistance(start, candidate.substr(0, longestQuotation));
    };
    const std::string_view nearest = std::ranges::min(known, {}, distance);
    if (2 * distance(nearest) <= std::min(longestQuotation, std::max(word.size(), nearest.size())))
        return fmt::format(" Did you mean {}?", inQuotes(nearest));
    std::vector<std::string> listed;
    std::ranges::transform(known.first(std::min(known.size(), mostListed)), std::back_inserter(listed),
                           inQuotes);
    return known.size() > mostListed ? "" : fmt::format(" Known are {}.", fmt::join(listed, ", "));
}

} // namespace stochtrans
