#include "core/io/import/reading/event_marks.h"
#include "core/io/import/reading/table_importers.h"
#include "core/project/history.h"

namespace stochtrans {

void importEvents(TableReader& reader, Project& project, std::optional<int> product)
{
    if (!isDated(project) || (product && periodCount(project.products[*product].needs) == 0)) {
        reader.note("left out these events, as there is no history with dates");
        return;
    }
    if (!reader.require({roles::period, roles::event}))
        return;
    const NameIndex consumers(project.consumers);
    const auto names = reader.column(roles::consumer);
    Annotations annotations{PeriodLabels(reader, PeriodLabels::Need::Required),
                            EventMarks(reader, consumers)};
    for (const int row : reader.dataRows(reader.column(roles::period)))
        if (!annotations.add(row, row,
                             reader.isBlank(row, names) ? std::nullopt
                                                        : reader.lookUp(row, names, consumers, "consumer")))
            reader.error(row, annotations.labels.column(), "the date is missing");
    annotations.storeEventsAlone(reader, project, product);
}

} // namespace stochtrans
