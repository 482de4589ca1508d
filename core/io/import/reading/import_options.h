#pragma once

#include "core/io/import/import_log.h"
#include "core/io/tables/dates.h"
#include "core/io/tables/numbers.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string_view>

namespace stochtrans {

/// What becomes of the rows and records that a scenario has.
enum class Update {
    Replace, ///< A table stands for all of its kind.
    Merge,   ///< Rows are matched by name, history is appended, and nothing is removed.
};

/// What the rows of a history are added up to.
enum class Period { Row, Day, Week, Month };
/// In the order of the enums, for the command line and the scenario file.
inline constexpr std::array<std::string_view, 4> periodKeys{"row", "day", "week", "month"};
inline constexpr std::array<std::string_view, 2> dateOrderKeys{"day-first", "month-first"};

template <typename Enum>
[[nodiscard]] std::optional<Enum> withKey(std::span<const std::string_view> keys, std::string_view key)
{
    const auto found = std::ranges::find(keys, key);
    return found == keys.end() ? std::nullopt : std::optional(static_cast<Enum>(found - keys.begin()));
}

[[nodiscard]] inline OptionHint hintAt(Period period)
{
    return {ImportOption::Period, QString::fromUtf8(periodKeys[static_cast<std::size_t>(period)])};
}

/// An option that is not given is worked out from the tables, or else asked for in an error.
struct ImportOptions {
    Update update = Update::Replace;
    std::optional<DecimalMark> decimalMark = {};
    std::optional<DateOrder> dateOrder = {};
    std::optional<Period> period = {};
    std::optional<double> shortagePenalty = {}; ///< For each consumer that has none.
    std::optional<double> surplusPenalty = {};
    /// Otherwise a history that needs no adding up comes in without its dates, and with a warning, where the
    /// order of day and month is open. Scripts that never knew of dates rely on that.
    bool insistsOnDateOrder = false;
    /// Whether a history is kept beside a distribution, rather than taking its place.
    bool keepsDistributions = false;
    /// Whether an empty cell of a matrix is left to neither the tariff nor the rows for all products.
    bool hasWholeMatrices = false;
    std::optional<QString> product = {}; ///< The only one that the tables are read for.
    std::optional<double> rate = {};     ///< With the next, the tariff for routes without a cost.
    std::optional<double> detour = {};
};

} // namespace stochtrans
