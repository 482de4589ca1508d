#include "core/project/field_types.h"

#include "core/project/size_caps.h"

#include <utility>

namespace stochtrans {

double TableField::at(const Matrix& matrix, int row, int column) const
{
    if (!matrix.table.empty())
        return matrix.table(row, column);
    for (const Link& link : matrix.links)
        if (link.row == row && link.column == column)
            return link.value;
    return section == Section::Correlation && row != column ? matrix.common : defaultAt(row, column);
}

Table& TableField::filled(Matrix& matrix, const Outline& outline) const
{
    if (matrix.table.empty()) {
        if (isSquare())
            caps::requireMatrixFits("A table of consumers by consumers", outline.consumerCount());
        const std::vector<Link> listed = std::exchange(matrix.links, {});
        Table full(rows(outline), outline.consumerCount());
        for (int row = 0; row < full.rows(); ++row)
            for (int column = 0; column < full.columns(); ++column)
                full(row, column) = at(matrix, row, column);
        for (const Link& link : listed)
            full(link.row, link.column) = link.value;
        matrix = {std::move(full)};
    }
    return matrix.table;
}

bool TableField::isDefault(const Matrix& matrix) const
{
    for (int row = 0; row < matrix.table.rows(); ++row)
        for (int column = 0; column < matrix.table.columns(); ++column)
            if (matrix.table(row, column) != defaultAt(row, column))
                return false;
    return matrix.links.empty();
}

} // namespace stochtrans
