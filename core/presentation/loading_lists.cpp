#include "core/presentation/loading_lists.h"

#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/locations.h"
#include "core/project/plan.h"
#include "core/solver/products/solve_products.h"

#include <algorithm>
#include <map>

namespace stochtrans {

std::vector<LoadingList> loadingLists(const Instance& instance, const Result& total,
                                      std::optional<int> product, std::span<const Shipment> alsoListed)
{
    const std::vector<int> products = instance.numbers(product);
    std::vector<LoadingList> lists;
    for (int i = 0; i < total.plan.rows(); ++i) {
        LoadingList list{i};
        for (int j = 0; j < total.plan.columns(); ++j)
            for (const int own : products)
                if (const double quantity = total.products[own].plan(i, j);
                    quantity > 0 || shipmentOn(alsoListed, i, j) != nullptr) {
                    const double cost = listedCost(instance.model(own).product(), i, j);
                    list.lines.push_back({j, own, quantity, cost == closedRoute ? missing : cost});
                    list.quantity += quantity;
                    list.freight += quantity > 0 ? quantity * list.lines.back().unitCost : 0;
                }
        if (!list.lines.empty())
            lists.push_back(std::move(list));
    }
    return lists;
}

LoadingTables::LoadingTables(const Instance& instance, const Result& total, const OwnPlan* own)
    : instance_(instance), own_(own), lists_(loadingLists(instance, total)),
      hasSizes_(std::ranges::any_of(instance.models(),
                                    [](const ModelPointer& one) { return one->terms().size != 1; })),
      hasLocations_(hasLocations(instance.outline()))
{
    for (const LoadingList& list : lists_)
        for (const LoadingList::Line& line : list.lines)
            hasNotes_ = hasNotes_ || !noteOn(list.supplier, line).isEmpty();
}

QString LoadingTables::noteOn(int supplier, const LoadingList::Line& line) const
{
    const Shipment* own =
        own_ == nullptr ? nullptr : shipmentOn(own_->shipments[line.product], supplier, line.consumer);
    return keepsLock(instance_.model(line.product).product(), supplier, line.consumer, line.quantity)
               ? "Locked"
           : own != nullptr && own->isTyped ? "Typed"
                                            : "";
}

std::vector<ReportColumn> LoadingTables::columns() const
{
    std::vector<ReportColumn> columns{{"Consumer", textStyle}};
    if (instance_.outline().listsProducts)
        columns.push_back({"Product", textStyle});
    columns.push_back({"Quantity"});
    if (hasSizes_)
        columns.push_back({"Load"});
    if (hasLocations_)
        columns.push_back({"Direct km"});
    columns.insert(columns.end(), {{"Unit cost"}, {"Freight"}});
    if (hasNotes_)
        columns.push_back({"Note", textStyle});
    return columns;
}

ReportRows LoadingTables::rowsOf(const LoadingList& list) const
{
    struct Row {
        QString whom = "Total";
        std::optional<int> product = {};
        double quantity = 0;
        double load = 0;
        double freight = 0;
        double unitCost = missing;
        double kilometres = missing;
        QString note = {};
    };
    const Outline& whole = instance_.outline();
    ReportRows rows;
    const auto number = [](double value) { return std::isnan(value) ? ReportCell() : value; };
    const auto add = [&](const Row& own) {
        std::vector<ReportCell>& cells = rows.emplace_back(1, own.whom);
        if (instance_.outline().listsProducts)
            cells.emplace_back(own.product ? toQt(instance_.terms(*own.product).name)
                                           : QString("All products"));
        cells.emplace_back(own.quantity);
        if (hasSizes_)
            cells.emplace_back(own.load);
        if (hasLocations_)
            cells.push_back(number(own.kilometres));
        cells.insert(cells.end(), {number(own.unitCost), number(own.freight)});
        if (hasNotes_)
            cells.emplace_back(own.note);
    };

    std::map<int, Row> byProduct;
    Row all;
    for (const LoadingList::Line& line : list.lines) {
        const std::optional<Location>& from = whole.suppliers[list.supplier].location;
        const std::optional<Location>& to = whole.consumers[line.consumer].location;
        const Row own{toQt(whole.consumers[line.consumer].name),
                      line.product,
                      line.quantity,
                      line.quantity * instance_.terms(line.product).size,
                      line.quantity * line.unitCost,
                      line.unitCost,
                      from && to ? std::round(kilometresBetween(*from, *to)) : missing,
                      noteOn(list.supplier, line)};
        add(own);
        byProduct[line.product].product = line.product;
        for (Row* sum : {&byProduct[line.product], &all}) {
            sum->quantity += own.quantity;
            sum->load += own.load;
            sum->freight += own.freight;
        }
    }
    for (const auto& entry : byProduct)
        if (byProduct.size() > 1)
            add(entry.second);
    add(all);
    return rows;
}

ReportTable LoadingTables::of(const LoadingList& list) const
{
    return tableOfRows(columns(), rowsOf(list));
}

ReportTable LoadingTables::together() const
{
    ReportRows rows;
    for (const LoadingList& list : lists_)
        for (std::vector<ReportCell>& row : rowsOf(list)) {
            row.insert(row.begin(), toQt(instance_.outline().suppliers[list.supplier].name));
            rows.push_back(std::move(row));
        }
    std::vector<ReportColumn> all = columns();
    all.insert(all.begin(), {"Supplier", textStyle});
    return tableOfRows(std::move(all), std::move(rows));
}

// Without the totals, whose size would cost the lines their decimals.
std::vector<CellFormatter> LoadingTables::formatters() const
{
    ReportRows rows;
    for (const LoadingList& list : lists_)
        std::ranges::copy_n(rowsOf(list).begin(), std::ssize(list.lines), std::back_inserter(rows));
    return formattersOf(tableOfRows(columns(), std::move(rows)));
}

} // namespace stochtrans
