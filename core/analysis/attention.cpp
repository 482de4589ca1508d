#include "core/analysis/attention.h"

#include "core/analysis/service.h"
#include "core/project/shared_limits.h"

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
    /// `total` is `solved`, or the user's plan.
    Diagnosis(const Instance& instance, const Result& solved, const Result& total, const LimitIndex& limits,
              int product)
        : instance_(instance), total_(total), limits_(limits), model_(instance.model(product)),
          network_(model_.network()), plan_(total.products[product].plan),
          available_(model_.delivered(plan_)), solvers_(model_.delivered(solved.products[product].plan)),
          product_(product),
          isOptimal_(solved.status == Status::Converged && plan_ == solved.products[product].plan)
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
        for (int j = 0; j < plan_.columns(); ++j) {
            const Distribution& demand = model_.demand(j);
            const double shortage = demand.shortage(available_[j]);
            const double surplus = available_[j] - demand.mean() + shortage;
            if (getsTooLittle(j))
                attention.shortfalls.push_back(
                    withCause({product_, j, available_[j], demand.mean(), shortage}));
            else if (surplus > (1 - poorFillRate) * available_[j])
                if (const auto own = asExcess({product_, j, available_[j], demand.mean(), surplus}))
                    attention.excesses.push_back(*own);
        }
        addLocks(attention.locks);
    }

