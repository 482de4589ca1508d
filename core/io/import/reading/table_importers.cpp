#include "core/io/import/reading/table_importers.h"

namespace stochtrans {

void importTable(const ImportTable& table, const ImportOptions& options, bool isSupplemented,
                 Scenario& scenario, ImportLog& log)
{
    TableReader reader(table, options, log);
    if (!reader.isUsable())
        return;
    if (reader.kind() == TableKind::Settings)
        importSettings(reader, scenario);
    else if (reader.kind() == TableKind::Suppliers)
        importSuppliers(reader, scenario,
                        !isSupplemented && !(reader.merges() && !scenario.suppliers.empty()));
    else if (reader.kind() == TableKind::Consumers)
        importConsumers(reader, scenario);
    else if (reader.kind() == TableKind::Outcomes)
        importOutcomes(reader, scenario);
    else if (reader.kind() == TableKind::History)
        importHistory(reader, scenario);
    else if (reader.kind() == TableKind::Events)
        importEvents(reader, scenario);
    else if (reader.kind() == TableKind::Limits)
        importLimits(reader, scenario);
    else if (reader.kind() == TableKind::Locations) // The rest waits until all sites are known.
        reader.require({roles::site});
    else if (listsLinks(reader.kind()) && !reader.layout().isMatrix)
        importLinks(reader, scenario);
    else if (describe(reader.kind()).field != nullptr)
        importField(reader, scenario);
}

} // namespace stochtrans
