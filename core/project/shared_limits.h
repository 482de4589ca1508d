#pragma once

// The limits that products share: which routes each one covers, and what plans put on it.

#include "core/project/project.h"

#include <stochtrans/validation.h>

#include <span>
#include <string>
#include <vector>

namespace stochtrans {

/// Finds the limits on a route: its own, its supplier's, its consumer's and that on the total.
class LimitIndex {
public:
    /// Of two limits on the same routes, it knows the first. The ends of all must be rows of the scenario.
    LimitIndex(const Outline& outline, std::span<const Limit> limits);

    /// The one with exactly these ends.
    [[nodiscard]] std::optional<int> find(std::optional<int> supplier, std::optional<int> consumer) const;

    template <typename Visit>
    void forEachOn(int supplier, int consumer, Visit visit) const
    {
        for (const int i : {supplier, suppliers_})
            for (const int j : {consumer, consumers_})
                if (const int limit = limits_[offset(i, j)]; limit != none)
                    visit(limit);
    }

    /// Adds what a plan puts on each limit, at this load for a unit.
    void addLoads(const Plan& plan, double size, std::span<double> loads) const;

private:
    static constexpr int none = -1;

    /// The row after the last stands for all suppliers, and the column after the last for all consumers.
    [[nodiscard]] std::size_t offset(int i, int j) const
    {
        return static_cast<std::size_t>(i) * (consumers_ + 1) + j;
    }

    int suppliers_;
    int consumers_;
    std::vector<int> limits_;
};

/// Such as: from "Gary" to all consumers.
[[nodiscard]] std::string routesOf(const Outline& outline, const Limit& limit);

} // namespace stochtrans
