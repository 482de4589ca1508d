#include "core/model/lcp/dense_matrix.h"

#include "core/support/vectorized.h"

#include <algorithm>
#include <utility>

namespace stochtrans {

LcpData::LcpData(const SparseMatrix& transposed, std::vector<double> unitPenalties)
    : size(transposed.size()), blocks(blocksFor(size)), columns(static_cast<std::size_t>(size) * blocks),
      penalties(std::move(unitPenalties))
{
    for (int j = 0; j < size; ++j) {
        Lanes* const own = &columns[static_cast<std::size_t>(j) * blocks];
        inverseDiagonal.push_back(1 / (entry(own, j) = transposed.diagonal()[j]));
        for (const SparseMatrix::Entry& link : transposed.row(j))
            entry(own, link.column) = link.value;
    }
}

STOCHTRANS_VECTORIZED void LcpData::cover(std::span<const int> consumers, std::span<const double> amounts,
                                          Lanes* coverage) const
{
    // A large matrix lies outside the cache, and several columns arrive from there as fast as one.
    constexpr std::size_t together = 8;
    std::fill_n(coverage, blocks, Lanes{});
    std::size_t next = 0;
    for (; next + together <= consumers.size(); next += together) {
        std::array<const Lanes*, together> sources{};
        for (std::size_t k = 0; k < together; ++k)
            sources[k] = column(consumers[next + k]);
        for (int block = 0; block < blocks; ++block) {
            Lanes sum = coverage[block];
            for (std::size_t k = 0; k < together; ++k)
                addMultiple(&sum, sources[k] + block, amounts[next + k], 1);
            coverage[block] = sum;
        }
    }
    for (; next < consumers.size(); ++next)
        addMultiple(coverage, column(consumers[next]), amounts[next], blocks);
}

} // namespace stochtrans
