#pragma once

#include <stochtrans/estimate.h>

#include <QString>

#include <functional>
#include <variant>
#include <vector>

namespace stochtrans {

using ReportCell = std::variant<std::monostate, QString, double, Estimate>;

struct ReportColumn {
    enum class Style { Text, Number, Percent };

    QString title;
    Style style = Style::Number;
    QString help = {};
    bool isShown = true;
};

inline constexpr auto textStyle = ReportColumn::Style::Text;
inline constexpr auto numberStyle = ReportColumn::Style::Number;
inline constexpr auto percentStyle = ReportColumn::Style::Percent;

[[nodiscard]] ReportColumn shownIf(bool isShown, ReportColumn column);

/// A table of results, as it is shown, copied, exported and printed. Cells are computed when asked for.
struct ReportTable {
    std::vector<ReportColumn> columns;
    int rowCount = 0;
    std::function<ReportCell(int row, int column)> cell;
    std::function<QString(int row)> tip = {}; ///< What the window says of a row under the pointer.

    [[nodiscard]] int columnCount() const { return static_cast<int>(columns.size()); }
    /// Such a column of text needs an indent, to keep clear of the numbers to its left.
    [[nodiscard]] bool followsNumbers(int column) const
    {
        return column > 0 && columns[column].style == textStyle && columns[column - 1].style != textStyle;
    }
};

using ReportRows = std::vector<std::vector<ReportCell>>;
/// Each row has a cell for every column, also for one that is not shown.
[[nodiscard]] ReportTable tableOfRows(std::vector<ReportColumn> columns, ReportRows rows);

} // namespace stochtrans
