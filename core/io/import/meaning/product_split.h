#pragma once

#include "core/io/import/meaning/column_choice.h"
#include "core/io/import/meaning/survey.h"

#include <memory>
#include <optional>
#include <vector>

namespace stochtrans {

/// The column of a block that says which product a row is about. None where its products stand for the sites,
/// as they do in a list that names no others.
[[nodiscard]] std::optional<int> productColumnOf(const Survey& survey, const Clues& clues);

/// A block cut up by product. Each part has the header and lacks the column of products, and so reads like
/// the table of a single product.
class ProductSplit {
public:
    std::shared_ptr<const ProductColumn> products;
    /// What was assumed, as in ImportTable.
    QStringList notes;
    std::vector<ImportMessage> warnings;

    ProductSplit(const Survey& survey, int column);

    /// The first has the rows that name no product, and the others follow the names.
    [[nodiscard]] int partCount() const { return static_cast<int>(rows_.size()); }
    /// None if it has no rows.
    [[nodiscard]] std::optional<Block> part(int number) const;
    [[nodiscard]] int largestPart() const;
    /// The rows of all parts together.
    [[nodiscard]] Block all() const;

private:
    [[nodiscard]] Block withRows(std::span<const int> body) const;

    Block block_;
    int header_;
    std::vector<std::vector<int>> rows_;
};

} // namespace stochtrans
