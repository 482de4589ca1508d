#include "core/presentation/loading_lists.h"

#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/locations.h"
#include "core/project/plan.h"

#include <algorithm>
#include <map>

namespace stochtrans {

std::vector<LoadingList> loadingLists(const Study& study, std::span<const Shipment> alsoListed)
{
    const Instance& instance = study.instance();
    const Result& total = study.total();
    const std::vector<int> products = instance.numbers(study.part());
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

LoadingTables::LoadingTables(const Study& study) : study_(study), lists_(loadingLists(study))
{
    const bool hasSizes = std::ranges::any_of(study.instance().models(),
                                              [](const ModelPointer& one) { return one->terms().size != 1; });
    bool hasNotes = false;
    for (const LoadingList& list : lists_)
        for (const LoadingList::Line& line : list.lines)
            hasNotes = hasNotes || !noteOn(list.supplier, line).isEmpty();
    columns_ = {shownIf(false, {"Supplier", textStyle}),
                {"Consumer", textStyle},
                shownIf(study.outline().listsProducts, {"Product", textStyle}),
                {"Quantity"},
                shownIf(hasSizes, {"Load"}),
                shownIf(hasLocations(study.outline()), {"Direct km"}),
                {"Unit cost"},
                {"Freight"},
                shownIf(hasNotes, {"Note", textStyle})};
}

QString LoadingTables::noteOn(int supplier, const LoadingList::Line& line) const
{
    const Shipment* own =
        study_.isOwn() ? shipmentOn(study_.own()->shipments[line.product], supplier, line.consumer) : nullptr;
    return keepsLock(study_.instance().model(line.product).product(), supplier, line.consumer, line.quantity)
               ? "Locked"
           : own != nullptr && own->isTyped ? "Typed"
                                            : "";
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
    const Outline& whole = study_.outline();
    ReportRows rows;
    const auto number = [](double value) { return std::isnan(value) ? ReportCell() : value; };
    const auto add = [&](const Row& own) {
        rows.push_back(
            {toQt(whole.suppliers[list.supplier].name), own.whom,
             own.product ? toQt(study_.instance().terms(*own.product).name) : QString("All products"),
             own.quantity, own.load, number(own.kilometres), number(own.unitCost), number(own.freight),
             own.note});
    };

    std::map<int, Row> byProduct;
    Row all;
    for (const LoadingList::Line& line : list.lines) {
        const std::optional<Location>& from = whole.suppliers[list.supplier].location;
        const std::optional<Location>& to = whole.consumers[line.consumer].location;
        const Row own{toQt(whole.consumers[line.consumer].name),
                      line.product,
                      line.quantity,
                      line.quantity * study_.instance().terms(line.product).size,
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
    return tableOfRows(columns_, rowsOf(list));
}

ReportTable LoadingTables::together() const
{
    ReportRows rows;
    for (const LoadingList& list : lists_)
        std::ranges::move(rowsOf(list), std::back_inserter(rows));
    std::vector<ReportColumn> withSupplier = columns_;
    withSupplier.front().isShown = true;
    return tableOfRows(std::move(withSupplier), std::move(rows));
}

// Without the totals, whose size would cost the lines their decimals.
std::vector<CellFormatter> LoadingTables::formatters() const
{
    ReportRows rows;
    for (const LoadingList& list : lists_)
        std::ranges::copy_n(rowsOf(list).begin(), std::ssize(list.lines), std::back_inserter(rows));
    return formattersOf(tableOfRows(columns_, std::move(rows)));
}

} // namespace stochtrans
