#pragma once

// What people's labels and titles say, in English and in the languages that textbook sheets most often have.

#include <QStringList>

#include <optional>

namespace stochtrans {

/// In lower case and in order, without what stands in brackets: "UnitCost (EUR)" gives "unit" and "cost".
[[nodiscard]] QStringList wordsOfLabel(const QString& label);

/// What a row or a column at the edge of a matrix holds.
enum class Margin {
    None,
    Stock,
    Demand,
    Amount, ///< "Total" or "Quantity": stocks or demands, unless it adds up the matrix.
    Result, ///< "Shipped" or "Demand met": it follows from a plan.
};

[[nodiscard]] inline bool isStockOrDemand(Margin margin)
{
    return margin == Margin::Stock || margin == Margin::Demand;
}

struct MarginLabel {
    Margin margin = Margin::None;
    /// Whether all its words are of the trade. "Plant capacity" is plain; "Acme Supply" may be a name.
    bool isPlain = false;
};
[[nodiscard]] MarginLabel marginOfLabel(const QString& label);

/// What a title says that a matrix holds.
enum class Subject { Unknown, Cost, Distance, Plan, Profit };
[[nodiscard]] Subject subjectOfTitle(const QString& title);

enum class Party { Suppliers, Consumers };
/// Whom the first telling word of a label speaks of: "Customer \ Plant" gives the consumers.
[[nodiscard]] std::optional<Party> partyOfLabel(const QString& label);

/// How surely a compound heading names a quantity sold: 2 for "Units_Sold", 1 for "Weekly_Sales", which may
/// be money, and 0 for "Unit price".
[[nodiscard]] int quantityScore(const QString& heading);

/// "Unit price", "Receipt no", "Postcode" and their like.
[[nodiscard]] bool isNoQuantity(const QString& heading);
/// "Elm" from "Sales Elm" or "Elm (units)".
[[nodiscard]] QString withoutMeasure(const QString& heading);
/// What marks a row of a sales list as a forecast, a refund or the like.
[[nodiscard]] bool isNoSale(const QString& text);

/// "Total", "Grand total:" and their like, but not "Total Energies".
[[nodiscard]] bool isTotalsLabel(const QString& text);
/// Those, and a plain "Demand" or "Capacity", which no supplier or consumer is called.
[[nodiscard]] bool isNoSite(const QString& text);
/// What heads a row of units below the headings.
[[nodiscard]] bool isUnitsLabel(const QString& text);
/// Where a date belongs: anything that speaks of a total, an average or the like.
[[nodiscard]] bool isSummaryLabel(const QString& text);
/// A date, a month, a weekday, or such as "W12", "Day 3" and "Q1 2024".
[[nodiscard]] bool isPeriodLabel(const QString& text);

} // namespace stochtrans
