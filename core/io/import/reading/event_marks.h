#pragma once

#include "core/io/import/reading/period_labels.h"
#include "core/io/import/reading/records.h"
#include "core/io/import/reading/table_reader.h"
#include "core/io/import/words/event_heading.h"
#include "core/project/project.h"

#include <optional>
#include <span>
#include <vector>

namespace stochtrans {

/// Collects what the columns of events in a history say, row by row.
class EventMarks {
public:
    EventMarks(TableReader& reader, const NameIndex& consumers);

    [[nodiscard]] bool hasColumns() const { return !columns_.empty(); }
    [[nodiscard]] bool isAnyOn(int row) const;
    /// A row without a consumer speaks for all.
    void add(int row, int label, std::optional<int> consumer);
    /// After the records have been stored. What the rows say of a period replaces what was known of it. An
    /// event becomes the consumers' own where their rows differ, or where the table is about few of them.
    void store(std::span<const Date> labelDates, Project& project, std::optional<int> product);

private:
    static constexpr int everyone = -1;
    struct Mark {
        int label = 0;
        int consumer = everyone;
        bool isOn = false;
    };
    struct Column {
        int column = 0;
        EventHeading heading;
        QString ordinary; ///< A word that most rows have, such as "Regular", and that therefore means no.
        std::vector<Mark> marks = {};
    };

    [[nodiscard]] bool isOn(int row, const Column& own) const;
    /// Why a column of sorted marks is no event; empty if it is one.
    [[nodiscard]] QString objectionTo(const Column& own, const Project& project) const;
    static void store(const Column& own, std::span<const Date> labelDates, PeriodLength length,
                      std::vector<Event>& shared, const Needs& needs);
    static void storeForEach(const Column& own, std::span<const Date> labelDates, Project& project,
                             std::optional<int> product);

    TableReader& reader_;
    int consumerCount_;
    std::vector<Column> columns_;
};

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

/// A history of several products says of each product at each consumer whether an event took place. This
/// makes every date of an event the own of the consumers that have a history.
void spreadEvents(Project& project);
/// An event that every consumer with a sale has on a date becomes the product's. On a date without any, most
/// must have it.
void gatherEvents(Project& project);

} // namespace stochtrans
