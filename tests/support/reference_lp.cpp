#include "tests/support/reference_lp.h"

#include <ClpSimplex.hpp>

#include <algorithm>
#include <vector>

namespace stochtrans::test {
namespace {

/// The least value that covers demand with the service level's probability.
double requiredDelivery(const Consumer& consumer)
{
    const Demand& demand = consumer.demand;
    double least = unlimited;
    for (const double candidate : demand.values) {
        double covered = 0;
        for (std::size_t k = 0; k < demand.values.size(); ++k)
            covered += demand.values[k] <= candidate ? demand.probabilities[k] : 0;
        least = covered > consumer.serviceLevel.value_or(0) - 1e-9 ? std::min(least, candidate) : least;
    }
    return consumer.serviceLevel ? least : 0;
}

} // namespace

std::optional<double> referenceOptimum(const Scenario& scenario)
{
    ClpSimplex program;
    program.setLogLevel(0);
    const auto addRow = [&](double value) {
        program.addRow(0, nullptr, nullptr, value, value);
        return program.numberRows() - 1;
    };
    const auto addColumn = [&](const std::vector<int>& rows, const std::vector<double>& entries, double cost,
                               double least = 0, double most = unlimited) {
        program.addColumn(static_cast<int>(rows.size()), rows.data(), entries.data(), least,
                          std::min(most, COIN_DBL_MAX), cost);
    };
    for (const Supplier& supplier : scenario.suppliers)
        addColumn({addRow(supplier.stock)}, {1}, supplier.holdingCost, 0, supplier.shipAll ? 0 : unlimited);
    const Routes& routes = scenario.routes;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const Consumer& consumer = scenario.consumers[j];
        std::vector<int> rows{addRow(0)};
        for (int i = 0; i < scenario.supplierCount(); ++i)
            if (routes.cost(i, j) != closedRoute)
                addColumn({i, rows.front()}, {1, routes.yield.empty() ? -1 : -routes.yield(i, j)},
                          routes.cost(i, j), 0, routes.capacity.empty() ? unlimited : routes.capacity(i, j));
        // delivery + shortage - surplus = demand
        for (std::size_t k = 0; k < consumer.demand.values.size(); ++k) {
            rows.push_back(addRow(consumer.demand.values[k]));
            addColumn({rows.back()}, {1}, consumer.demand.probabilities[k] * consumer.shortagePenalty);
            addColumn({rows.back()}, {-1}, consumer.demand.probabilities[k] * consumer.surplusPenalty);
        }
        addColumn(rows, std::vector(rows.size(), 1.0), 0, requiredDelivery(consumer));
    }
    program.dual();
    return program.isProvenOptimal() ? std::optional(program.objectiveValue()) : std::nullopt;
}

} // namespace stochtrans::test
