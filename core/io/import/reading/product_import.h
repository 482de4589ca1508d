#pragma once

#include "core/io/import/reading/table_importers.h"

#include <span>
#include <vector>

namespace stochtrans {

/// An import of several products. Each is a scenario of its own meanwhile, and gets its own rows of a table
/// with a column of products, and all of any other. Their sites and periods are kept the same.
class ProductImport {
public:
    /// Whether the tables or the scenario have any.
    [[nodiscard]] static bool isNeeded(std::span<const ImportTable> tables, const Project& base);

    /// With ImportOptions::product, the tables are read for that one alone, and any others of the scenario
    /// stay. The tables and the log must outlive it. Throws InputError.
    ProductImport(std::span<const ImportTable> tables, const Project& base, const ImportOptions& options,
                  ImportLog& log);

    /// As importTable().
    void read(const ImportTable& table, const ImportOptions& options, bool isSupplemented);
    /// Says that a product has no stock or no demand where no table gave it any. Then come the scenarios, for
    /// whatever else an import settles at its end.
    [[nodiscard]] std::span<Project> completed();
    /// All as one scenario, which has no products if there is only one.
    [[nodiscard]] Project joined();

private:
    void listProducts(const Project& base);
    /// Narrows the list to the product of the options, beside those that the scenario has.
    void keepWantedProduct(const Project& base);
    [[nodiscard]] bool isWanted(int product) const { return !wanted_ || product == *wanted_; }
    /// What a table has for a product, or for none, in the order in which to read it.
    [[nodiscard]] static std::vector<const ImportTable*> partsFor(const ImportTable& table,
                                                                  std::optional<int> part);
    /// For each product, its place among the names of the table.
    [[nodiscard]] std::vector<std::optional<int>> placesIn(const ImportTable& table) const;
    void readParts(const ImportTable& table, std::optional<int> place, ImportOptions options,
                   bool isSupplemented, Project& project);
    template <typename Row>
    void readSites(const ImportTable& table, const ImportOptions& options, bool isSupplemented,
                   std::vector<Row> Project::*rows, const Row& unlisted);
    void readHistory(const ImportTable& table, const ImportOptions& options);
    void warnOfEmptyProducts();
    void tellWhatEachProductGets(const ImportTable& table);
    void readPenaltiesOfProducts();

    ImportLog& log_;
    std::span<const ImportTable> tables_;
    ImportOptions options_;
    std::optional<int> wanted_;
    bool isOnlyOne_; ///< Whether the result is to be the wanted product alone.
    bool isVerbatim_;
    Project shared_;                ///< The sites, the settings, the limits and the tables that hold for all.
    std::vector<Product> products_; ///< Only their names, sizes and packs.
    std::vector<Project> singles_;
};

} // namespace stochtrans
