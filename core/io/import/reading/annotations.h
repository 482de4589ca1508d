#pragma once

#include "core/io/import/reading/event_marks.h"
#include "core/io/import/reading/period_labels.h"

#include <optional>
#include <vector>

namespace stochtrans {

/// What a history says beside its quantities.
struct Annotations {
    PeriodLabels labels;
    EventMarks events;

    /// Takes the label of one row and the events of another, and returns the label.
    std::optional<int> add(int labelRow, int row, std::optional<int> consumer)
    {
        const std::optional<int> label = labels.add(labelRow);
        if (label)
            events.add(row, *label, consumer);
        return label;
    }

    void storeEventsAlone(TableReader& reader, Project& project, std::optional<int> product)
    {
        const std::vector<Date> dates = labels.dates(PeriodLabels::Need::Required);
        if (dates.empty() && !reader.hasErrors())
            reader.error("the events have no dates");
        if (!reader.hasErrors())
            events.store(dates, project, product);
    }
};

} // namespace stochtrans
