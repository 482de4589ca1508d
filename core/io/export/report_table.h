#pragma once

#include "core/io/tables/numbers.h"

#include <stochtrans/solve.h>

#include <QByteArray>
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
};

using ReportRows = std::vector<std::vector<ReportCell>>;
[[nodiscard]] ReportTable tableOfRows(std::vector<ReportColumn> columns, ReportRows rows);

struct CsvFormat {
    QChar separator = u',';
    DecimalMark decimalMark = DecimalMark::Point;
};

/// Numbers are at full precision, and a column of sampled figures is followed by their limits.
[[nodiscard]] QString delimitedText(const ReportTable& table, const CsvFormat& format);
/// In UTF-8, with the byte-order mark that Excel needs if any letter is not ASCII.
[[nodiscard]] QByteArray csvBytes(const ReportTable& table, const CsvFormat& format = {});

} // namespace stochtrans
