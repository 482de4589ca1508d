#include "core/solver/surrogate/neighbour_search.h"

#include "core/sampling/cost_sample.h"
#include "core/solver/solve_flow.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace stochtrans {
namespace {

class NeighbourSearch {
public:
    NeighbourSearch(const JointFlows& flows, int product, Run& run, const Sampling& sampling,
                    LocalOptimum& found)
        : flows_(flows), product_(product), model_(flows.model(product)), run_(run),
          sampling_(sampling), pricing_{.control = found.control[product]}, plans_(found.plans),
          plan_(plans_[product]),
          leastSaving_(found.negligible / (10 * flows.size() * model_.consumerCount())),
          drawsLeft_(4e8 / flows.size() / model_.consumerCount() / (model_.consumerCount() + 30))
    {
    }

    bool search()
    {
        tryAll([](const Distribution& demand, double delivered) {
            return demand.support() == Support::Continuous ? delivered
                                                           : demand.quantile(demand.cdf(delivered));
        });
        tryAll([](const Distribution& demand, double /*delivered*/) { return demand.mean(); });
        for (int j = 0, fruitless = 0; fruitless < model_.consumerCount();
             j = (j + 1) % model_.consumerCount()) {
            if (drawsLeft_ <= 0)
                return false;
            fruitless = tryNeighbours(j) ? 0 : fruitless + 1;
        }
        return true;
    }

private:
    template <typename Choose>
    void tryAll(Choose choose)
    {
        std::vector<double> wanted = model_.delivered(plan_);
        for (int j = 0; j < model_.consumerCount(); ++j)
            wanted[j] = choose(model_.demand(j), wanted[j]);
        tryDeliveries(wanted, -1);
    }

    bool tryNeighbours(int j)
    {
        std::vector<double> wanted = model_.delivered(plan_);
        const Distribution& demand = model_.demand(j);
        const double present = wanted[j];
        const double pack = model_.network().pack();
        std::array neighbours{present - pack, present + pack};
        if (demand.support() != Support::Continuous && pack == 1) {
            constexpr double past = 1e-9;
            neighbours = {demand.quantile(demand.cdf(present - past * demand.scale()) - past),
                          demand.quantile(std::min(1.0, demand.cdf(present) + past))};
        } else if (!model_.wholeUnits()) {
            return false;
        }
        return std::ranges::any_of(neighbours, [&](double neighbour) {
            wanted[j] = neighbour;
            return neighbour != present && tryDeliveries(wanted, j);
        });
    }

    /// If stock does not allow them all, the `leading` consumer gets its way, and continuous demands give way
    /// first.
    bool tryDeliveries(std::span<const double> wanted, int leading)
    {
        double steep = 0;
        for (const DeliveryCost& own : model_.ownCosts())
            steep = std::max(steep, 100 * (own.penalties.shortage + std::abs(own.penalties.surplus)));
        std::vector<DeliveryCost> costs;
        for (int j = 0; j < model_.consumerCount(); ++j) {
            const double pull = steep * (j == leading                                        ? 4
                                         : model_.demand(j).support() == Support::Continuous ? 1
                                                                                             : 2);
            costs.push_back({certainDemand(wanted[j]), {pull, pull}, pricing_.control[j].floor});
        }
        Plan candidate =
            solveFlow(flows_.roomOf(product_, plans_), costs, sampling_.progress.interrupt,
                      {.wholeUnits = model_.wholeUnits(), .start = &plan_, .effort = WholeEffort::Rounding})
                .plan;
        Plans changed = plans_;
        changed[product_] = candidate;
        if (!flows_.fitTogether(changed) || !saves(candidate))
            return false;
        plan_ = std::move(candidate);
        run_.moveTo(std::move(changed));
        return true;
    }

    /// Few draws settle most comparisons; a close one gets more.
    bool saves(const Plan& candidate)
    {
        Moments change;
        Sampling more = sampling_;
        for (more.count = std::min<std::int64_t>(sampling_.count, 512); change.count() < sampling_.count;
             more.count = 3 * change.count()) {
            change.merge(sampleCostChange(model_, more, plan_, candidate, pricing_));
            drawsLeft_ -= static_cast<double>(more.count);
            ++more.stream.iteration;
            if (std::abs(change.mean()) >= 3 * change.standardError())
                break;
        }
        return change.mean() + change.standardError() < -leastSaving_;
    }

    const JointFlows& flows_;
    int product_;
    const Model& model_;
    Run& run_;
    const Sampling& sampling_;
    Pricing pricing_;
    Plans& plans_;
    Plan& plan_; ///< The product's.

    double leastSaving_;
    double drawsLeft_;
};

} // namespace

bool searchNeighbours(const JointFlows& flows, Run& run, const Sampling& sampling, LocalOptimum& found)
{
    bool isSettled = true;
    for (int product = 0; product < flows.size(); ++product)
        if (const Model& model = flows.model(product);
            model.hasDips() || (model.wholeUnits() && !model.hasClosedForm()))
            isSettled =
                (NeighbourSearch(flows, product, run, sampling, found).search() || !model.hasDips()) &&
                isSettled;
    return isSettled;
}

} // namespace stochtrans
