#include "core/support/sparse_matrix.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {
namespace {

void sortByColumn(std::span<SparseMatrix::Entry> row)
{
    if (!std::ranges::is_sorted(row, {}, &SparseMatrix::Entry::column))
        std::ranges::sort(row, {}, &SparseMatrix::Entry::column);
}

} // namespace

SparseMatrix::SparseMatrix(std::size_t room) : starts_(1)
{
    entries_.reserve(room);
}

SparseMatrix::SparseMatrix(const Table& table)
    : SparseMatrix(table.values().size() - std::ranges::count(table.values(), 0))
{
    for (int index = 0; index < table.rows(); ++index) {
        for (int column = 0; column < table.columns(); ++column)
            add(column, column == index ? 0 : table(index, column));
        endRow(table(index, index));
    }
}

SparseMatrix::SparseMatrix(int size, std::span<const Link> links) : diagonal_(size, 1.0), starts_(size + 1)
{
    const auto isEntry = [](const Link& link) { return link.row != link.column && link.value != 0; };
    for (const Link& link : links)
        starts_[link.row + 1] += isEntry(link) ? 1 : 0;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(starts_.back());
    std::vector<int> next = starts_;
    for (const Link& link : links)
        if (isEntry(link))
            entries_[next[link.row]++] = {link.column, link.value};
        else if (link.row == link.column)
            diagonal_[link.row] = link.value;
    for (int index = 0; index < size; ++index)
        sortByColumn(std::span(entries_).subspan(starts_[index], row(index).size()));
}

void SparseMatrix::endRow(double diagonal)
{
    sortByColumn(std::span(entries_).subspan(starts_.back()));
    starts_.push_back(static_cast<int>(entries_.size()));
    diagonal_.push_back(diagonal);
}

double SparseMatrix::at(int index, int column) const
{
    const std::span<const Entry> own = row(index);
    const auto found = std::ranges::lower_bound(own, column, {}, &Entry::column);
    return found != own.end() && found->column == column ? found->value : 0;
}

bool SparseMatrix::hasNegativeEntry() const
{
    return std::ranges::any_of(entries_, [](const Entry& entry) { return entry.value < 0; });
}

SparseMatrix SparseMatrix::transposed() const
{
    SparseMatrix result = *this;
    std::ranges::fill(result.starts_, 0);
    for (const Entry& entry : entries_)
        ++result.starts_[entry.column + 1];
    std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
    std::vector<int> next = result.starts_;
    for (int index = 0; index < size(); ++index)
        for (const Entry& entry : row(index))
            result.entries_[next[entry.column]++] = {index, entry.value};
    return result;
}

void SparseMatrix::makeUnitDiagonal()
{
    for (Entry& entry : entries_)
        entry.value /= diagonal_[entry.column];
    std::ranges::fill(diagonal_, 1);
}

Table SparseMatrix::dense() const
{
    Table table(size(), size());
    for (int index = 0; index < size(); ++index) {
        table(index, index) = diagonal_[index];
        for (const Entry& entry : row(index))
            table(index, entry.column) = entry.value;
    }
    return table;
}

std::vector<Cluster> clustersOf(const SparseMatrix& matrix, std::span<const int> rows)
{
    constexpr int outside = -2;
    constexpr int unreached = -1;
    const SparseMatrix transposed = matrix.transposed();
    std::vector<int> positions(matrix.size(), outside);
    for (const int row : rows)
        positions[row] = unreached;

    std::vector<Cluster> clusters;
    for (const int root : rows) {
        if (positions[root] != unreached)
            continue;
        std::vector<int> members{root};
        positions[root] = 0;
        SparseMatrix among(0);
        for (int next = 0; next < std::ssize(members); ++next) {
            const int row = members[next];
            for (const SparseMatrix* ties : {&matrix, &transposed})
                for (const SparseMatrix::Entry& entry : ties->row(row))
                    if (positions[entry.column] == unreached) {
                        positions[entry.column] = static_cast<int>(members.size());
                        members.push_back(entry.column);
                    }
            for (const SparseMatrix::Entry& entry : matrix.row(row))
                if (positions[entry.column] != outside)
                    among.add(positions[entry.column], entry.value);
            among.endRow(matrix.diagonal()[row]);
        }
        clusters.push_back({std::move(members), std::move(among)});
    }
    return clusters;
}

std::vector<Cluster> clustersOf(SparseMatrix matrix)
{
    std::vector<int> all(matrix.size());
    std::iota(all.begin(), all.end(), 0);
    if (all.empty() || matrix.row(0).size() + 1 < all.size())
        return clustersOf(matrix, all);
    // The first row ties them all, as in a full matrix, which would take long to copy.
    std::vector<Cluster> whole;
    whole.push_back({std::move(all), std::move(matrix)});
    return whole;
}

} // namespace stochtrans
