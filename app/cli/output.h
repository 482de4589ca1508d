#pragma once

#include "core/analysis/link_value.h"
#include "core/model/instance.h"
#include "core/presentation/report_table.h"

#include <stochtrans/solve.h>

#include <nlohmann/json.hpp>

#include <optional>
#include <string>

namespace stochtrans::cli {

using Json = nlohmann::ordered_json;

[[nodiscard]] Json toJson(const Estimate& estimate);
/// Null for none.
[[nodiscard]] Json toJson(const std::optional<Estimate>& estimate);
template <typename Value>
[[nodiscard]] Json orNull(const std::optional<Value>& value)
{
    return value ? Json(*value) : Json();
}
/// Each limit of the scenario, with what the result puts on it.
[[nodiscard]] Json limitsJson(const Instance& instance, const Result& result);

void printJson(const Json& object);

/// Such as "204.98 +/- 0.19 EUR (95%, 350000 samples)".
[[nodiscard]] std::string money(const Estimate& estimate, const Outline& outline);
/// Prints the table in aligned columns after an empty line, cut short if it is very long.
void printTable(const ReportTable& table);

/// What `evaluate` and `analyze` say of the links of a coupled scenario. Null without links.
[[nodiscard]] Json linksJson(const Outline& outline, const std::optional<LinkValue>& value);
void printLinks(const Outline& outline, const std::optional<LinkValue>& value);

} // namespace stochtrans::cli
