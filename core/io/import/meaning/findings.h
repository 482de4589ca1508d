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
struct Finding : Candidate {
    std::vector<ColumnChoice> followed;
    const ImportSource* source = nullptr;
    Authority authority = Authority::Found;
    /// For a block with a column of products. The candidate is then that of its largest part, with the names
    /// of all.
    std::shared_ptr<const ProductSplit> split = {};
    /// What each part of it holds, where ImportTable::parts has one.
    std::vector<std::optional<Candidate>> parts = {};

    /// The cells that it would be read from.
    [[nodiscard]] QRect range() const;
    /// The kind of table as which its block is read. A margin comes with the costs.
    [[nodiscard]] TableKind readAs() const { return isMargin() ? TableKind::Costs : kind; }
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

/// The choices that led to the tables in use, as notes to remember. It logs those that were recalled, and as
/// an error any column that the user named in vain.
[[nodiscard]] std::vector<std::string> followedChoices(const Choices& choices,
                                                       std::span<const SheetBlocks> sheets,
                                                       std::span<const Finding* const> used, ImportLog& log);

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
