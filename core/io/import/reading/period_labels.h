#pragma once

#include "core/io/import/reading/table_reader.h"

#include <QHash>

#include <optional>
#include <vector>

namespace stochtrans {

/// What the rows of a history call their periods, each label once, and the dates that those stand for.
class PeriodLabels {
public:
    struct Label {
        int row = 0; ///< The first that has it.
        QString text;
        DateReadings date;
    };
    enum class Need { Wanted, Required };

    /// Dates are required, whatever dates() is told, where the rows have to join a dated history.
    PeriodLabels(TableReader& reader, Need need);

    /// The number of the row's label, without any time of day; none if it has no label.
    std::optional<int> add(int row);

    [[nodiscard]] const Label& operator[](int label) const { return labels_[label]; }
    [[nodiscard]] int size() const { return static_cast<int>(labels_.size()); }
    [[nodiscard]] bool hasColumns() const { return !columns_.empty(); }
    /// The one to name in messages.
    [[nodiscard]] int column() const { return columns_.empty() ? 0 : columns_.front(); }
    /// Whether they differ.
    [[nodiscard]] bool hasTimes() const { return hasTimes_; }

    /// For each order of day and month that fits all labels, their dates. Equal readings count once.
    [[nodiscard]] std::vector<std::vector<Date>> readings() const;
    /// A date for each label; empty unless they all have one. If they seem meant as dates, the reason is
    /// then logged: as an error if dates are required, and else as a warning.
    [[nodiscard]] std::vector<Date> dates(Need need) const;

private:
    [[nodiscard]] std::vector<Date> monthsWithShortYears() const;
    /// The first that is no date in this order.
    [[nodiscard]] std::vector<Label>::const_iterator misfit(DateOrder order) const;
    void complain(const Label& label, const QString& cause, Need need,
                  std::vector<OptionHint> hints = {}) const;

    TableReader& reader_;
    Need need_;
    std::vector<int> columns_;
    bool areSerials_ = false;
    bool countsWeeks_ = false;
    bool mayBeDates_ = true;
    bool hasTimes_ = false;
    QString firstTime_;
    QHash<QString, int> numbers_;
    std::vector<Label> labels_;
};

} // namespace stochtrans
