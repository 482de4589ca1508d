#include "core/presentation/report_table.h"

#include <memory>

namespace stochtrans {

ReportTable tableOfRows(std::vector<ReportColumn> columns, ReportRows rows)
{
    const auto count = static_cast<int>(rows.size());
    return {std::move(columns), count,
            [shared = std::make_shared<const ReportRows>(std::move(rows))](int row, int column) {
                return (*shared)[row][column];
            }};
}

} // namespace stochtrans
