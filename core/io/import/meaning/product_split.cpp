#include "core/io/import/meaning/product_split.h"

#include "core/io/import/words/labels.h"
#include "core/io/tables/delimited.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {
namespace {

/// Whether the column says where or when a row belongs.
bool locatesRows(const ColumnProfile& own)
{
    if (own.holdsDates() || (own.holdsWords() && own.holdsSites()))
        return true;
    return std::ranges::any_of(tableKinds(), [&](const KindDescription& kind) {
        const auto match = roleOfHeading(own.heading, kind.list);
        return match && (match->role == roles::supplier || match->role == roles::consumer ||
                         match->role == roles::period || match->role == roles::linkFrom);
    });
}

} // namespace

std::optional<int> productColumnOf(const Survey& survey, const Clues& clues)
{
    const Grid& grid = survey.grid();
    if (survey.header < 0 || survey.header + 1 == grid.rowCount())
        return std::nullopt;
    std::optional<int> best;
    int highest = 0;
    for (const Grid::Cell& cell : grid.cells(survey.header)) {
        const QString heading = grid.text(survey.header, cell.column);
        const ColumnProfile* own =
            cell.column < std::ssize(survey.columns) ? &survey.columns[cell.column] : nullptr;
        const auto match = roleOfHeading(heading, {&productName, 1});
        const bool isLikely = match && !clues.names().has(heading) &&
                              (own == nullptr || !own->holdsSites() || own->holdsNumbers()) &&
                              std::ranges::any_of(survey.columns, [&](const ColumnProfile& other) {
                                  return &other != own && locatesRows(other);
                              });
        if (const int score = clues.mayHoldProducts(heading, cell.column) ? 3
                              : !isLikely                                 ? 0
                              : match->isFallback                         ? 1
                                                                          : 2;
            score > highest) {
            best = cell.column;
            highest = score;
        }
    }
    return best;
}

ProductSplit::ProductSplit(const Survey& survey, int column)
    : block_(survey.block), header_(survey.header), rows_(1)
{
    const Grid& grid = survey.grid();
    ProductColumn found{column, {}, std::vector(grid.bounds().bottom() + 1, ProductColumn::everyProduct)};
    const QString heading = grid.text(header_, column);
    NameIndex names;
    QHash<QString, std::optional<int>>
        parts; // By the cell as it stands. None for a row that is no product's.
    std::vector<std::optional<int>> partOfRow(grid.rowCount());
    int named = 0;
    for (int row = header_ + 1; row < grid.rowCount(); ++row) {
        const QString cell = grid.rawText(row, column);
        auto part = parts.constFind(cell);
        if (part == parts.cend()) {
            const QString name = unguardedText(grid.text(row, column));
            const bool isOther = name == heading || isTotalsLabel(name);
            if (isOther && name != heading)
                notes << "left out the rows marked " + quotation(name);
            if (!isOther && !name.isEmpty() && !names.has(name)) {
                names.add(name);
                found.names << name;
            }
            part = parts.insert(
                cell, isOther ? std::nullopt
                              : std::optional(name.isEmpty() ? 0 : names.find(name).value_or(0) + 1));
        }
        partOfRow[row] = *part;
        named += *part > 0 ? 1 : 0;
    }
    // A pivot table names each product once, in the first of its rows.
    const bool fillsDown = partOfRow[header_ + 1] > 0 && named == names.size() && parts.contains({});
    if (fillsDown)
        warnings.push_back({"a row without a product is taken for that of the row above. To have such rows "
                            "hold for all products, put them first"});
    rows_.resize(names.size() + 1);
    for (int row = header_ + 1, above = 0; row < grid.rowCount(); ++row)
        if (const std::optional<int> part = partOfRow[row]) {
            above = *part == 0 && fillsDown ? above : *part;
            rows_[above].push_back(row);
            found.ofLine[grid.line(row)] = above - 1;
        }
    products = std::make_shared<const ProductColumn>(std::move(found));
}

Block ProductSplit::withRows(std::span<const int> body) const
{
    std::vector<int> rows(header_ + 1);
    std::iota(rows.begin(), rows.end(), 0);
    rows.insert(rows.end(), body.begin(), body.end());
    Block own = block_;
    own.grid = std::make_shared<const Grid>(block_.grid->part(rows, products->column));
    return own;
}

std::optional<Block> ProductSplit::part(int number) const
{
    const Grid& grid = *block_.grid;
    const auto hasMore = [&](int row) {
        return grid.cells(row).size() > (grid.find(row, products->column) != nullptr ? 1U : 0U);
    };
    return std::ranges::any_of(rows_[number], hasMore) ? std::optional(withRows(rows_[number]))
                                                       : std::nullopt;
}

int ProductSplit::largestPart() const
{
    return static_cast<int>(std::ranges::max_element(rows_, {}, &std::vector<int>::size) - rows_.begin());
}

Block ProductSplit::all() const
{
    std::vector<int> body;
    for (const std::vector<int>& rows : rows_)
        body.insert(body.end(), rows.begin(), rows.end());
    std::ranges::sort(body);
    return withRows(body);
}

} // namespace stochtrans
