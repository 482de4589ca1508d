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
    [[nodiscard]] static bool isNeeded(std::span<const ImportTable> tables, const Scenario& base);

    /// With ImportOptions::product, there is that one alone. The log must outlive it. Throws InputError.
    ProductImport(std::span<const ImportTable> tables, const Scenario& base, const ImportOptions& options,
                  ImportLog& log);

    /// As importTable().
    void read(const ImportTable& table, const ImportOptions& options, bool isSupplemented);
    /// Says that a product has no stock or no demand where no table gave it any. Then come the scenarios, for
    /// whatever else an import settles at its end.
    [[nodiscard]] std::span<Scenario> completed();
    /// All as one scenario, which has no products if there is only one.
    [[nodiscard]] Scenario joined();

private:
    void listProducts(std::span<const ImportTable> tables, const ImportOptions& options);
    /// What a table has for a product, or for none, in the order in which to read it.
    [[nodiscard]] static std::vector<const ImportTable*> partsFor(const ImportTable& table,
                                                                  std::optional<int> part);
    /// For each product, its place among the names of the table.
    [[nodiscard]] std::vector<std::optional<int>> placesIn(const ImportTable& table) const;
    void readParts(const ImportTable& table, std::optional<int> place, ImportOptions options,
                   bool isSupplemented, Scenario& scenario);
    template <typename Row>
    void readSites(const ImportTable& table, const ImportOptions& options, bool isSupplemented,
                   std::vector<Row> Scenario::*rows, const Row& unlisted);
    void readHistory(const ImportTable& table, const ImportOptions& options);
    void warnOfEmptyProducts();

    ImportLog& log_;
    bool isOnlyOne_;
    bool isVerbatim_;
    Scenario shared_;               ///< The sites, the settings, the limits and the tables that hold for all.
    std::vector<Product> products_; ///< Only their names, sizes and packs.
    std::vector<Scenario> singles_;
};

} // namespace stochtrans
