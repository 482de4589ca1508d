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
};

inline constexpr auto textStyle = ReportColumn::Style::Text;

/// A table of results, as it is shown, copied, exported and printed. Cells are computed when asked for.
struct ReportTable {
    std::vector<ReportColumn> columns;
    int rowCount = 0;
    std::function<ReportCell(int row, int column)> cell;

    [[nodiscard]] int columnCount() const { return static_cast<int>(columns.size()); }
    /// Such a column of text needs an indent, to keep clear of the numbers to its left.
    [[nodiscard]] bool followsNumbers(int column) const
    {
        return column > 0 && columns[column].style == textStyle && columns[column - 1].style != textStyle;
    }
};

using ReportRows = std::vector<std::vector<ReportCell>>;
[[nodiscard]] ReportTable tableOfRows(std::vector<ReportColumn> columns, ReportRows rows);

} // namespace stochtrans
