#pragma once

// Each table and setting of a scenario is described once, here. Validation, the file formats and the editors
// all read these descriptions.

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace stochtrans {

/// The values that a number may take, beside being finite and within limits::magnitude.
enum class Range { Any, NotNegative, Positive, Probability, OpenUnitInterval, Correlation, Yield };

[[nodiscard]] bool isInRange(double value, Range range);
/// Why the value is out of range, as in "must be zero or more, not -3".
[[nodiscard]] std::optional<std::string> rangeFault(double value, Range range);

/// A table of suppliers by consumers, or of consumers by consumers.
struct TableField {
    Section section;
    std::string_view key;
    std::string_view label;
    std::string_view help;
    Range range;
    double blank; ///< What an empty cell, or null in the file, stands for.
    Table& (*access)(Scenario&);

    [[nodiscard]] bool isSquare() const { return section != Section::Routes; }
    [[nodiscard]] int rows(const Scenario& scenario) const;
    [[nodiscard]] const Table& table(const Scenario& scenario) const;
    /// The entry of a table that was left empty.
    [[nodiscard]] double defaultAt(int row, int column) const
    {
        return isSquare() && row == column ? 1 : blank;
    }
    [[nodiscard]] double at(const Scenario& scenario, int row, int column) const;
    /// The table at its full size, ready for writing.
    Table& filled(Scenario& scenario) const;
    [[nodiscard]] bool isDefault(const Scenario& scenario) const;
};

namespace fields {
extern const TableField cost;
extern const TableField costSd;
extern const TableField capacity;
extern const TableField yield;
extern const TableField shortageCorrection;
extern const TableField surplusCorrection;
extern const TableField correlation;

inline constexpr std::array routeTables{&cost, &costSd, &capacity, &yield};
inline constexpr std::array correctionTables{&shortageCorrection, &surplusCorrection};
inline constexpr std::array allTables{
    &cost, &costSd, &capacity, &yield, &shortageCorrection, &surplusCorrection, &correlation};
} // namespace fields

/// A number that each supplier or each consumer has.
template <typename Row>
struct NumberField {
    std::string_view key;
    std::string_view label;
    std::string_view help;
    double Row::*member;
    Range range;
    std::optional<double> blank = {}; ///< What an empty cell stands for; none when the number is required.
};

namespace fields {
extern const NumberField<Supplier> stock;
extern const NumberField<Supplier> holdingCost;
extern const NumberField<Consumer> shortagePenalty;
extern const NumberField<Consumer> surplusPenalty;

inline constexpr std::array supplierNumbers{&stock, &holdingCost};
inline constexpr std::array consumerNumbers{&shortagePenalty, &surplusPenalty};
} // namespace fields

} // namespace stochtrans
