#pragma once

#include "core/io/import/reading/period_labels.h"
#include "core/io/import/reading/records.h"

#include <QHash>

#include <span>

namespace stochtrans {

/// Collects the quantities of a history row by row, and adds them up to periods.
class SalesLedger {
public:
    /// Both must outlive it.
    SalesLedger(TableReader& reader, const PeriodLabels& labels);

    /// Logs an error if the row needs a label and has none.
    void add(int row, std::optional<int> label, int consumer, double quantity);
    /// Logs an error where the rows leave open what is meant.
    [[nodiscard]] Records total();

private:
    struct Sale {
        int row = 0;
        int stamp = 0;
        int consumer = 0;
        double quantity = 0;
    };
    struct Periods {
        std::vector<int> ofStamp; ///< -1 to leave it out.
        int count = 0;
        std::vector<Date> dates = {};
        std::optional<PeriodLength> length = {}; ///< If it is known better than the dates show.
        QStringList notes = {};
        QStringList warnings = {};
    };

    [[nodiscard]] bool areReceipts();
    [[nodiscard]] Periods byCalendar(std::span<const Date> dates, bool fillsGaps) const;
    [[nodiscard]] Periods asListed(std::span<const Date> dates) const;
    /// Also gives the records the dates of the labels.
    [[nodiscard]] Periods periodsFor(Records& records) const;
    void remarkOn(const Records& records);

    TableReader& reader_;
    const PeriodLabels& labels_;
    std::optional<Period> period_;
    /// A stamp is a label that has a sale. Where each row is a period, a label that a consumer repeats gets
    /// another. These are the stamps by label and repetition, and the label of each, or -1 for none.
    QHash<std::pair<int, int>, int> stamps_;
    std::vector<int> labelOfStamp_;
    QHash<std::pair<int, int>, int> repetitions_; ///< By label and consumer.
    std::vector<Sale> sales_;
};

} // namespace stochtrans
