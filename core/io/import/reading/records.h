#pragma once

#include "core/io/import/reading/table_reader.h"

#include <stochtrans/scenario.h>

#include <cmath>
#include <map>

namespace stochtrans {

/// Past demand by consumer, with one value for each period.
struct Records {
    std::map<int, std::vector<double>> series;
    std::vector<double> weights;
    std::size_t periods = 0;
    bool areSales = false; ///< Whether whatever has no record was not sold.
};

/// A sum is missing only if all its parts are.
inline void addRecord(double& sum, double record)
{
    sum = std::isnan(sum) ? record : std::isnan(record) ? sum : sum + record;
}

/// Throws InputError past limits::demandValues.
void requireRecordsFit(const TableReader& reader, std::size_t periods, std::size_t consumers);

/// Makes the records the demand of their consumers. In a merge they follow the periods that are there,
/// without those that both have.
void storeRecords(TableReader& reader, Records records, Scenario& scenario);

} // namespace stochtrans
