#include "core/solver/flow/starting_plan.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

class PlanBuilder {
public:
    PlanBuilder(const Network& network, bool wholeUnits)
        : network_(network), wholeUnits_(wholeUnits), plan_(network.supplierCount(), network.consumerCount())
    {
        for (int i = 0; i < network.supplierCount(); ++i)
            left_.push_back(network.supplier(i).stock);
    }

    /// Returns what arrives.
    double send(int i, int j, double wanted)
    {
        if (!(wanted > 0) || !network_.isOpen(i, j))
            return 0;
        plan_(i, j) = std::min({wholeUnits_ ? std::ceil(wanted) : wanted, left_[i], network_.capacity(i, j)});
        left_[i] -= plan_(i, j);
        return plan_(i, j) * network_.yield(i, j);
    }

    void serve(int j, const DeliveryCost& cost)
    {
        constexpr int mostSuppliers = 4;
        offers_.resize(network_.supplierCount());
        for (int i = 0; i < network_.supplierCount(); ++i)
            offers_[i] = left_[i] > 0 && network_.capacity(i, j) > 0
                             ? network_.cost(i, j) / network_.yield(i, j)
                             : closedRoute;
        double received = 0;
        for (int asked = 0; asked < mostSuppliers; ++asked) {
            const auto i = static_cast<int>(std::ranges::min_element(offers_) - offers_.begin());
            const double wanted =
                cost.bestDelivery(offers_[i], std::max(0.0, cost.demand->mean())) - received;
            if (offers_[i] == closedRoute || wanted <= 1e-9 * received)
                return;
            received += send(i, j, wanted / network_.yield(i, j));
            offers_[i] = closedRoute;
        }
    }

    Plan take() { return std::move(plan_); }

private:
    const Network& network_;
    bool wholeUnits_;
    Plan plan_;
    std::vector<double> left_;
    std::vector<double> offers_;
};

} // namespace

Plan startingPlan(const Network& network, std::span<const CostCurve> curves, const Plan* hint,
                  bool wholeUnits)
{
    PlanBuilder builder(network, wholeUnits);
    if (hint != nullptr && network.fits(*hint)) {
        for (int i = 0; i < hint->rows(); ++i)
            for (int j = 0; j < hint->columns(); ++j)
                builder.send(i, j, (*hint)(i, j));
    } else {
        for (int j = 0; j < network.consumerCount(); ++j)
            builder.serve(j, curves[j].cost());
    }
    return builder.take();
}

} // namespace stochtrans
