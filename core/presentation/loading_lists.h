#pragma once

#include "core/model/assortment.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

// A plan as its dispatchers need it: supplier by supplier.
namespace stochtrans {

struct LoadingList {
    struct Line {
        int consumer = 0;
        int product = 0;
        double quantity = 0;
        double unitCost = 0; ///< `missing` on a closed route.
    };

    int supplier = 0;
    std::vector<Line> lines = {}; ///< By consumer, and then by product.
    double quantity = 0;
    double freight = 0;
};

/// One for each supplier that ships anything, of one product or of all. The routes in `alsoListed` get a line
/// even if they carry nothing; they must be in order.
[[nodiscard]] std::vector<LoadingList> loadingLists(const Assortment& assortment, const Result& total,
                                                    std::optional<int> product = {},
                                                    std::span<const Shipment> alsoListed = {});

/// Its lines, the total of each product if there are several, and its own total.
[[nodiscard]] ReportTable loadingTable(const Assortment& assortment, const LoadingList& list);

/// Those of all suppliers, one below the other.
[[nodiscard]] ReportTable loadingTables(const Assortment& assortment, const Result& total);

} // namespace stochtrans
