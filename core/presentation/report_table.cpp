#include "core/presentation/report_table.h"

#include <memory>

namespace stochtrans {

ReportColumn shownIf(bool isShown, ReportColumn column)
{
    column.isShown = isShown;
    return column;
}

ReportTable tableOfRows(std::vector<ReportColumn> columns, ReportRows rows)
{
    ReportTable table{{}, static_cast<int>(rows.size()), {}};
    std::vector<std::size_t> places;
    for (std::size_t k = 0; k < columns.size(); ++k)
        if (columns[k].isShown) {
            table.columns.push_back(std::move(columns[k]));
            places.push_back(k);
        }
    table.cell = [places, shared = std::make_shared<const ReportRows>(std::move(rows))](int row, int column) {
        return (*shared)[row][places[column]];
    };
    return table;
}

} // namespace stochtrans
