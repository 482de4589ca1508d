#pragma once

#include "core/project/project.h"

// What a scenario holds beside its inputs: the user's own plan, and the pins.
namespace stochtrans {

[[nodiscard]] bool hasOwnPlan(const Project& project);
void discardOwnPlans(Project& project);
[[nodiscard]] Project withoutDecisions(Project project);

[[nodiscard]] Plan planOf(const Outline& outline, std::span<const Shipment> shipments);

/// Whether the two have the same suppliers, consumers and products, so that a plan of one is a plan of the
/// other.
[[nodiscard]] bool haveSameRows(const Project& a, const Project& b);

/// In a list that is in the order of its routes. Null if it has none there.
[[nodiscard]] const Shipment* shipmentOn(std::span<const Shipment> shipments, int supplier, int consumer);

/// Puts a list in the order of its routes. Of two shipments on one route, the later stays.
void sortShipments(std::vector<Shipment>& shipments);

/// The whole of a plan, as shipments that were not typed.
[[nodiscard]] std::vector<Shipment> shipmentsOf(const Plan& plan);

/// Writes these into the user's plan. If there is none yet, it begins as a copy of the solver's, so that no
/// later solve changes any of it.
void typeShipments(std::vector<Shipment>& own, const Plan& solvers, std::span<const Shipment> typed);

/// The shipments that turn one plan into the other.
[[nodiscard]] std::vector<Shipment> shipmentsChanged(const Plan& from, const Plan& to);

/// `solved` has a plan for each of its products. A pin of the same name gives way. Past the cap it throws
/// InputError.
void addPin(Project& project, std::string name, const Project& solved, std::span<const Plan> plans,
            bool isSolvers);

} // namespace stochtrans
