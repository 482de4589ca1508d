#pragma once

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

} // namespace stochtrans
