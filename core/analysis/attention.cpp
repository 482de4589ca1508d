#include "core/analysis/attention.h"

#include "core/analysis/service.h"
#include "core/scenario/products.h"
#include "core/scenario/shared_limits.h"
#include "core/solver/products/solve_products.h"

#include <algorithm>

namespace stochtrans {
namespace {

// An optimal plan under uncertain demand runs short now and then. This marks where that stops being news.
constexpr double usuallyShort = 0.75;
/// A plan is optimal only within a tolerance, so a unit must save this share more than it costs to count as
/// missed.
constexpr double clearSaving = 0.02;

class Diagnosis {
public:
    Diagnosis(const Assortment& assortment, const Result& total, const LimitIndex& limits, int product,
              bool isOptimal)
        : whole_(assortment.whole()), total_(total), limits_(limits), model_(assortment.model(product)),
          network_(model_.network()), plan_(resultOf(total, product).plan),
          available_(model_.delivered(plan_)), product_(product), isOptimal_(isOptimal)
    {
        for (int i = 0; i < plan_.rows(); ++i) {
            const double stock = network_.supplier(i).stock;
            const double kept = stock - shipped(plan_, i);
            kept_.push_back(kept > planRoundOff * stock ? withoutRoundOff(kept) : 0);
        }
    }

    void addTo(Attention& attention) const
    {
        for (int i = 0; i < plan_.rows(); ++i)
            if (kept_[i] > 0)
                attention.leftovers.push_back({product_, i, kept_[i]});
        for (int j = 0; j < plan_.columns(); ++j)
            if (getsTooLittle(j)) {
                const Distribution& demand = model_.demand(j);
                attention.shortfalls.push_back(
                    withCause({product_, j, available_[j], demand.mean(), demand.shortage(available_[j])}));
            }
    }

private:
    [[nodiscard]] bool getsTooLittle(int j) const
    {
        const Distribution& demand = model_.demand(j);
        const bool usuallySells = demand.cdf(0) < 0.5;
        return usuallySells && (demand.cdf(available_[j] * (1 + 1e-9)) <= 1 - usuallyShort ||
                                demand.shortage(available_[j]) > (1 - poorFillRate) * demand.mean());
    }

    /// The least that can be added to a shipment.
    [[nodiscard]] double step(int j) const
    {
        return model_.wholeUnits() ? network_.pack() : planRoundOff * model_.demand(j).mean();
    }

    [[nodiscard]] double freight(int i, int j) const { return network_.cost(i, j) / network_.yield(i, j); }

    /// Whether one more step on the route would lower the cost, or is needed to meet demand.
    [[nodiscard]] bool pays(int i, int j) const
    {
        const DeliveryCost& cost = model_.ownCosts()[j];
        if (available_[j] < cost.floor * (1 - planRoundOff))
            return true;
        const double more = step(j) * network_.yield(i, j);
        const double worth = model_.wholeUnits() ? (cost(available_[j]) - cost(available_[j] + more)) / more
                                                 : -cost.slope(available_[j] + more);
        const double holding = kept_[i] > 0 ? network_.supplier(i).holdingCost / network_.yield(i, j) : 0;
        return worth - (freight(i, j) - holding) > clearSaving * std::abs(worth);
    }

    [[nodiscard]] std::optional<int> fullLimitOn(int i, int j) const
    {
        std::optional<int> full;
        limits_.forEachOn(i, j, [&](int k) {
            const double load = total_.limits[k].load + sizeOf(whole_, product_) * step(j);
            if (total_.limits[k].value > 0 || load > whole_.limits[k].load * (1 - planRoundOff))
                full = k;
        });
        return full;
    }

    /// What holds back a route that has stock behind it, and would pay.
    [[nodiscard]] Shortfall withObstacle(Shortfall own) const
    {
        const int i = own.supplier;
        const int j = own.consumer;
        const std::optional<int> limit = fullLimitOn(i, j);
        own.limit = limit.value_or(0);
        own.cause = isLocked(network_.names(), i, j)                  ? Cause::Lock
                    : plan_(i, j) + step(j) > network_.capacity(i, j) ? Cause::Capacity
                    : limit                                           ? Cause::Limit
                    : !isOptimal_                                     ? Cause::Choice
                    : model_.hasClosedForm()                          ? Cause::NotWorthMore
                                                                      : Cause::Neighbours;
        return own;
    }

    [[nodiscard]] Shortfall withCause(Shortfall own) const
    {
        const int j = own.consumer;
        std::vector<int> open;
        for (int i = 0; i < plan_.rows(); ++i)
            if (network_.isOpen(i, j))
                open.push_back(i);
        if (open.empty())
            return own;
        std::ranges::stable_sort(open, {}, [&](int i) { return freight(i, j); });

        const auto hasStock = [&](int i) { return kept_[i] >= step(j) * (1 - planRoundOff); };
        const auto wouldPay = [&](int i) { return pays(i, j); };
        if (const auto held = std::ranges::find_if(open, [&](int i) { return hasStock(i) && wouldPay(i); });
            held != open.end()) {
            own.supplier = *held;
            return withObstacle(own);
        }
        const auto stocked = std::ranges::find_if(open, hasStock);
        own.lacksCheaperStock = std::ranges::any_of(open, wouldPay);
        own.supplier = own.lacksCheaperStock && stocked != open.end() ? *stocked : open.front();
        own.cause = own.lacksCheaperStock && stocked == open.end() ? Cause::NoStock
                    : freight(own.supplier, j) >= model_.ownCosts()[j].penalties.shortage
                        ? Cause::FreightAbovePenalty
                        : Cause::NotWorthMore;
        return own;
    }

    const Scenario& whole_;
    const Result& total_;
    const LimitIndex& limits_;
    const Model& model_;
    const Network& network_;
    const Plan& plan_;
    std::vector<double> available_;
    std::vector<double> kept_;
    int product_;
    bool isOptimal_;
};

} // namespace

Attention attentionOf(const Assortment& assortment, const Result& total, bool isOptimal,
                      std::optional<int> product)
{
    const LimitIndex limits(assortment.whole());
    Attention attention;
    for (int own = product.value_or(0); own < (product ? *product + 1 : assortment.size()); ++own)
        Diagnosis(assortment, total, limits, own, isOptimal).addTo(attention);
    std::ranges::stable_sort(attention.shortfalls, std::greater(), &Shortfall::lacking);
    std::ranges::stable_sort(attention.leftovers, std::greater(), &Leftover::quantity);
    return attention;
}

} // namespace stochtrans
