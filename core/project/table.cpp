#include <stochtrans/scenario.h>

#include <stdexcept>
#include <utility>

namespace stochtrans {

Table::Table(int rows, int columns, double fill)
    : rows_(rows), columns_(columns), values_(offset(rows, 0), fill)
{
}

Table::Table(int rows, int columns, std::vector<double> values)
    : rows_(rows), columns_(columns), values_(std::move(values))
{
    if (values_.size() != offset(rows, 0))
        throw std::invalid_argument("A table needs one value for each row and column.");
}

std::span<const double> Table::row(int row) const
{
    return values().subspan(offset(row, 0), columns_);
}

std::span<double> Table::row(int row)
{
    return values().subspan(offset(row, 0), columns_);
}

} // namespace stochtrans
