#pragma once

// How a field of a scenario is described. The descriptions themselves are in fields.h.

#include "core/project/range.h"

#include <stochtrans/scenario.h>
#include <stochtrans/validation.h>

#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <variant>

namespace stochtrans {

/// What a column is called in other people's tables, in lower case and apart by commas. The label counts too.
struct Headings {
    std::string_view known = {};
    /// These can also mean something else, and so count only where no other column is taken for the field.
    std::string_view fallbacks = {};
};

enum class Measure {
    Plain,
    Share,  ///< May be given as a percentage.
    Spread, ///< A standard deviation, which may be shown as a variance, or given as a share of its mean.
};

/// The tables of a scenario, or of one of its products.
struct TableSet {
    Routes& routes;
    Correction& correction;
    Correlation& correlation;

    template <typename Holder>
    requires std::is_same_v<Holder, Scenario> || std::is_same_v<Holder, Product> TableSet(
        Holder& holder) // NOLINT(google-explicit-constructor): either may stand where tables are asked for.
        : routes(holder.routes), correction(holder.correction), correlation(holder.correlation)
    {
    }
};

/// A table of suppliers by consumers, or of consumers by consumers.
struct TableField {
    Section section;
    std::string_view key;
    std::string_view label;
    std::string_view help;
    Table& (*access)(TableSet);
    Range range = Range::Any;
    double blank = 0; ///< What an empty cell, or null in the file, stands for.
    Headings headings = {};
    Measure measure = Measure::Plain;
    int since = 1; ///< The first version of the file format that has it.
    /// For a matrix that may be given as a list of links instead.
    std::vector<Link>& (*accessLinks)(TableSet) = nullptr;

    [[nodiscard]] constexpr bool isSquare() const { return section != Section::Routes; }
    [[nodiscard]] int rows(const Scenario& scenario) const;
    /// Whether an entry may be `byDistance`.
    [[nodiscard]] bool takesDistance(const Scenario& scenario) const;
    /// Of a scenario or a product.
    template <typename Holder>
    [[nodiscard]] const Table& table(const Holder& holder) const
    {
        return access(const_cast<Holder&>(holder)); // access() only names a member.
    }
    template <typename Holder>
    [[nodiscard]] std::span<const Link> links(const Holder& holder) const
    {
        return accessLinks != nullptr ? accessLinks(const_cast<Holder&>(holder)) : std::span<const Link>();
    }
    /// The entry of a table that was left empty.
    [[nodiscard]] double defaultAt(int row, int column) const
    {
        return isSquare() && row == column ? 1 : blank;
    }
    /// It searches a list of links, and so is not meant for a loop over a large one.
    [[nodiscard]] double at(const Scenario& scenario, int row, int column) const;
    /// The table at its full size, ready for writing. It takes the place of a list of links.
    Table& filled(Scenario& scenario) const;
    [[nodiscard]] bool isDefault(const Scenario& scenario) const;
};

/// A number, an optional number or a yes/no that each supplier or each consumer has. Whatever its type, its
/// value is passed as an optional number, with 1 for yes and 0 for no.
template <typename Row>
struct RowField {
    using Value = std::optional<double>;

    std::string_view key;
    std::string_view label;
    std::string_view help;
    std::variant<double Row::*, Value Row::*, bool Row::*> member;
    Range range = Range::Any;
    bool isRequired = false; ///< Otherwise an empty cell stands for the member's own default.
    Headings headings = {};
    Measure measure = Measure::Plain;
    /// Whether the row's other fields leave it without effect.
    bool (*isIdle)(const Scenario&, const Row&) = nullptr;
    /// Whether the whole scenario does without the field, which is then neither checked nor shown.
    bool (*isUnused)(const Scenario&) = nullptr;
    int since = 1;       ///< The first version of the file format that has it.
    bool isRare = false; ///< Whether the window hides its column until it is asked for, or has an entry.

    [[nodiscard]] bool isUsedBy(const Scenario& scenario) const
    {
        return isUnused == nullptr || !isUnused(scenario);
    }
    [[nodiscard]] bool isFlag() const { return std::holds_alternative<bool Row::*>(member); }
    [[nodiscard]] Value get(const Row& row) const
    {
        return std::visit([&](auto own) { return Value(row.*own); }, member);
    }
    /// What an empty cell, or a key that is left out, stands for.
    [[nodiscard]] Value blank() const
    {
        static const Row fresh;
        return isRequired ? missing : get(fresh);
    }
    [[nodiscard]] bool isBlank(const Row& row) const { return !isRequired && get(row) == blank(); }
    /// No value stores the blank one.
    void set(Row& row, Value value) const
    {
        value = value ? value : blank();
        if (const auto* optional = std::get_if<Value Row::*>(&member))
            row.*(*optional) = value;
        else if (const auto* flag = std::get_if<bool Row::*>(&member))
            row.*(*flag) = value != 0;
        else
            row.*std::get<double Row::*>(member) = value.value_or(missing);
    }
};

} // namespace stochtrans
