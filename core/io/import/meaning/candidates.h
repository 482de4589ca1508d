#pragma once

#include "core/io/import/meaning/evidence.h"
#include "core/io/import/meaning/tableau.h"

#include <variant>

namespace stochtrans {

/// A table that a block may hold. A tableau holds three.
struct Candidate {
    Block block;
    TableKind kind = TableKind::Suppliers;
    std::variant<ImportTable, MatrixFrame, Amounts> reading;
    Evidence evidence = Evidence::Plain;
    QStringList names = {}; ///< Of the suppliers or the consumers, in such a table.

    /// Null unless it is read in that way.
    [[nodiscard]] const ImportTable* list() const { return std::get_if<ImportTable>(&reading); }
    [[nodiscard]] const MatrixFrame* frame() const { return std::get_if<MatrixFrame>(&reading); }
    [[nodiscard]] const Amounts* amounts() const { return std::get_if<Amounts>(&reading); }
    [[nodiscard]] bool isMargin() const { return amounts() != nullptr; }
    /// Whether it is a list that has only the stock on hand, and so need not name every consumer.
    [[nodiscard]] bool listsOnlyStockOnHand() const
    {
        return list() != nullptr && list()->listsOnlyStockOnHand();
    }
};

[[nodiscard]] inline TableKind sitesWith(Margin margin)
{
    return margin == Margin::Stock ? TableKind::Suppliers : TableKind::Consumers;
}

[[nodiscard]] Candidate ofList(const Block& block, ImportTable table, Evidence evidence);

/// What a block holds, by its titles, its headings and its contents. Empty if it has no use.
/// With a kind, the block as such a table, if it can be one. With `anyhow` there is then a result even if it
/// lacks a column, so that its reader can say which. Margins follow a matrix.
[[nodiscard]] std::vector<Candidate> candidatesOf(const Survey& survey, Clues& clues,
                                                  std::optional<TableKind> kind, bool anyhow);

/// Whether most names on one side of a matrix are known suppliers, and most on the other known consumers.
[[nodiscard]] bool fitsNames(const MatrixFrame& frame, const KnownNames& known);

} // namespace stochtrans
