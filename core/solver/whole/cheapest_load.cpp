#include "core/solver/whole/cheapest_load.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace stochtrans {
namespace {

/// A few large units take some tens of trials. Far more are needed only where units are small beside the
/// demand, and there the fractional bound is tight anyway.
constexpr int mostTrials = 2000;

struct Offer {
    int supplier = 0;
    double price = 0; ///< Of a unit sent.
    double yield = 1;
    double most = 0;
    double target = 0; ///< The delivery up to which it pays to buy at this price.

    [[nodiscard]] double rate() const { return price / yield; }
};

/// The offers that a best load can use, the cheapest first.
std::vector<Offer> usefulOffers(const Network& whole, int j, const DeliveryCost& cost,
                                std::span<const double> prices, std::span<const double> stocks)
{
    std::vector<Offer> all;
    double reach = 0;
    for (int i = 0; i < whole.supplierCount(); ++i)
        if (const double most = std::min(whole.capacity(i, j), stocks[i]); most > 0) {
            all.push_back({i, whole.cost(i, j) + prices[i], whole.yield(i, j), most});
            reach += most * whole.yield(i, j);
        }
    std::ranges::stable_sort(all, {}, &Offer::rate);

    // Of offers with one yield, a dearer one is used only when the cheaper ones are used up.
    std::vector<Offer> useful;
    std::map<double, double> suppliedByYield;
    double target = unlimited;
    for (Offer& offer : all) {
        double& supplied = suppliedByYield[offer.yield];
        if (supplied < target)
            target = offer.target = cost.bestDelivery(offer.rate(), reach);
        if (target <= 0)
            break;
        if (supplied < target)
            useful.push_back(offer);
        supplied += offer.most * offer.yield;
    }
    return useful;
}

class Knapsack {
public:
    Knapsack(std::vector<Offer> offers, const DeliveryCost& cost, int consumer)
        : offers_(std::move(offers)), cost_(cost), load_{consumer}
    {
    }

    LoadSearch solve()
    {
        const double relaxed = fractional(0, 0);
        tryFrom(0, 0, 0);
        found_.bound = trials_ > mostTrials ? relaxed : found_.value;
        return std::move(found_);
    }

private:
    /// The least further cost if the offers from `first` on may be bought in fractions.
    [[nodiscard]] double fractional(std::size_t first, double delivered) const
    {
        double paid = 0;
        for (std::size_t k = first; k < offers_.size() && delivered < offers_[k].target; ++k) {
            const double bought = std::min(offers_[k].target - delivered, offers_[k].most * offers_[k].yield);
            paid += bought * offers_[k].rate();
            delivered += bought;
        }
        return cost_.breach(delivered) > 0 ? unlimited : paid + cost_(delivered);
    }

    /// Returns false if nothing that begins this way can beat the best load.
    bool tryFrom(std::size_t k, double delivered, double paid)
    {
        const double bound = paid + fractional(k, delivered);
        if (bound >= found_.value || ++trials_ > mostTrials)
            return false;
        if (k == offers_.size() || delivered >= offers_[k].target) {
            found_ = {load_, bound};
            return true;
        }
        // The bound is convex in the units of this offer, so the search goes outward from its least point.
        const Offer& offer = offers_[k];
        const double middle = std::floor(std::min((offer.target - delivered) / offer.yield, offer.most));
        for (double units = middle + 1; units <= offer.most && tryUnits(k, units, delivered, paid);)
            ++units;
        for (double units = middle; units >= 0 && tryUnits(k, units, delivered, paid);)
            --units;
        return true;
    }

    bool tryUnits(std::size_t k, double units, double delivered, double paid)
    {
        const Offer& offer = offers_[k];
        if (units > 0)
            load_.shipments.push_back({offer.supplier, units});
        const bool isPromising = tryFrom(k + 1, delivered + units * offer.yield, paid + units * offer.price);
        if (units > 0)
            load_.shipments.pop_back();
        return isPromising;
    }

    std::vector<Offer> offers_;
    const DeliveryCost& cost_;
    Load load_; ///< On the way down.
    LoadSearch found_;
    int trials_ = 0;
};

} // namespace

LoadSearch cheapestLoad(const Network& whole, int consumer, const DeliveryCost& cost,
                        std::span<const double> prices, std::span<const double> stocks)
{
    return Knapsack(usefulOffers(whole, consumer, cost, prices, stocks), cost, consumer).solve();
}

} // namespace stochtrans
