#include "core/project/field_types.h"

#include "core/project/fields.h"
#include "core/project/size_caps.h"

#include <utility>

namespace stochtrans {

int TableField::rows(const Scenario& scenario) const
{
    return isSquare() ? scenario.consumerCount() : scenario.supplierCount();
}

bool TableField::takesDistance(const Scenario& scenario) const
{
    return this == &fields::cost && scenario.tariff;
}

double TableField::at(const Scenario& scenario, int row, int column) const
{
    if (const Table& stored = table(scenario); !stored.empty())
        return stored(row, column);
    for (const Link& link : links(scenario))
        if (link.row == row && link.column == column)
            return link.value;
    return section == Section::Correlation && row != column ? scenario.correlation.common
                                                            : defaultAt(row, column);
}

Table& TableField::filled(Scenario& scenario) const
{
    if (access(scenario).empty()) {
        if (isSquare())
            caps::requireMatrixFits("A table of consumers by consumers", scenario.consumerCount());
        const std::vector<Link> listed =
            accessLinks != nullptr ? std::exchange(accessLinks(scenario), {}) : std::vector<Link>();
        Table full(rows(scenario), scenario.consumerCount());
        for (int row = 0; row < full.rows(); ++row)
            for (int column = 0; column < full.columns(); ++column)
                full(row, column) = at(scenario, row, column);
        for (const Link& link : listed)
            full(link.row, link.column) = link.value;
        access(scenario) = std::move(full);
        if (section == Section::Correlation)
            scenario.correlation.common = 0;
    }
    return access(scenario);
}

bool TableField::isDefault(const Scenario& scenario) const
{
    const Table& stored = table(scenario);
    for (int row = 0; row < stored.rows(); ++row)
        for (int column = 0; column < stored.columns(); ++column)
            if (stored(row, column) != defaultAt(row, column))
                return false;
    return links(scenario).empty();
}

} // namespace stochtrans
