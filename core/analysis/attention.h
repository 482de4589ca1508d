#pragma once

#include "core/model/assortment.h"

#include <stochtrans/solve.h>

// What a planner should look at in a plan: who gets too little and why, and what stock is left.
namespace stochtrans {

/// Why a consumer gets no more.
enum class Cause {
    NoRoute,
    FreightAbovePenalty, ///< From every supplier, or from all that have stock left.
    NotWorthMore,        ///< One more unit would save less than its freight.
    NoStock,
    Capacity,
    Lock,
    Limit,
    Neighbours, ///< Their corrections cover it through links.
    Choice,     ///< Nothing is in the way: the plan is the user's, or its run was cut short.
};

struct Shortfall {
    int product = 0;
    int consumer = 0;
    double available = 0; ///< With the stock on hand.
    double demand = 0;    ///< Its mean.
    double lacking = 0;   ///< The expected shortage.
    Cause cause = Cause::NoRoute;
    int supplier = 0; ///< Of the route that the cause is about.
    int limit = 0;    ///< For Cause::Limit.
    /// Whether a cheaper route would serve, if its supplier had stock left.
    bool lacksCheaperStock = false;
};

struct Leftover {
    int product = 0;
    int supplier = 0;
    double quantity = 0;
};

/// Both lists begin with the largest.
struct Attention {
    std::vector<Shortfall> shortfalls;
    std::vector<Leftover> leftovers;
};

/// Of one product, or of all. A consumer gets too little if it runs short three times in four, or less than
/// four fifths of its demand is met. `isOptimal` says that the solver converged on this plan.
[[nodiscard]] Attention attentionOf(const Assortment& assortment, const Result& total, bool isOptimal,
                                    std::optional<int> product = {});

} // namespace stochtrans
