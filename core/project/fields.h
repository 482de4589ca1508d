#pragma once

// Each field of a supplier, a consumer or a route is one entry here. The scenario file, validation, import,
// export, comparison, the window's tables and undo all read these lists, in this order.

#include "core/project/field_types.h"
#include "core/project/plan.h"

#include <algorithm>
#include <array>
#include <span>

namespace stochtrans::fields {

constexpr bool meetsDemand(const Outline& outline)
{
    return outline.meetDemand;
}

inline constexpr auto ofSuppliers = std::to_array<RowField<Supply>>({
    {.key = "stock",
     .label = "Stock",
     .help = "The quantity on hand (a in the paper).",
     .member = &Supply::stock,
     .range = Range::NotNegative,
     .isRequired = true,
     .headings = {"stocks,supply,inventory,on hand,stock on hand,qty on hand,quantity on hand,"
                  "available stock,current stock,stock level,запас,запасы,bestand",
                  "capacity,available,quantity,qty,units,available quantity,available qty"}},
    {.key = "ship_all",
     .label = "Ship all",
     .help = "Yes: all its stock must leave, as in the paper. No: it may keep some.",
     .member = &Supply::shipAll,
     .headings = {"shipall,must ship,must ship all,ship all stock"},
     .isUnused = meetsDemand},
    {.key = "holding_cost",
     .label = "Holding cost",
     .help = "The cost of each unit that is kept.",
     .member = &Supply::holdingCost,
     .headings = {"holding,storage cost,carrying cost"},
     .isIdle = mustShipAll},
});

/// Beside its demand, whose parameters each family of distributions describes.
inline constexpr auto ofConsumers = std::to_array<RowField<Need>>({
    {.key = "shortage_penalty",
     .label = "Shortage penalty",
     .help = "The cost of covering one missing unit: a rush order or a lost sale (p+ in the paper).",
     .member = &Need::shortagePenalty,
     .range = Range::NotNegative,
     .isRequired = true,
     .headings = {"shortage,shortage cost,shortfall cost,shortfall penalty,stockout cost,stockout penalty,"
                  "underage cost,штраф дефицит"},
     .isUnused = meetsDemand},
    {.key = "surplus_penalty",
     .label = "Surplus penalty",
     .help = "The cost of clearing one unit too many; negative for a salvage value (p- in the paper).",
     .member = &Need::surplusPenalty,
     .isRequired = true,
     .headings = {"surplus,surplus cost,excess penalty,overstock penalty,штраф избыток"},
     .isUnused = meetsDemand},
    {.key = "service_level",
     .label = "Service level",
     .help = "The least chance of no shortage, such as 95%. Empty for none.",
     .member = &Need::serviceLevel,
     .range = Range::Probability,
     .headings = {"service"},
     .measure = Measure::Share,
     .isUnused = meetsDemand},
    {.key = "on_hand",
     .label = "On hand",
     .help = "Stock that is there already, or on its way. It meets demand first.",
     .member = &Need::onHand,
     .range = Range::NotNegative,
     .headings =
         {"onhand,stock on hand,qty on hand,quantity on hand,on hand quantity,on hand stock,in stock,soh,"
          "current stock,opening stock,current inventory,opening inventory,остаток",
          "stock,inventory,bestand"},
     .since = 2,
     .isRare = true},
});

/// Beside its rows and its tables.
inline constexpr auto ofProducts = std::to_array<RowField<ProductInput>>({
    {.key = "size",
     .label = "Size",
     .help = "The load of one unit, such as its weight or its pallet space. Limits count in it.",
     .member = &ProductInput::size,
     .range = Range::Factor,
     .headings = {"load,weight,volume,space,pallets,gewicht"},
     .since = 2},
    {.key = "pack",
     .label = "Pack",
     .help = "Every shipment is a multiple of it. Empty for the rule of the whole scenario.",
     .member = &ProductInput::pack,
     .range = Range::Factor,
     .headings = {"pack size,case pack,case size,multiple,order multiple,lot size,gebinde"},
     .since = 2},
    {.key = "ship_unsold",
     .label = "Ship where unsold",
     .help = "Yes: it may go to consumers where it has never sold.",
     .member = &ProductInput::shipsUnsold,
     .since = 3,
     .isRare = true},
});

inline constexpr auto tables = std::to_array<TableField>({
    {.section = Section::Routes,
     .key = "cost",
     .label = "Cost",
     .help = "The mean cost of sending one unit. An empty cell closes the route.",
     .member = &Tables::cost,
     .blank = closedRoute,
     .headings = {"costs,mean cost,freight,freight cost,freight rate,shipping cost,transport cost,"
                  "route cost,price,rate,стоимость,тариф,kosten"}},
    {.section = Section::Routes,
     .key = "cost_sd",
     .label = "Cost spread",
     .help =
         "How much the unit cost varies around its mean. It adds risk, but leaves the best plan as it is.",
     .member = &Tables::costSd,
     .range = Range::NotNegative,
     .headings = {"spread,sd,std,std dev,stdev,standard deviation,cost sd,cost std,cost std dev,cost stdev,"
                  "cost standard deviation"},
     .measure = Measure::Spread},
    {.section = Section::Routes,
     .key = "capacity",
     .label = "Capacity",
     .help = "The most that the route carries. An empty cell means no limit.",
     .member = &Tables::capacity,
     .range = Range::NotNegative,
     .blank = unlimited,
     .headings = {"route capacity,limit,max,maximum"}},
    {.section = Section::Routes,
     .key = "yield",
     .label = "Yield",
     .help =
         "Units delivered for each unit sent: below 1 for losses on the way, or the seats of an aircraft.",
     .member = &Tables::yield,
     .range = Range::Factor,
     .blank = 1,
     .headings = {"route yield"},
     .measure = Measure::Share},
    {.section = Section::Routes,
     .key = "minimum",
     .label = "Minimum",
     .help = "The least that the route must carry.",
     .member = &Tables::minimum,
     .range = Range::NotNegative,
     .headings = {"min,route minimum,minimum quantity,min qty,lower bound"},
     .since = 2},
    {.section = Section::Routes,
     .key = "locked",
     .label = "Locked at",
     .help =
         "The route carries exactly this, and the rest is planned around it. An empty cell leaves it free.",
     .member = &Tables::locked,
     .range = Range::NotNegative,
     .blank = unlimited,
     .since = 2},
    {.section = Section::Correction,
     .key = "shortage",
     .label = "Shortage correction",
     .help = "How much of the row's shortage one rush unit at the column's consumer covers, when both are "
             "short. A negative entry takes stock away. This is B⁺ in the paper.",
     .member = &Tables::shortage,
     .measure = Measure::Share},
    {.section = Section::Correction,
     .key = "surplus",
     .label = "Surplus correction",
     .help =
         "How much of the row's surplus one unit cleared at the column's consumer removes, when both have "
         "too much. A negative entry adds to it. This is B⁻ in the paper.",
     .member = &Tables::surplus,
     .measure = Measure::Share},
    {.section = Section::Correlation,
     .key = "correlation",
     .label = "Correlation",
     .help = "How demands move together: 1 in step, 0 independently, -1 in opposite ways. Consumers whose "
             "demand is history move together as they did in the past instead, unless the table ties "
             "one of them to a fitted consumer.",
     .member = &Tables::correlation,
     .range = Range::Correlation,
     .measure = Measure::Share},
});

// What follows picks from the lists above.

template <typename Row>
constexpr std::span<const RowField<Row>> of()
{
    if constexpr (std::is_same_v<Row, Supply>)
        return ofSuppliers;
    else if constexpr (std::is_same_v<Row, ProductInput>)
        return ofProducts;
    else
        return ofConsumers;
}

/// The tables of a section, which stand together.
constexpr std::span<const TableField> tablesIn(Section section)
{
    return {std::ranges::find(tables, section, &TableField::section),
            static_cast<std::size_t>(std::ranges::count(tables, section, &TableField::section))};
}

template <typename List>
constexpr const auto& named(const List& list, std::string_view key)
{
    return *std::ranges::find(list, key, &List::value_type::key);
}

inline constexpr const TableField& cost = named(tables, "cost");
inline constexpr const TableField& costSd = named(tables, "cost_sd");
inline constexpr const TableField& capacity = named(tables, "capacity");
inline constexpr const TableField& yield = named(tables, "yield");
inline constexpr const TableField& minimum = named(tables, "minimum");
inline constexpr const TableField& locked = named(tables, "locked");
inline constexpr const TableField& shortageCorrection = named(tables, "shortage");
inline constexpr const TableField& surplusCorrection = named(tables, "surplus");
inline constexpr const TableField& correlation = named(tables, "correlation");

} // namespace stochtrans::fields
