#pragma once

#include "core/io/import/reading/records.h"

#include <QHash>

namespace stochtrans {

/// Collects the quantities of a history row by row, and adds them up to periods.
class SalesLedger {
public:
    explicit SalesLedger(TableReader& reader);

    /// `labelRow` is the row that has the date. Logs an error if it has none.
    void add(int row, int labelRow, int consumer, double quantity);
    /// Logs an error where the rows leave open what is meant.
    [[nodiscard]] Records total();

private:
    /// A day, or whatever else the table calls a period.
    struct Stamp {
        int row = 0;
        QString label;
        DateReadings date;
    };
    struct Sale {
        int row = 0;
        int stamp = 0;
        int consumer = 0;
        double quantity = 0;
    };
    /// For each stamp its period, or -1 to leave it out.
    struct Periods {
        std::vector<int> ofStamp;
        int count = 0;
        QStringList notes = {};
        bool isPartial = false; ///< Whether the only one is cut short.

        bool operator==(const Periods& other) const = default;
    };

    [[nodiscard]] bool areReceipts();
    [[nodiscard]] std::optional<Periods> byCalendar(bool fillsGaps);
    [[nodiscard]] Periods byCalendar(DateOrder order, bool fillsGaps) const;
    [[nodiscard]] Periods asListed() const;

    TableReader& reader_;
    std::optional<Period> period_;
    std::vector<int> labelColumns_;
    bool numbersAreDates_ = false;
    bool labelsSpellDates_ = false; ///< In columns of years, months and perhaps days.
    bool hasTimes_ = false;
    QHash<QString, int> stampOfLabel_;
    QHash<std::pair<QString, int>, int>
        occurrences_; ///< Of a label and a consumer, where each row is a period.
    std::vector<Stamp> stamps_;
    std::vector<Sale> sales_;
    QString firstTime_;
};

} // namespace stochtrans
