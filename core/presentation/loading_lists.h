#pragma once

#include "core/presentation/figures.h"
#include "core/study/study.h"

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
[[nodiscard]] std::vector<LoadingList> loadingLists(const Study& study,
                                                    std::span<const Shipment> alsoListed = {});

/// The lists of a plan for all products, as tables with the same columns. A column that no list needs is left
/// out.
class LoadingTables {
public:
    /// The study must outlive it.
    explicit LoadingTables(const Study& study);

    [[nodiscard]] const std::vector<LoadingList>& lists() const { return lists_; }
    /// Its lines, the total of each product if there are several, and its own total.
    [[nodiscard]] ReportTable of(const LoadingList& list) const;
    /// Those of all suppliers, one below the other.
    [[nodiscard]] ReportTable together() const;
    /// One for each column, so that every list has the same decimals.
    [[nodiscard]] std::vector<CellFormatter> formatters() const;

private:
    [[nodiscard]] QString noteOn(int supplier, const LoadingList::Line& line) const;

    [[nodiscard]] ReportRows rowsOf(const LoadingList& list) const;

    const Study& study_;
    std::vector<LoadingList> lists_;
    std::vector<ReportColumn> columns_;
};

} // namespace stochtrans
