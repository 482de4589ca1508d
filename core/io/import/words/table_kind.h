#pragma once

#include "core/project/fields.h"
#include "core/random/family.h"

#include <QString>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace stochtrans {

/// What a table holds, in the order in which tables are imported.
enum class TableKind {
    Settings,
    Products,
    Suppliers,
    Consumers,
    Outcomes,
    History,
    Events,
    Limits,
    Locations,
    Plan,
    Costs, ///< The first of fields::tables. The others follow it, without names: see kindOf().
};

/// What a column holds. Its key is that of the scenario file where there is one.
struct ColumnRole {
    std::string_view key;
    std::string_view label;
    Headings headings = {};
    Measure measure = Measure::Plain;
};

namespace roles {
inline constexpr std::string_view ignored = "ignored";
inline constexpr std::string_view supplier = "supplier";
inline constexpr std::string_view consumer = "consumer";
inline constexpr std::string_view product = "product";
inline constexpr std::string_view limit = "limit";
inline constexpr std::string_view site = "site"; ///< A supplier or a consumer.
inline constexpr std::string_view town = "town";
inline constexpr std::string_view state = "state";
inline constexpr std::string_view country = "country";
inline constexpr std::string_view period = "period";
inline constexpr std::string_view quantity = "quantity";
inline constexpr std::string_view event = "event";
inline constexpr std::string_view linkFrom = "link_from";
inline constexpr std::string_view linkTo = "link_to";
inline constexpr std::string_view linkShare = "share";
inline constexpr std::string_view linkGap = "applies_to";
inline constexpr std::string_view rowNames = "row_names"; ///< The first column of a matrix.
inline constexpr std::string_view entries = "entries";    ///< Any other, named by its heading.
} // namespace roles

/// Any table may have this column. It is taken out before the others get their roles.
inline constexpr ColumnRole productName{
    roles::product,
    "Product",
    {"products,sku,skus,item,items,article,articles,commodity,artikel,produkt,товар",
     "product code,product number,product no,item code,item number,item no,article number,article no,stock "
     "code"}};

/// Whether it is a town, where that lies, or a coordinate.
[[nodiscard]] bool tellsLocation(std::string_view role);

struct KindDescription {
    TableKind kind;
    std::string_view label;            ///< Also the name of its worksheet.
    std::string_view names;            ///< Other names of such a file or worksheet.
    std::vector<ColumnRole> list = {}; ///< The columns of its list form, if it has one.
    std::vector<ColumnRole> matrix = {};
    const TableField* field = nullptr;
};

[[nodiscard]] std::span<const KindDescription> tableKinds();
[[nodiscard]] const KindDescription& describe(TableKind kind);
/// Its label within a sentence.
[[nodiscard]] QString nounOf(TableKind kind);
[[nodiscard]] TableKind kindOf(const TableField& field);
/// Whether its list form is one of links between consumers.
[[nodiscard]] bool listsLinks(TableKind kind);

struct HeadingMatch {
    std::string_view role;
    bool isFallback = false;
};

/// The role that a heading names, ignoring letter case, punctuation and units in brackets.
[[nodiscard]] std::optional<HeadingMatch> roleOfHeading(const QString& heading,
                                                        std::span<const ColumnRole> candidates);
/// The role that a heading surely names in a list of suppliers or consumers, other than that of their names.
[[nodiscard]] std::optional<std::string_view> fieldRoleOf(const QString& heading, TableKind kind);
/// Whether it names a column of any list.
[[nodiscard]] bool isKnownHeading(const QString& heading);
/// The kind that a worksheet's or a file's name suggests.
[[nodiscard]] std::optional<TableKind> kindOfName(const QString& name);
/// The family of distributions that a cell names, however it is spaced; null for none.
[[nodiscard]] const Family* familyNamed(const QString& text);

} // namespace stochtrans
