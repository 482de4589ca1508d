#pragma once

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans {

/// A square matrix, as its diagonal and, row by row, the other entries that are not zero.
class SparseMatrix {
public:
    struct Entry {
        int column = 0;
        double value = 0;

        bool operator==(const Entry&) const = default;
    };

    /// Without rows, but with room for this many entries.
    explicit SparseMatrix(std::size_t room);
    explicit SparseMatrix(const Table& table);
    /// The identity, but for the links. No two may be for the same place.
    SparseMatrix(int size, std::span<const Link> links);

    /// Adds an entry off the diagonal, in any order, to the row that is being built. A zero is dropped.
    void add(int column, double value)
    {
        if (value != 0)
            entries_.push_back({column, value});
    }
    void endRow(double diagonal);

    [[nodiscard]] int size() const { return static_cast<int>(diagonal_.size()); }
    [[nodiscard]] std::span<const double> diagonal() const { return diagonal_; }
    /// Without the diagonal, in the order of the columns.
    [[nodiscard]] std::span<const Entry> row(int index) const
    {
        return {entries_.data() + starts_[index], entries_.data() + starts_[index + 1]};
    }
    /// Off the diagonal.
    [[nodiscard]] double at(int index, int column) const;
    /// Of all rows, one after another.
    [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
    [[nodiscard]] bool isDiagonal() const { return entries_.empty(); }
    [[nodiscard]] bool hasNegativeEntry() const;

    /// Divides each column by its diagonal entry.
    void makeUnitDiagonal();
    [[nodiscard]] SparseMatrix transposed() const;
    [[nodiscard]] Table dense() const;

    bool operator==(const SparseMatrix&) const = default;

private:
    std::vector<double> diagonal_;
    std::vector<int> starts_;
    std::vector<Entry> entries_;
};

/// Rows that are tied to one another, directly or through others, and the matrix among them.
struct Cluster {
    std::vector<int> members;
    SparseMatrix matrix; ///< In the order of the members.
};

/// The connected parts of the matrix among some of its rows. Members come in breadth-first order, which keeps
/// neighbours near each other in memory.
[[nodiscard]] std::vector<Cluster> clustersOf(const SparseMatrix& matrix, std::span<const int> rows);
[[nodiscard]] std::vector<Cluster> clustersOf(SparseMatrix matrix);

} // namespace stochtrans
