#pragma once

#include "core/validation/findings.h"

#include <utility>

// The steps of validate().
namespace stochtrans {

/// All of those below, for a scenario without products, and without its limits.
void checkOneProduct(Findings& findings);
/// The same for each product of a scenario that has them.
void checkProducts(Findings& findings);
/// Last of all.
void checkLimits(Findings& findings);

void checkRows(Findings& findings);
void checkProductRows(Findings& findings);
/// Of one consumer; checkRows() calls it.
void checkRecords(Findings& findings, int consumer);
/// The lengths of the histories, their weights and the calendar.
void checkPeriods(Findings& findings);
void checkTables(Findings& findings);
/// The locations and the tariff.
void checkLocations(Findings& findings);
/// For a correction matrix whose table, if it has one, is sound. Returns whether it found no error.
bool checkLinks(Findings& findings, const TableField& field);
/// Needs a scenario in which the checks above found no error.
void checkWhole(Findings& findings);
/// Of the minimums, the packs and the stock that must leave; checkWhole() calls it.
void checkShipments(Findings& findings);
/// The least and the most that a route can carry, in whole packs where the scenario has them.
[[nodiscard]] std::pair<double, double> rangeOfRoute(const Scenario& scenario, int i, int j);

} // namespace stochtrans
