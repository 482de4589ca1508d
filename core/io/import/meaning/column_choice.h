#pragma once

#include "core/io/import/words/name_index.h"
#include "core/io/import/words/table_kind.h"

#include <QString>

#include <optional>
#include <vector>

namespace stochtrans {

/// The user's word on what a column holds.
struct ColumnChoice {
    QString heading;                    ///< Or the column's letters.
    QString meaning;                    ///< The key or any heading of a role, or "ignore".
    std::optional<TableKind> kind = {}; ///< None for any table that has such a role.

    bool operator==(const ColumnChoice&) const = default;
};

/// The role that a meaning names in a kind of table.
[[nodiscard]] std::optional<std::string_view> roleOfMeaning(const QString& meaning, TableKind kind);

/// Whether two choices give different columns a role that only one can have.
[[nodiscard]] bool compete(const ColumnChoice& first, const ColumnChoice& second);

/// What is known from outside a block.
class Clues {
public:
    /// Of several choices for a column, the last holds. The first two arguments must outlive the clues.
    Clues(const KnownNames& names, std::span<const ColumnChoice> choices, QStringList headings)
        : names_(names), choices_(choices), headings_(std::move(headings))
    {
    }

    [[nodiscard]] const KnownNames& names() const { return names_; }
    /// The role that the user gave a heading, or else the column, if it has a letter.
    std::optional<std::string_view> chosenRole(TableKind kind, const QString& heading,
                                               std::optional<int> column);
    /// Whether any choice, for whatever table, takes that column for the products.
    [[nodiscard]] bool mayHoldProducts(const QString& heading, int column) const;
    /// The choices that chosenRole() has followed, each with its kind, and by its heading if it has one.
    [[nodiscard]] const std::vector<ColumnChoice>& followed() const { return followed_; }

private:
    const KnownNames& names_;
    std::span<const ColumnChoice> choices_;
    QStringList headings_; ///< Of the block. One such as "D" is no letter of a column.
    std::vector<ColumnChoice> followed_;
};

} // namespace stochtrans
