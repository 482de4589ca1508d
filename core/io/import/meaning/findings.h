#pragma once

#include "core/io/import/import_source.h"
#include "core/io/import/meaning/candidates.h"
#include "core/io/import/meaning/choices.h"
#include "core/io/import/meaning/product_split.h"
#include "core/project/project.h"

namespace stochtrans {

/// On whose word a block is taken for a table. A later one overrules an earlier.
enum class Authority {
    Spare, ///< It stands in a file that was given for another table.
    Found,
    Remembered,
    Told,   ///< Its file was given for this table.
    Chosen, ///< And so was its range.
};

/// A candidate, and where it was found.
struct Finding {
    Candidate candidate;
    const ImportSource* source = nullptr;
    Block block;
    Authority authority = Authority::Found;
    std::vector<ColumnChoice> followed = {};
    /// For a block with a column of products. The candidate is then that of its largest part, with the names
    /// of all.
    std::shared_ptr<const ProductSplit> split = {};
    /// What each part of it holds, where ImportTable::parts has one.
    std::vector<std::optional<std::pair<Block, Candidate>>> parts = {};

    /// The cells that it would be read from.
    [[nodiscard]] QRect range() const;
    /// Whether it is a list that has only the stock on hand, and so need not name every consumer.
    [[nodiscard]] bool listsOnlyStockOnHand() const;
};

struct SheetBlocks {
    const ImportSource* source = nullptr;
    GridPointer sheet;
    std::vector<QRect> blocks;
};

struct BlockFindings {
    std::vector<Finding> findings;
    std::vector<SheetBlocks> sheets;
    KnownNames names;
};

/// Every table that the sources may hold. The names of suppliers and consumers tell the other tables, so the
/// blocks are gone through again for as long as more names turn up.
[[nodiscard]] BlockFindings findTables(std::span<const ImportSource> sources, const Project& base,
                                       const Choices& choices);

/// The consumers that a table of costs names, each once.
[[nodiscard]] QStringList consumersIn(const Finding& costs, const NameIndex& suppliers);

template <typename Row>
[[nodiscard]] QStringList namesOf(const std::vector<Row>& rows)
{
    QStringList names;
    for (const Row& row : rows)
        names << QString::fromStdString(row.name);
    return names;
}

} // namespace stochtrans
