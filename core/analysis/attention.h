#pragma once

#include "core/analysis/own_plan.h"
#include "core/model/instance.h"

#include <stochtrans/solve.h>

// What a planner should look at in a plan: the rules that it breaks, who gets too little or too much and why,
// what is locked, and what stock is left.
namespace stochtrans {

/// Why a consumer gets no more, or no less.
enum class Cause {
    NoRoute,
    FreightAbovePenalty, ///< From every supplier, or from all that have stock left.
    NotWorthMore,        ///< One more unit would save less than its freight.
    NoStock,
    Capacity,
    Lock,
    Limit,
    Neighbours, ///< Their corrections cover it through links.
    ShipAll,
    Minimum,
    OwnPlan, ///< The user's plan departs from the solver's here.
    Choice,  ///< Nothing is in the way, as when a run was cut short.
};

/// A consumer that gets too little, or too much.
struct Mismatch {
    int product = 0;
    int consumer = 0;
    double available = 0; ///< With the stock on hand.
    double demand = 0;    ///< Its mean.
    double gap = 0;       ///< The expected shortage, or surplus.
    Cause cause = Cause::NoRoute;
    int supplier = 0;         ///< Of the route that the cause is about.
    int limit = 0;            ///< For Cause::Limit.
    double beyondSolvers = 0; ///< For Cause::OwnPlan: how much more it gets than in the solver's plan.
    /// Whether a cheaper route would serve, if its supplier had stock left.
    bool lacksCheaperStock = false;
};

struct LockedShipment {
    int product = 0;
    int supplier = 0;
    int consumer = 0;
    double quantity = 0;
};

struct Leftover {
    int product = 0;
    int supplier = 0;
    double quantity = 0;
};

/// The largest come first. A plan that cannot be carried out has nothing but its faults.
struct Attention {
    std::vector<Problem> faults; ///< Of the user's plan.
    std::vector<Mismatch> shortfalls;
    std::vector<Mismatch> excesses;
    std::vector<LockedShipment> locks;
    std::vector<Leftover> leftovers;
};

/// For the solver's plan or, with `own`, the user's, and for one product or all. A consumer gets too little
/// if it runs short three times in four, or less than four fifths of its demand is met. It gets too much if
/// it can expect to use less than four fifths of what it has, and sending less would save money.
[[nodiscard]] Attention attentionOf(const Instance& instance, const Result& solved,
                                    const OwnPlan* own = nullptr, std::optional<int> product = {});

} // namespace stochtrans
