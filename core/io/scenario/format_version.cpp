#include "core/io/scenario/format_version.h"

#include "core/project/decisions.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/project/settings.h"

#include <algorithm>

namespace stochtrans {

int versionOf(const Scenario& scenario)
{
    const bool keepsRecords =
        std::ranges::any_of(scenario.consumers, [](const Consumer& own) { return !own.records.empty(); });
    int version = scenario.meetDemand || !scenario.importChoices.empty() || isDated(scenario) ||
                          scenario.zerosAreClosed || keepsRecords || scenario.pack ||
                          isAssortment(scenario) || hasLocations(scenario) || scenario.tariff ||
                          hasOwnPlan(scenario) || !scenario.pins.empty()
                      ? 2
                      : 1;
    const auto lookAt = [&]<typename Row>(const std::vector<Row>& rows) {
        for (const RowField<Row>& field : fields::of<Row>())
            if (field.since > version &&
                !std::ranges::all_of(rows, [&](const Row& row) { return field.isBlank(row); }))
                version = field.since;
    };
    lookAt(scenario.suppliers);
    lookAt(scenario.consumers);
    for (const TableField& field : fields::tables)
        if (const int since = field.links(scenario).empty() ? field.since : std::max(field.since, 2);
            since > version && !field.isDefault(scenario))
            version = since;
    for (const Choice& choice : solverChoices())
        if (choice.since > version && !choice.isDefault(scenario.solver))
            version = choice.since;
    return version;
}

} // namespace stochtrans
