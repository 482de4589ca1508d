#pragma once

#include "core/io/import/reading/table_reader.h"
#include "core/project/project.h"

#include <cmath>
#include <map>

namespace stochtrans {

/// Past demand by its place among the Needs, with one value for each period.
struct Records {
    std::map<int, std::vector<double>> series;
    std::vector<double> weights;
    std::size_t periods = 0;
    bool areSales = false;              ///< Whether whatever has no record was not sold.
    std::vector<Date> dates;            ///< One for each period; empty if they have none.
    std::optional<PeriodLength> length; ///< Given where rows were added up to weeks or months.
    std::vector<Date> labelDates;       ///< One for each of the table's PeriodLabels, or none.
};

/// A sum is missing only if all its parts are.
inline void addRecord(double& sum, double record)
{
    sum = std::isnan(sum) ? record : std::isnan(record) ? sum : sum + record;
}

/// The needs that a history is about, product after product.
using Needs = std::vector<Need*>;

[[nodiscard]] Needs needsOf(Project& project, std::optional<int> product);
/// Those that have records, and none in the table.
[[nodiscard]] std::size_t absentConsumers(const Records& records, const Needs& needs);

/// Throws InputError past caps::demandValues.
void requireRecordsFit(const TableReader& reader, std::size_t periods, std::size_t consumers);

/// Makes the records the demand of their consumers, for one product or else for all. In a merge they join the
/// periods that are there: by their dates, or else after them, without those that both have.
void storeRecords(TableReader& reader, Records records, Project& project, std::optional<int> product);

/// Finds the length of the periods, and puts them in order. Dates that do not tell them apart are dropped,
/// with a warning.
void settleDates(TableReader& reader, Records& records, const Project& project);

/// Lays out the scenario's dated history and the records for the same periods: those of the records, and in a
/// merge the scenario's too. There a new record takes the place of an old one, and an empty cell does not.
/// `absent` is what a consumer without any row gets in the new periods.
void joinByDate(TableReader& reader, Records& records, Project& project, const Needs& needs, double absent);

} // namespace stochtrans
