#include "core/solver/products/pack_rounding.h"

#include "core/solver/solve_flow.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// A second pass takes up the room that later products left in the first. A third seldom finds any.
constexpr int passes = 2;
/// The program's plans are exact to about this share of a unit.
constexpr double nearlyWhole = 1e-6;

/// Solves one product in the room that the others leave.
class Refit {
public:
    /// `present` fits the rooms, which are in the product's units.
    Refit(const SharedFlows& flows, const ProductFlow& product, const Plan& present,
          std::vector<double> rooms)
        : flows_(flows), product_(product), present_(present), rooms_(std::move(rooms)),
          network_(product.network())
    {
        for (int limit = 0; limit < std::ssize(rooms_); ++limit)
            if (const Limit& own = flows.limits[limit]; own.supplier && own.consumer)
                narrow(*own.supplier, *own.consumer, roundedDown(rooms_[limit]));
    }

    /// A flow knows only limits on single routes. A wider one is shared out among its routes once it is
    /// passed.
    Plan solve(const Interrupt& interrupt)
    {
        std::vector<bool> isSharedOut(rooms_.size());
        while (true) {
            interrupt.check();
            Plan plan = solveFlow(network_, product_.costs(), interrupt,
                                  {.wholeUnits = product_.isWhole, .start = &present_})
                            .plan;
            std::vector<double> loads(rooms_.size());
            flows_.index.addLoads(plan, 1, loads);
            bool fits = true;
            for (int limit = 0; limit < std::ssize(rooms_); ++limit)
                if (!isSharedOut[limit] && loads[limit] > roundedDown(rooms_[limit]) * (1 + 1e-12)) {
                    shareOut(limit, plan);
                    isSharedOut[limit] = true;
                    fits = false;
                }
            if (fits)
                return plan;
        }
    }

private:
    [[nodiscard]] double roundedDown(double quantity) const
    {
        return std::max(0.0, product_.isWhole ? std::floor(quantity + nearlyWhole) : quantity);
    }

    void narrow(int i, int j, double most)
    {
        network_.setCapacity(i, j, std::min(network_.capacity(i, j), most));
    }

    /// Each route keeps the whole units that it has. What is left goes to the largest fractions, and then to
    /// where the `wanted` plan would send it.
    void shareOut(int limit, const Plan& wanted)
    {
        struct Share {
            int supplier;
            int consumer;
            double most;
        };
        const Limit& own = flows_.limits[limit];
        std::vector<Share> shares;
        double spare = roundedDown(rooms_[limit]);
        for (int i = own.supplier.value_or(0); i <= own.supplier.value_or(present_.rows() - 1); ++i)
            for (int j = own.consumer.value_or(0); j <= own.consumer.value_or(present_.columns() - 1); ++j) {
                shares.push_back({i, j, roundedDown(present_(i, j))});
                spare -= shares.back().most;
            }
        std::ranges::stable_sort(shares, {}, [this](const Share& share) {
            return share.most - present_(share.supplier, share.consumer);
        });
        for (const bool isFirst : {true, false})
            for (auto& [i, j, most] : shares) {
                const double aim = !isFirst           ? wanted(i, j)
                                   : product_.isWhole ? std::ceil(present_(i, j) - nearlyWhole)
                                                      : most;
                const double more =
                    std::max(0.0, std::min({aim - most, network_.capacity(i, j) - most, spare}));
                most += more;
                spare -= more;
            }
        for (const auto& [i, j, most] : shares)
            narrow(i, j, most);
    }

    const SharedFlows& flows_;
    const ProductFlow& product_;
    const Plan& present_;
    std::vector<double> rooms_;
    Network network_;
};

/// `areFeasible` says whether a fractional product may stay as it is.
std::vector<Plan> refitEach(const SharedFlows& flows, std::vector<Plan> plans, bool areFeasible,
                            const Interrupt& interrupt)
{
    // The largest packs go first, and the finer ones fill the gaps that they leave.
    std::vector<int> order(plans.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int product) {
        return flows.products[product].isWhole ? flows.products[product].load : 0;
    });
    std::vector<double> loads = flows.loads(plans);
    for (int pass = 0; pass < passes; ++pass)
        for (const int product : order) {
            const ProductFlow& own = flows.products[product];
            flows.index.addLoads(plans[product], -own.load, loads);
            std::vector<double> rooms(loads.size());
            for (std::size_t limit = 0; limit < rooms.size(); ++limit)
                rooms[limit] = (flows.rooms[limit] - loads[limit]) / own.load;
            try {
                plans[product] = Refit(flows, own, plans[product], std::move(rooms)).solve(interrupt);
            } catch (const InputError&) {
                if (pass == 0 && (own.isWhole || !areFeasible))
                    return {};
            }
            flows.index.addLoads(plans[product], own.load, loads);
        }
    return plans;
}

} // namespace

std::vector<Plan> roundWithinLimits(const SharedFlows& flows, std::vector<Plan> plans,
                                    const Interrupt& interrupt)
{
    return refitEach(flows, std::move(plans), true, interrupt);
}

std::vector<Plan> squeezeIntoLimits(const SharedFlows& flows, std::vector<Plan> plans,
                                    const Interrupt& interrupt)
{
    const std::vector<double> loads = flows.loads(plans);
    for (int i = 0; i < plans.front().rows(); ++i)
        for (int j = 0; j < plans.front().columns(); ++j) {
            double share = 1;
            flows.index.forEachOn(i, j, [&](int limit) {
                if (loads[limit] > flows.rooms[limit])
                    share = std::min(share, flows.rooms[limit] / loads[limit]);
            });
            for (Plan& plan : plans)
                plan(i, j) *= share;
        }
    return refitEach(flows, std::move(plans), false, interrupt);
}

} // namespace stochtrans
