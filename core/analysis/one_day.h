#pragma once

#include "core/model/instance.h"
#include "core/project/project.h"
#include "core/support/interrupt.h"

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

namespace stochtrans {

/// So many outcomes of demand are drawn, and ranked by what the plan costs in them.
inline constexpr int rankedDraws = 1000;

/// The middle one of those, the one that a twentieth are dearer than, and the dearest.
enum class DrawRank { Typical, Bad, Worst };
inline constexpr std::array<std::string_view, 3> drawRankKeys{"typical", "bad", "worst"};
/// A date stands for the demand that was recorded in its period.
using DayChoice = std::variant<DrawRank, Date>;

/// What the action at another consumer closes of a gap. A negative link widens it.
struct Helper {
    int consumer = 0;
    double closed = 0;
};

/// One row of the complementarity problem w = B y - |gap|.
struct ConsumerDay {
    double delivered = 0; ///< Without the stock on hand.
    double demand = 0;
    bool isAssumed = false;    ///< Whether a date has no record of it, so that its mean stands in.
    double gap = 0;            ///< Demand less all that is there: a shortage if positive, and else a surplus.
    double action = 0;         ///< y
    double closedByOthers = 0; ///< At most the gap...
    double slack = 0;          ///< ...as what they offer beyond it is w.
    double cost = 0;           ///< Of its own action.
    std::vector<Helper> helpers = {}; ///< The largest few.
};

struct DayCosts {
    double freight = 0; ///< At mean route costs.
    double holding = 0;
    double shortage = 0;
    double surplus = 0;

    [[nodiscard]] double total() const { return freight + holding + shortage + surplus; }
};

struct ProductDay {
    int product = 0;
    DayCosts costs = {};
    std::vector<ConsumerDay> consumers = {};
};

/// The second stage of a plan, in one outcome of demand.
struct OneDay {
    DayChoice choice;
    DayCosts costs = {};
    double dearerShare = 0; ///< Of the ranked draws.
    std::vector<ProductDay> products = {};
};

/// For one product, or for all. There is a plan for each, and `instance` was prepared from `project`. Throws
/// Interrupted, and InputError where there is no such day.
[[nodiscard]] OneDay oneDay(const Project& project, const Instance& instance, std::span<const Plan> plans,
                            std::optional<int> only, const DayChoice& choice, const Progress& progress = {});

} // namespace stochtrans
