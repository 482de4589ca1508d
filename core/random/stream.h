#pragma once

#include <stochtrans/scenario.h>

#include <array>
#include <cstdint>

namespace stochtrans {

/// Samples are drawn this many at a time.
inline constexpr int batchSize = 64;
/// One figure for each sample of a batch.
using BatchRow = std::array<double, batchSize>;

/// Draws made for different purposes are independent.
enum class Purpose : std::uint8_t { Search, Pricing, Comparison, Starts, Evaluation, Analysis };

/// Names an endless table of random numbers, by variable and sample. Any part of it can be computed alone
/// (Philox is counter-based), so results do not depend on how threads share the work.
struct Stream {
    std::int64_t seed = 1;
    Purpose purpose = Purpose::Search;
    std::uint32_t iteration = 0;

    /// Another stream, independent of this one and of every other product's.
    [[nodiscard]] Stream ofProduct(int product) const
    {
        constexpr int seedBits = 52; // No seed of a scenario has more.
        return {seed ^ (std::int64_t{product + 1} << seedBits), purpose, iteration};
    }

    /// Fills a table of `batchSize` columns with standard normal scores: a row for each variable.
    void fillNormal(std::int64_t batch, Table& scores) const;
    /// The same, uniform on (-1, 1) and independent of the scores.
    void fillUniform(std::int64_t batch, Table& noise) const;
};

} // namespace stochtrans
