#pragma once

// How a field of a scenario is described. The descriptions themselves are in fields.h.

#include "core/project/product_view.h"
#include "core/project/range.h"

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

/// A table of suppliers by consumers, or of consumers by consumers.
struct TableField {
    Section section;
    std::string_view key;
    std::string_view label;
    std::string_view help;
    Matrix Tables::*member;
    Range range = Range::Any;
    double blank = 0; ///< What an empty cell, or null in the file, stands for.
    Headings headings = {};
    Measure measure = Measure::Plain;
    int since = 1; ///< The first version of the file format that has it.

    [[nodiscard]] constexpr bool isSquare() const { return section != Section::Routes; }
    /// Whether it may be given as a list of links instead.
    [[nodiscard]] constexpr bool takesLinks() const { return section == Section::Correction; }
    /// Whether an entry may be `byDistance`.
    [[nodiscard]] bool takesDistance(const std::optional<Tariff>& tariff) const
    {
        return member == &Tables::cost && tariff;
    }
    /// The sites of its rows. Those of its columns are the consumers.
    [[nodiscard]] const std::vector<Site>& rowSites(const Outline& outline) const
    {
        return isSquare() ? outline.consumers : outline.suppliers;
    }
    [[nodiscard]] int rows(const Outline& outline) const
    {
        return static_cast<int>(rowSites(outline).size());
    }

    [[nodiscard]] Matrix& of(Tables& tables) const { return tables.*member; }
    [[nodiscard]] const Matrix& of(const Tables& tables) const { return tables.*member; }
    /// The product's own, or else the shared one.
    [[nodiscard]] const Matrix& of(const ProductView& product) const { return product.matrix(member); }

    /// The entry of a table that was left empty.
    [[nodiscard]] double defaultAt(int row, int column) const
    {
        return isSquare() && row == column ? 1 : blank;
    }
    /// It searches a list of links, and so is not meant for a loop over a large one.
    [[nodiscard]] double at(const Matrix& matrix, int row, int column) const;
    [[nodiscard]] double at(const ProductView& product, int row, int column) const
    {
        return at(of(product), row, column);
    }
    /// The table at its full size, ready for writing. It takes the place of links or a common value.
    Table& filled(Matrix& matrix, const Outline& outline) const;
    /// Of its table and its links.
    [[nodiscard]] bool isDefault(const Matrix& matrix) const;
    [[nodiscard]] bool isDefault(const ProductView& product) const { return isDefault(of(product)); }
};

/// A number, an optional number or a yes/no that each supply, need or product has. Whatever its type, its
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
    bool (*isIdle)(const Outline&, const Row&) = nullptr;
    /// Whether the whole scenario does without the field, which is then neither checked nor shown.
    bool (*isUnused)(const Outline&) = nullptr;
    int since = 1;       ///< The first version of the file format that has it.
    bool isRare = false; ///< Whether the window hides its column until it is asked for, or has an entry.

    [[nodiscard]] bool isUsedBy(const Outline& outline) const
    {
        return isUnused == nullptr || !isUnused(outline);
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
