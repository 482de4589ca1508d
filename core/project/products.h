#pragma once

// What products share, and what each has of its own. An edit names a product, or none for all of them.

#include "core/project/field_types.h"
#include "core/project/plan.h"

#include <functional>

namespace stochtrans {

/// The rows of a product at a site that has nothing to do with it.
[[nodiscard]] inline Supply noSupply()
{
    return {.shipAll = false};
}
[[nodiscard]] inline Need noNeed()
{
    return {.demand = {.type = DemandType::Fixed}};
}

/// Whether its demand is a fixed 0, or a history without any sale.
[[nodiscard]] bool hasNeverSold(const Need& need);
/// For each consumer, whether the solver must send it no more of the product than minimums and locks ask for.
[[nodiscard]] std::vector<bool> unsoldConsumers(const Project& project, int product);

/// Gives the one product of a project a name, so that others can join it. Its best plan stays as it is.
void listProducts(Project& project, std::string name);
/// Keeps that product alone, and no longer lists it. It has the limits to itself, in its own units, and that
/// of a route becomes its capacity.
void keepOnlyProduct(Project& project, int product);

/// Changes a table for one product, or else for all. An entry that changes in a shared table of routes
/// follows in each product's own, unless it differed there.
void setMatrix(Project& project, std::optional<int> product, const TableField& field, Matrix matrix);
/// setMatrix() with what `change` makes of the one that holds now. It copies that, so gather many changes in
/// one.
void editMatrix(Project& project, std::optional<int> product, const TableField& field,
                const std::function<void(Matrix&)>& change);
void setLocks(Project& project, int product, std::span<const Lock> locks);

/// The events of the calendar, with the dates that hold for one product, or else for all.
[[nodiscard]] std::vector<Event> eventsOf(const Project& project, std::optional<int> product);
/// Gives one product these dates, and leaves the others theirs. An event that is new joins the calendar.
void setEvents(Project& project, int product, std::span<const Event> events);
/// For the period of a date. An event that has been the same for all products, as a holiday is, stays so.
void setTakesPlace(Project& project, std::optional<int> product, std::string_view event, Date date,
                   bool isOn);

/// Moves the tables and the dates of events that all products agree on to the project.
void shareWhatIsCommon(Project& project);

} // namespace stochtrans
