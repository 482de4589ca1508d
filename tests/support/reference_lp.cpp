#include "tests/support/reference_lp.h"

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <array>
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

std::optional<double> optimumOfProgram(OsiClpSolverInterface& program)
{
    program.messageHandler()->setLogLevel(0);
    program.getModelPtr()->setLogLevel(0);
    program.getModelPtr()->dual();
    if (!program.isProvenOptimal() || program.getNumIntegers() == 0)
        return program.isProvenOptimal() ? std::optional(program.getObjValue()) : std::nullopt;
    CbcModel search(program);
    std::array arguments{"cbc", "-log", "0", "-preprocess", "off", "-solve", "-quit"};
    CbcMain0(search);
    CbcMain1(static_cast<int>(arguments.size()), arguments.data(), search);
    return search.isProvenOptimal() ? std::optional(search.getObjValue()) : std::nullopt;
}

class FullModel {
public:
    explicit FullModel(const Scenario& scenario) : scenario_(scenario)
    {
        for (const Limit& limit : scenario.limits)
            addRow(-COIN_DBL_MAX, limit.load);
        for (const Product& product : scenario.products)
            add(product);
        if (scenario.products.empty())
            add({.suppliers = scenario.suppliers, .consumers = scenario.consumers});
    }

    std::optional<double> optimum() { return optimumOfProgram(program_); }

private:
    int addRow(double least, double most)
    {
        program_.addRow(0, nullptr, nullptr, least, most);
        return program_.getNumRows() - 1;
    }

    void addColumn(const std::vector<int>& rows, const std::vector<double>& entries, double cost,
                   double least = 0, double most = unlimited)
    {
        program_.addCol(static_cast<int>(rows.size()), rows.data(), entries.data(), least,
                        std::min(most, COIN_DBL_MAX), cost);
    }

    void add(const Product& product)
    {
        const int firstSupplier = program_.getNumRows();
        for (const Supplier& supplier : product.suppliers)
            addColumn({addRow(supplier.stock, supplier.stock)}, {1}, supplier.holdingCost, 0,
                      supplier.shipAll ? 0 : unlimited);
        for (int j = 0; j < scenario_.consumerCount(); ++j) {
            const Consumer& consumer = product.consumers[j];
            std::vector<int> rows{addRow(consumer.onHand, consumer.onHand)};
            for (int i = 0; i < scenario_.supplierCount(); ++i)
                addRoute(product, i, j, {firstSupplier + i, rows.front()});
            // what it has + shortage - surplus = demand
            for (std::size_t k = 0; k < consumer.demand.values.size(); ++k) {
                rows.push_back(addRow(consumer.demand.values[k], consumer.demand.values[k]));
                addColumn({rows.back()}, {1}, consumer.demand.probabilities[k] * consumer.shortagePenalty);
                addColumn({rows.back()}, {-1}, consumer.demand.probabilities[k] * consumer.surplusPenalty);
            }
            addColumn(rows, std::vector(rows.size(), 1.0), 0, requiredDelivery(consumer));
        }
    }

    void addRoute(const Product& product, int i, int j, std::vector<int> rows)
    {
        const auto entry = [&](Table Routes::*member, double otherwise) {
            const Table& table =
                (product.routes.*member).empty() ? scenario_.routes.*member : product.routes.*member;
            return table.empty() ? otherwise : table(i, j);
        };
        if (entry(&Routes::cost, 0) == closedRoute)
            return;
        std::vector<double> entries{1, -entry(&Routes::yield, 1)};
        for (int k = 0; k < std::ssize(scenario_.limits); ++k)
            if (const Limit& limit = scenario_.limits[k];
                limit.supplier.value_or(i) == i && limit.consumer.value_or(j) == j) {
                rows.push_back(k);
                entries.push_back(product.size);
            }
        if (const double lock = entry(&Routes::locked, unlimited); lock != unlimited) {
            rows.push_back(addRow(lock, lock));
            entries.push_back(1);
        }
        if (const double pack = product.pack.value_or(scenario_.pack.value_or(scenario_.wholeUnits ? 1 : 0));
            pack > 0) {
            // shipment = pack x a whole number
            rows.push_back(addRow(0, 0));
            entries.push_back(1);
            addColumn({rows.back()}, {-pack}, 0);
            program_.setInteger(program_.getNumCols() - 1);
        }
        addColumn(rows, entries, entry(&Routes::cost, 0), entry(&Routes::minimum, 0),
                  entry(&Routes::capacity, unlimited));
    }

    const Scenario& scenario_;
    OsiClpSolverInterface program_;
};

} // namespace

std::optional<double> referenceOptimum(const Scenario& scenario)
{
    return FullModel(scenario).optimum();
}

std::optional<double> optimumOfFile(const std::string& path)
{
    OsiClpSolverInterface program;
    program.messageHandler()->setLogLevel(0);
    program.readMps(path.c_str(), "");
    return optimumOfProgram(program);
}

} // namespace stochtrans::test
