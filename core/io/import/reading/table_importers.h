#pragma once

// The third stage of an import. Each reads one kind of table, and logs faults through the reader.

#include "core/io/import/reading/table_reader.h"
#include "core/project/project.h"

#include <functional>
#include <numeric>
#include <optional>
#include <vector>

namespace stochtrans {

/// The one that is named, or else all.
[[nodiscard]] inline std::vector<int> productsMeant(const Project& project, std::optional<int> product)
{
    std::vector<int> products(product ? 1 : project.products.size());
    std::iota(products.begin(), products.end(), product.value_or(0));
    return products;
}

/// What a product has at a site, while the sites are still being listed.
template <typename Row>
struct NamedRow : Row {
    std::string name = {};
    std::optional<int> origin = {}; ///< Among the sites that the project has.
};

// Rows of which no table has said anything yet. The need waits for its history.
[[nodiscard]] inline Supply unreadSupply()
{
    return {.stock = missing, .shipAll = false};
}
[[nodiscard]] Need unreadNeed();

[[nodiscard]] inline bool lacksDemand(const Need& need)
{
    return need.demand.type == DemandType::History && need.demand.values.empty();
}

// A name that the rows had keeps whatever the table has no column for.

void importSuppliers(TableReader& reader, std::vector<NamedRow<Supply>>& rows, bool meetsDemand,
                     bool mayLackStock);
/// A new consumer's penalty is `missing` if the table has none.
void importConsumers(TableReader& reader, std::vector<NamedRow<Need>>& rows);
/// The supplies and needs of a new product are left empty.
void importProducts(TableReader& reader, std::vector<ProductInput>& products);

void importSettings(TableReader& reader, Project& project);
void importLimits(TableReader& reader, const Outline& outline, std::vector<Limit>& limits);

// These are for one product, or else for all.

void importOutcomes(TableReader& reader, Project& project, std::optional<int> product);
/// Dates of events, without any sales. They are added to those of the history.
void importEvents(TableReader& reader, Project& project, std::optional<int> product);
/// A list of From, To and Share. It replaces the links of each kind of gap that it has a row for.
void importLinks(TableReader& reader, Project& project, std::optional<int> product);
/// Costs, or any other table of routes or of consumers by consumers.
void importField(TableReader& reader, Project& project, std::optional<int> product);

/// The product that a line of a history is about. None for one that is left out; ProductColumn::everyProduct
/// for one that names none.
using ProductOfLine = std::function<std::optional<int>(int)>;

/// With a column of products, one that seldom sells gets the periods, and the days without a sale, that all
/// of them show together. Without one, every line is about the first.
void importHistory(TableReader& reader, Project& project, std::optional<int> product,
                   const ProductOfLine& productOf);

/// These take every row of our own workbook as it was saved, with whatever it lacked.
void importOwnLimits(TableReader& reader, const Outline& outline, std::vector<Limit>& limits);
void importOwnLinks(TableReader& reader, Project& project, std::optional<int> product);
void importOwnHistory(TableReader& reader, Project& project, std::optional<int> product,
                      const ProductOfLine& productOf);

/// As editMatrix(), except that a change for all also holds where a product's own table differed. `change` is
/// told whose table it has.
void overwriteMatrix(Project& project, std::optional<int> product, const TableField& field,
                     const std::function<void(Matrix&, std::optional<int>)>& change);

/// Reads the distribution that a row names or implies. In a merge or a margin, a row that has only some of
/// the parameters changes those, and the demand keeps its family.
void readDemand(TableReader& reader, int row, Demand& demand);

/// Reads the penalties of a row, or derives those that it lacks from its prices.
void readPenalties(TableReader& reader, int row, Need& need);
[[nodiscard]] bool bringsPenalties(const ImportTable& table);
/// Those in a table of products hold at each consumer that has none, or with `overwrites` at all. With
/// `only`, other products stay as they are.
void importProductPenalties(TableReader& reader, Project& project, std::optional<int> only, bool overwrites);
/// Gives the options' penalties to each consumer that has none. Certain demand without any is to be met.
/// Returns whether some are still needed, which is then logged as one error.
bool settlePenalties(Project& project, const ImportOptions& options, bool werePenaltiesRead, ImportLog& log);

} // namespace stochtrans
