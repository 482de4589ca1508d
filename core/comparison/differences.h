#pragma once

#include "core/project/project.h"

#include <string>
#include <vector>

namespace stochtrans {

struct InputChange {
    std::string what;
    std::string before;
    std::string after;

    // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 sees a null pointer in the comparison that it writes.
    auto operator<=>(const InputChange&) const = default;
};

/// What differs between two projects, with rows matched by name. A long list is cut short, and says so.
[[nodiscard]] std::vector<InputChange> inputChanges(const Project& before, const Project& after);

/// Such as "Added: 1 consumer, 7 periods of history. Changed: 2 costs. Removed: nothing."
[[nodiscard]] std::string changeSummary(const Project& before, const Project& after);

struct ShipmentChange {
    std::string supplier;
    std::string consumer;
    double before = 0;
    double after = 0;
};

/// The routes whose quantity differs, the largest change first.
[[nodiscard]] std::vector<ShipmentChange> planChanges(const Outline& beforeOutline, const Plan& before,
                                                      const Outline& afterOutline, const Plan& after);

} // namespace stochtrans