private:
    void addLocks(std::vector<LockedShipment>& locks) const
    {
        for (int i = 0; i < plan_.rows() && hasMinimums(model_.product()); ++i)
            for (int j = 0; j < plan_.columns(); ++j)
                if (keepsLock(model_.product(), i, j, plan_(i, j)))
                    locks.push_back({product_, i, j, plan_(i, j)});
    }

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

    /// What each unit saves of a step that takes a delivery up from `from`.
    [[nodiscard]] double worthOf(int j, double from, double more) const
    {
        const DeliveryCost& cost = model_.ownCosts()[j];
        return model_.wholeUnits() ? (cost(from) - cost(from + more)) / more : -cost.slope(from + more / 2);
    }

    /// Whether one more step on the route would lower the cost, or is needed to meet demand.
    [[nodiscard]] bool pays(int i, int j) const
    {
        if (available_[j] < model_.ownCosts()[j].floor * (1 - planRoundOff))
            return true;
        const double worth = worthOf(j, available_[j], step(j) * network_.yield(i, j));
        const double holding = kept_[i] > 0 ? network_.supplier(i).holdingCost / network_.yield(i, j) : 0;
        return worth - (freight(i, j) - holding) > clearSaving * std::abs(worth);
    }

    /// Whether one step less on the route would lower the cost, and break no service level.
    [[nodiscard]] bool isWasted(int i, int j) const
    {
        const DeliveryCost& cost = model_.ownCosts()[j];
        const double less = step(j) * network_.yield(i, j);
        if (plan_(i, j) <= 0 || available_[j] - less <= cost.floor * (1 + planRoundOff))
            return false;
        const double price = freight(i, j) - network_.supplier(i).holdingCost / network_.yield(i, j);
        return price - worthOf(j, available_[j] - less, less) > clearSaving * std::abs(price);
    }

    /// None unless a shipment to it costs more than it is worth.
    [[nodiscard]] std::optional<Mismatch> asExcess(Mismatch own) const
    {
        const int j = own.consumer;
        std::optional<int> largest;
        for (int i = 0; i < plan_.rows(); ++i)
            if (isWasted(i, j) && (!largest || plan_(i, j) > plan_(*largest, j)))
                largest = i;
        if (!largest)
            return std::nullopt;
        const int i = own.supplier = *largest;
        own.beyondSolvers = beyondSolvers(j);
        own.cause = own.beyondSolvers > 0                            ? Cause::OwnPlan
                    : keepsLock(model_.product(), i, j, plan_(i, j)) ? Cause::Lock
                    : plan_(i, j) - step(j) < network_.minimum(i, j) && network_.minimum(i, j) > 0
                        ? Cause::Minimum
                    : network_.supplier(i).shipAll ? Cause::ShipAll
                                                   : Cause::Choice;
        // With links, a consumer's own cost is not the true one, and so cannot show a better choice.
        return own.cause == Cause::Choice && (isOptimal_ || !model_.hasClosedForm()) ? std::nullopt
                                                                                     : std::optional(own);
    }

    [[nodiscard]] double beyondSolvers(int j) const
    {
        const double more = available_[j] - solvers_[j];
        return std::abs(more) > planRoundOff * solvers_[j] ? more : 0;
    }

    [[nodiscard]] std::optional<int> fullLimitOn(int i, int j) const
    {
        std::optional<int> full;
        limits_.forEachOn(i, j, [&](int k) {
            const double load = total_.limits[k].load + model_.terms().size * step(j);
            if (total_.limits[k].value > 0 || load > instance_.limits()[k].load * (1 - planRoundOff))
                full = k;
        });
        return full;
    }

    /// What holds back a route that has stock behind it, and would pay.
    [[nodiscard]] Mismatch withObstacle(Mismatch own) const
    {
        const int i = own.supplier;
        const int j = own.consumer;
        const std::optional<int> limit = fullLimitOn(i, j);
        own.limit = limit.value_or(0);
        own.cause = plan_(i, j) + step(j) > network_.capacity(i, j) ? Cause::Capacity
                    : limit                                         ? Cause::Limit
                    : !isOptimal_                                   ? Cause::Choice
                    : model_.hasClosedForm()                        ? Cause::NotWorthMore
                                                                    : Cause::Neighbours;
        return own;
    }

    [[nodiscard]] Mismatch withCause(Mismatch own) const
    {
        const int j = own.consumer;
        own.beyondSolvers = beyondSolvers(j);
        if (own.beyondSolvers < 0) {
            own.cause = Cause::OwnPlan;
            return own;
        }
        std::vector<int> open;
        for (int i = 0; i < plan_.rows(); ++i)
            if (network_.isOpen(i, j))
                open.push_back(i);
        if (open.empty())
            return own;
        std::ranges::stable_sort(open, {}, [&](int i) { return freight(i, j); });

        const auto hasStock = [&](int i) { return kept_[i] >= step(j) * (1 - planRoundOff); };
        const auto wouldPay = [&](int i) { return pays(i, j); };
        // The stock that a lock holds back may well have gone elsewhere, so a lock counts even if none is
        // left.
        const auto isHeldByLock = [&](int i) {
            return isLocked(model_.product(), i, j) && plan_(i, j) + step(j) <= network_.supplier(i).stock &&
                   wouldPay(i);
        };
        if (const auto locked = std::ranges::find_if(open, isHeldByLock); locked != open.end()) {
            own.supplier = *locked;
            own.cause = Cause::Lock;
            return own;
        }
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

    const Instance& instance_;
    const Result& total_;
    const LimitIndex& limits_;
    const Model& model_;
    const Network& network_;
    const Plan& plan_;
    std::vector<double> available_;
    std::vector<double> solvers_; ///< The same in the solver's plan.
    std::vector<double> kept_;
    int product_;
    bool isOptimal_;
};

} // namespace

Attention attentionOf(const Instance& instance, const Result& solved, const OwnPlan* own,
                      std::optional<int> product)
{
    Attention attention;
    if (own != nullptr) {
        // An error anywhere stops the whole plan.
        std::ranges::copy_if(own->problems, std::back_inserter(attention.faults), [&](const Problem& fault) {
            return fault.severity == Severity::Error || !product ||
                   fault.place.product.value_or(*product) == *product;
        });
        if (!own->isPossible())
            return attention;
    }
    const LimitIndex limits(instance.outline(), instance.limits());
    for (const int each : instance.numbers(product))
        Diagnosis(instance, solved, own != nullptr ? own->result : solved, limits, each).addTo(attention);
    std::ranges::stable_sort(attention.excesses, std::greater(), &Mismatch::gap);
    std::ranges::stable_sort(attention.locks, std::greater(), &LockedShipment::quantity);
    std::ranges::stable_sort(attention.shortfalls, std::greater(), &Mismatch::gap);
    std::ranges::stable_sort(attention.leftovers, std::greater(), &Leftover::quantity);
    return attention;
}

} // namespace stochtrans
