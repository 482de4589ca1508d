#pragma once

#include "core/io/import/meaning/evidence.h"
#include "core/io/import/meaning/tableau.h"

#include <variant>

namespace stochtrans {

/// A table that a block may hold. A tableau holds three.
struct Candidate {
    TableKind kind = TableKind::Suppliers;
    std::variant<ImportTable, MatrixFrame, Amounts> reading;
    Evidence evidence = Evidence::Plain;
    QStringList names = {}; ///< Of the suppliers or the consumers, in such a table.

    [[nodiscard]] bool isMargin() const { return std::holds_alternative<Amounts>(reading); }
};

[[nodiscard]] Candidate ofList(ImportTable table, Evidence evidence);

/// What a block holds, by its titles, its headings and its contents. Empty if it has no use.
[[nodiscard]] std::vector<Candidate> candidatesOf(const Survey& survey, Clues& clues);

/// The block as a table of the given kind, if it can be one. With `anyhow` there is a result even if it lacks
/// a column, so that its reader can say which. Margins follow a matrix.
[[nodiscard]] std::vector<Candidate> candidatesAs(const Survey& survey, TableKind kind, Clues& clues,
                                                  bool anyhow);

/// Whether most names on one side of a matrix are known suppliers, and most on the other known consumers.
[[nodiscard]] bool fitsNames(const MatrixFrame& frame, const KnownNames& known);

} // namespace stochtrans
