#include "core/presentation/loading_lists.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/products.h"
#include "core/solver/products/solve_products.h"

#include "core/scenario/decisions.h"
#include <algorithm>
#include <map>

namespace stochtrans {
namespace {

/// Whether loads count otherwise than units.
bool hasSizes(const Scenario& whole)
{
    return std::ranges::any_of(whole.products, [](const Product& own) { return own.size != 1; });
}

std::vector<ReportColumn> loadingColumns(const Scenario& whole)
{
    std::vector<ReportColumn> columns{{"Consumer", textStyle}, {"Quantity"}, {"Unit cost"}, {"Freight"}};
    if (hasSizes(whole))
        columns.insert(columns.begin() + 2, {"Load"});
    if (!whole.products.empty())
        columns.insert(columns.begin() + 1, {"Product", textStyle});
    return columns;
}

ReportRows loadingRows(const Scenario& whole, const LoadingList& list)
{
    struct Amounts {
        double quantity = 0;
        double load = 0;
        double freight = 0;
    };
    ReportRows rows;
    const auto number = [](double value) { return std::isnan(value) ? ReportCell() : value; };
    const auto add = [&, withLoads = hasSizes(whole)](const QString& whom, std::optional<int> product,
                                                      const Amounts& own, double unitCost) {
        std::vector<ReportCell>& row = rows.emplace_back(1, whom);
        if (!whole.products.empty())
            row.emplace_back(product ? toQt(whole.products[*product].name) : QString("All products"));
        row.emplace_back(own.quantity);
        if (withLoads)
            row.emplace_back(own.load);
        row.insert(row.end(), {number(unitCost), number(own.freight)});
    };

    std::map<int, Amounts> byProduct;
    Amounts all;
    for (const LoadingList::Line& line : list.lines) {
        const Amounts own{line.quantity, line.quantity * sizeOf(whole, line.product),
                          line.quantity * line.unitCost};
        add(toQt(whole.consumers[line.consumer].name), line.product, own, line.unitCost);
        for (Amounts* sum : {&byProduct[line.product], &all})
            *sum = {sum->quantity + own.quantity, sum->load + own.load, sum->freight + own.freight};
    }
    for (const auto& [product, sum] : byProduct)
        if (byProduct.size() > 1)
            add("Total", product, sum, missing);
    add("Total", std::nullopt, all, missing);
    return rows;
}

} // namespace

std::vector<LoadingList> loadingLists(const Assortment& assortment, const Result& total,
                                      std::optional<int> product, std::span<const Shipment> alsoListed)
{
    std::vector<LoadingList> lists;
    for (int i = 0; i < total.plan.rows(); ++i) {
        LoadingList list{i};
        for (int j = 0; j < total.plan.columns(); ++j)
            for (int own = product.value_or(0); own < (product ? *product + 1 : assortment.size()); ++own)
                if (const double quantity = resultOf(total, own).plan(i, j);
                    quantity > 0 || shipmentOn(alsoListed, i, j) != nullptr) {
                    const double cost = assortment.scenario(own).routes.cost(i, j);
                    list.lines.push_back({j, own, quantity, cost == closedRoute ? missing : cost});
                    list.quantity += quantity;
                    list.freight += quantity > 0 ? quantity * list.lines.back().unitCost : 0;
                }
        if (!list.lines.empty())
            lists.push_back(std::move(list));
    }
    return lists;
}

ReportTable loadingTable(const Assortment& assortment, const LoadingList& list)
{
    return tableOfRows(loadingColumns(assortment.whole()), loadingRows(assortment.whole(), list));
}

ReportTable loadingTables(const Assortment& assortment, const Result& total)
{
    const Scenario& whole = assortment.whole();
    ReportRows rows;
    for (const LoadingList& list : loadingLists(assortment, total))
        for (std::vector<ReportCell>& row : loadingRows(whole, list)) {
            row.insert(row.begin(), toQt(whole.suppliers[list.supplier].name));
            rows.push_back(std::move(row));
        }
    std::vector<ReportColumn> columns = loadingColumns(whole);
    columns.insert(columns.begin(), {"Supplier", textStyle});
    return tableOfRows(std::move(columns), std::move(rows));
}

} // namespace stochtrans
