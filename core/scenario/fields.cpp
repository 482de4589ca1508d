#include "core/scenario/fields.h"

#include "core/scenario/limits.h"
#include "core/support/text.h"

#include <cmath>

namespace stochtrans {
namespace {

std::optional<std::string_view> unmetRequirement(double value, Range range)
{
    const auto unless = [](bool holds, std::string_view requirement) {
        return holds ? std::nullopt : std::optional(requirement);
    };
    if (!(std::abs(value) <= limits::magnitude))
        return "between -1e15 and 1e15";
    switch (range) {
    case Range::Any:
        break;
    case Range::NotNegative:
        return unless(value >= 0, "zero or more");
    case Range::Positive:
        return unless(value >= 1 / limits::magnitude, value > 0 ? "at least 1e-15" : "more than zero");
    case Range::Probability:
        return unless(value >= 0 && value <= 1, "between 0 and 1");
    case Range::OpenUnitInterval:
        return unless(value > 0 && value < 1, "more than 0 and less than 1");
    case Range::Correlation:
        return unless(std::abs(value) <= 1 + 1e-12, "between -1 and 1");
    case Range::Yield:
        return unless(value >= 1e-6 && value <= 1e6, value > 0 ? "between 1e-6 and 1e6" : "more than zero");
    }
    return std::nullopt;
}

} // namespace

bool isInRange(double value, Range range)
{
    return !unmetRequirement(value, range);
}

std::optional<std::string> rangeFault(double value, Range range)
{
    if (std::isnan(value))
        return "is missing";
    if (const auto requirement = unmetRequirement(value, range))
        return "must be " + std::string(*requirement) + ", not " + brief(value);
    return std::nullopt;
}

int TableField::rows(const Scenario& scenario) const
{
    return isSquare() ? scenario.consumerCount() : scenario.supplierCount();
}

const Table& TableField::table(const Scenario& scenario) const
{
    return access(const_cast<Scenario&>(scenario)); // access() only names a member.
}

double TableField::at(const Scenario& scenario, int row, int column) const
{
    if (const Table& stored = table(scenario); !stored.empty())
        return stored(row, column);
    return section == Section::Correlation && row != column ? scenario.correlation.common
                                                            : defaultAt(row, column);
}

Table& TableField::filled(Scenario& scenario) const
{
    if (access(scenario).empty()) {
        if (isSquare())
            limits::requireMatrixFits("A table of consumers by consumers", scenario.consumerCount());
        Table full(rows(scenario), scenario.consumerCount());
        for (int row = 0; row < full.rows(); ++row)
            for (int column = 0; column < full.columns(); ++column)
                full(row, column) = at(scenario, row, column);
        access(scenario) = std::move(full);
        if (section == Section::Correlation)
            scenario.correlation.common = 0;
    }
    return access(scenario);
}

bool TableField::isDefault(const Scenario& scenario) const
{
    const Table& stored = table(scenario);
    for (int row = 0; row < stored.rows(); ++row)
        for (int column = 0; column < stored.columns(); ++column)
            if (stored(row, column) != defaultAt(row, column))
                return false;
    return true;
}

namespace fields {

const TableField cost{Section::Routes,
                      "cost",
                      "Cost",
                      "The mean cost of sending one unit. An empty cell closes the route.",
                      Range::Any,
                      closedRoute,
                      [](Scenario& s) -> Table& { return s.routes.cost; }};
const TableField costSd{
    Section::Routes,
    "cost_sd",
    "Cost spread",
    "How much the unit cost varies around its mean. It adds risk, but leaves the best plan as it is.",
    Range::NotNegative,
    0,
    [](Scenario& s) -> Table& { return s.routes.costSd; }};
const TableField capacity{Section::Routes,
                          "capacity",
                          "Capacity",
                          "The most that the route carries. An empty cell means no limit.",
                          Range::NotNegative,
                          unlimited,
                          [](Scenario& s) -> Table& { return s.routes.capacity; }};
const TableField yield{
    Section::Routes,
    "yield",
    "Yield",
    "Units delivered for each unit sent: below 1 for losses on the way, or the seats of an aircraft.",
    Range::Yield,
    1,
    [](Scenario& s) -> Table& { return s.routes.yield; }};
const TableField shortageCorrection{
    Section::Correction,
    "shortage",
    "Shortage correction",
    "How much of the row's shortage one rush unit at the column's consumer covers, when both are short. "
    "A negative entry means that it takes stock away.",
    Range::Any,
    0,
    [](Scenario& s) -> Table& { return s.correction.shortage; }};
const TableField surplusCorrection{
    Section::Correction,
    "surplus",
    "Surplus correction",
    "How much of the row's surplus one unit cleared at the column's consumer removes, when both have too "
    "much. A negative entry means that it adds to it.",
    Range::Any,
    0,
    [](Scenario& s) -> Table& { return s.correction.surplus; }};
const TableField correlation{
    Section::Correlation,
    "correlation",
    "Correlation",
    "How demands move together: 1 in step, 0 independently, -1 in opposite ways. Consumers whose demand is "
    "history move together as they did in the past instead.",
    Range::Correlation,
    0,
    [](Scenario& s) -> Table& { return s.correlation.matrix; }};

const NumberField<Supplier> stock{"stock", "Stock", "The quantity on hand (a in the paper).",
                                  &Supplier::stock, Range::NotNegative};
const NumberField<Supplier> holdingCost{
    "holding_cost",         "Holding cost", "The cost of each unit that is kept.",
    &Supplier::holdingCost, Range::Any,     0};
const NumberField<Consumer> shortagePenalty{
    "shortage_penalty", "Shortage penalty",
    "The cost of covering one missing unit: a rush order or a lost sale (p+ in the paper).",
    &Consumer::shortagePenalty, Range::NotNegative};
const NumberField<Consumer> surplusPenalty{
    "surplus_penalty", "Surplus penalty",
    "The cost of clearing one unit too many; negative for a salvage value (p- in the paper).",
    &Consumer::surplusPenalty, Range::Any};

} // namespace fields
} // namespace stochtrans
