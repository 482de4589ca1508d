#pragma once

#include "core/project/field_types.h"

#include <stochtrans/scenario.h>

#include <string>
#include <vector>

namespace stochtrans {

struct InputChange {
    std::string what;
    std::string before;
    std::string after;
};

/// What differs between two scenarios, with rows matched by name. A long list is cut short, and says so.
[[nodiscard]] std::vector<InputChange> inputChanges(const Project& before, const Project& after);

/// Such as "Added: 1 consumer, 7 periods of history. Changed: 2 costs. Removed: nothing."
[[nodiscard]] std::string changeSummary(const Project& before, const Project& after);

/// An entry of a correction matrix, by the consumers of the later scenario.
struct LinkChange {
    int row = 0;
    int column = 0;
    double before = 0;
    double after = 0;
};

/// Links that went with a consumer are left out.
[[nodiscard]] std::vector<LinkChange> linkChanges(const Project& before, const Project& after,
                                                  const TableField& field);

struct LimitChange {
    std::string routes;
    std::optional<double> before = {};
    std::optional<double> after = {};
};

[[nodiscard]] std::vector<LimitChange> limitChanges(const Project& before, const Project& after);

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
