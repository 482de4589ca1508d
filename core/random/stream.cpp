#include "core/random/stream.h"

#include "core/random/hermite.h"
#include "core/random/special_functions.h"
#include "core/support/vectorized.h"

#include <Random123/philox.h>

#include <algorithm>
#include <array>
#include <bit>

namespace stochtrans {
namespace {

constexpr int wordsPerCounter = 4;
using Words = std::array<std::array<std::uint32_t, batchSize>, wordsPerCounter>;

// The normal quantile on (0, 1/2) as cubics, 32 to each power of two: the exponent and leading bits of a
// probability pick its piece without a branch. The error is below 1e-8.
constexpr int pieceBits = 5;
constexpr int octaves = 32;
constexpr int fractionBits = 52 - pieceBits;
constexpr double leastProbability = 0x1p-33;
constexpr std::uint64_t firstPiece = std::bit_cast<std::uint64_t>(leastProbability) >> fractionBits;
using QuantileTable = std::array<HermiteCubic, octaves << pieceBits>;

QuantileTable makeQuantileTable()
{
    QuantileTable table;
    for (std::uint64_t piece = 0; piece < table.size(); ++piece) {
        const auto from = std::bit_cast<double>((firstPiece + piece) << fractionBits);
        const auto to = std::bit_cast<double>((firstPiece + piece + 1) << fractionBits);
        const double start = math::normalQuantile(from);
        const double end = math::normalQuantile(to);
        table[piece] = {start, (to - from) / math::normalDensity(start), end,
                        (to - from) / math::normalDensity(end)};
    }
    return table;
}

STOCHTRANS_VECTORIZED void randomWords(const Stream& stream, std::uint32_t kind, std::int64_t batch,
                                       int group, Words& words)
{
    const auto seed = static_cast<std::uint64_t>(stream.seed);
    const philox4x32_key_t key{{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32)}};
    const auto first = static_cast<std::uint64_t>(batch) * batchSize;
    const auto low = static_cast<std::uint32_t>(first);
    const auto high = static_cast<std::uint32_t>(first >> 32);
    const auto variables =
        static_cast<std::uint32_t>(group) << 8 | static_cast<std::uint32_t>(stream.purpose) << 1 | kind;
    const std::uint32_t iteration = stream.iteration;
    for (std::uint32_t sample = 0; sample < batchSize; ++sample) {
        const philox4x32_ctr_t counter{{low + sample, high, variables, iteration}};
        const philox4x32_ctr_t block = philox4x32(counter, key);
        for (int word = 0; word < wordsPerCounter; ++word)
            words[word][sample] = block.v[word];
    }
}

STOCHTRANS_VECTORIZED void toNormal(const QuantileTable& table, const std::uint32_t* __restrict words,
                                    double* __restrict scores)
{
    for (int sample = 0; sample < batchSize; ++sample) {
        const std::uint32_t word = words[sample];
        const double probability = (static_cast<std::int32_t>(word >> 1) + 0.5) * 0x1p-32;
        const auto bits = std::bit_cast<std::uint64_t>(probability);
        const double fraction =
            std::bit_cast<double>(bits << (12 + pieceBits) >> 12 | std::bit_cast<std::uint64_t>(1.0)) - 1;
        const double score = table[(bits >> fractionBits) - firstPiece](fraction);
        scores[sample] =
            std::bit_cast<double>(std::bit_cast<std::uint64_t>(score) ^ std::uint64_t{word} << 63);
    }
}

template <typename Convert>
void fill(const Stream& stream, std::uint32_t kind, std::int64_t batch, Table& table, Convert convert)
{
    Words words;
    for (int row = 0; row < table.rows(); ++row) {
        if (row % wordsPerCounter == 0)
            randomWords(stream, kind, batch, row / wordsPerCounter, words);
        convert(words[row % wordsPerCounter].data(), &table(row, 0));
    }
}

} // namespace

void Stream::fillNormal(std::int64_t batch, Table& scores) const
{
    static const QuantileTable table = makeQuantileTable();
    fill(*this, 0, batch, scores,
         [](const std::uint32_t* words, double* row) { toNormal(table, words, row); });
}

void Stream::fillUniform(std::int64_t batch, Table& noise) const
{
    fill(*this, 1, batch, noise, [](const std::uint32_t* words, double* row) {
        std::transform(words, words + batchSize, row,
                       [](std::uint32_t word) { return (word + 0.5) * 0x1p-31 - 1; });
    });
}

} // namespace stochtrans
