#include "core/solver/whole/load_master.h"

#include <ClpSimplex.hpp>

#include <algorithm>

namespace stochtrans {
namespace {

/// Clp's tolerances are near 1e-7, which leaves no digits for numbers beyond this.
constexpr double largestNumber = 1e9;
/// Clp is stopped after this many pivots, to look at the interrupt.
constexpr int pivotsAtATime = 1000;

/// Several times what any unit can earn or cost.
double breachPriceOf(const Network& network, std::span<const DeliveryCost> costs)
{
    return 8 * (network.largestCost() + network.yieldSpread() * steepestPenalty(costs));
}

} // namespace

LoadMaster::LoadMaster(const Network& whole, std::span<const DeliveryCost> costs, double money)
    : network_(whole), costs_(costs), money_(money), program_(std::make_unique<ClpSimplex>()),
      columnsOf_(costs.size())
{
    const double breachPrice = breachPriceOf(whole, costs) / money;
    isWellScaled_ = breachPrice < largestNumber;
    program_->setLogLevel(0);
    program_->resize(whole.supplierCount() + whole.consumerCount(), 0);
    for (int i = 0; i < whole.supplierCount() && isWellScaled_; ++i) {
        const Network::Source& supplier = whole.supplier(i);
        isWellScaled_ = supplier.stock < largestNumber;
        program_->setRowBounds(i, supplier.stock, supplier.stock);
        const double kept = 1;
        const double overdrawn = -1;
        program_->addColumn(1, &i, &kept, 0, COIN_DBL_MAX,
                            supplier.shipAll ? breachPrice : supplier.holdingCost / money);
        program_->addColumn(1, &i, &overdrawn, 0, COIN_DBL_MAX, breachPrice);
    }
    for (int j = 0; j < whole.consumerCount(); ++j)
        program_->setRowBounds(whole.supplierCount() + j, 1, 1);
}

LoadMaster::~LoadMaster() = default;

void LoadMaster::add(std::span<const Load> loads)
{
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> entries;
    std::vector<double> objective;
    for (const Load& load : loads) {
        double freight = 0;
        double delivered = 0;
        for (const auto& [i, units] : load.shipments) {
            freight += units * network_.cost(i, load.consumer);
            delivered += units * network_.yield(i, load.consumer);
            rows.push_back(i);
            entries.push_back(units);
        }
        rows.push_back(network_.supplierCount() + load.consumer);
        entries.push_back(1);
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        objective.push_back(
            std::clamp((freight + costs_[load.consumer](delivered)) / money_, -largestNumber, largestNumber));
        columnsOf_[load.consumer].push_back(2 * network_.supplierCount() + static_cast<int>(loads_.size()));
        loads_.push_back(load);
    }
    // Without bounds, Clp keeps the shares from zero up.
    program_->addColumns(static_cast<int>(loads.size()), nullptr, nullptr, objective.data(), starts.data(),
                         rows.data(), entries.data());
}

bool LoadMaster::solve(const Interrupt& interrupt)
{
    // A simplex method needs a few pivots for each row. One that takes far more is going round in circles.
    const int mostSlices = 10 + 50 * program_->numberRows() / pivotsAtATime;
    program_->setMaximumIterations(pivotsAtATime);
    for (int slice = 0; slice < mostSlices; ++slice) {
        interrupt.check();
        program_->primal();
        if (!program_->isIterationLimitReached())
            break;
    }
    return program_->isProvenOptimal();
}

void LoadMaster::settle(const Load& load)
{
    const auto isIt = [&](int column) { return loads_[column - 2 * network_.supplierCount()] == load; };
    std::vector<int>& columns = columnsOf_[load.consumer];
    if (std::ranges::none_of(columns, isIt))
        add({&load, 1});
    for (const int column : columns)
        if (!isIt(column))
            program_->setColumnUpper(column, 0);
}

void LoadMaster::unsettleAll()
{
    for (int column = 0; column < program_->numberColumns(); ++column)
        program_->setColumnUpper(column, COIN_DBL_MAX);
}

double LoadMaster::cost() const
{
    return money_ * program_->objectiveValue() + network_.fixedCost();
}

std::vector<double> LoadMaster::supplierPrices() const
{
    std::vector<double> prices(network_.supplierCount());
    for (int i = 0; i < network_.supplierCount(); ++i)
        prices[i] = std::max(-money_ * program_->dualRowSolution()[i], network_.supplier(i).leastPrice());
    return prices;
}

double LoadMaster::valueToBeat(int consumer) const
{
    // The margin keeps a load from coming back through Clp's tolerance.
    return money_ * (program_->dualRowSolution()[network_.supplierCount() + consumer] - 1e-6);
}

LoadMaster::Share LoadMaster::favourite(int consumer) const
{
    const double* shares = program_->primalColumnSolution();
    const int column = std::ranges::max(columnsOf_[consumer], {}, [shares](int k) { return shares[k]; });
    return {&loads_[column - 2 * network_.supplierCount()], shares[column]};
}

} // namespace stochtrans
