#include "core/io/scenario/project_file.h"
#include "core/project/decisions.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/settings.h"

#include <algorithm>

namespace stochtrans {

int versionOf(const Project& project)
{
    const bool keepsRecords = anyNeed(project, [](const Need& own) { return !own.records.empty(); });
    int version = project.meetDemand || !project.importChoices.empty() || isDated(project) ||
                          project.zerosAreClosed || keepsRecords || project.pack || project.listsProducts ||
                          !project.limits.empty() || hasLocations(project) || project.tariff ||
                          hasOwnPlan(project) || !project.pins.empty()
                      ? 2
                      : 1;
    const auto lookAt = [&]<typename Row>(const std::vector<Row>& rows) {
        for (const RowField<Row>& field : fields::of<Row>())
            if (field.since > version &&
                !std::ranges::all_of(rows, [&](const Row& row) { return field.isBlank(row); }))
                version = field.since;
    };
    const auto lookAtTables = [&](const Tables& tables) {
        for (const TableField& field : fields::tables)
            if (const int since = std::max(field.since, field.of(tables).links.empty() ? 1 : 2);
                since > version && !field.isDefault(field.of(tables)))
                version = since;
    };
    lookAt(project.products);
    lookAtTables(project.tables);
    for (const ProductInput& product : project.products) {
        lookAt(product.supplies);
        lookAt(product.needs);
        lookAtTables(product.tables);
    }
    for (const PinnedPlan& pin : project.pins)
        version = std::max(version, versionOf(*pin.project));
    for (const Choice& choice : solverChoices())
        if (choice.since > version && !choice.isDefault(project.solver))
            version = choice.since;
    return version;
}

} // namespace stochtrans
