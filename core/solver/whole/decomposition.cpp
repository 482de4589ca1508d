#include "core/solver/whole/decomposition.h"

#include "core/solver/whole/load_master.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace stochtrans {
namespace {

/// The prices settle within some tens of rounds, whatever the size of the network.
constexpr int mostRounds = 100;
/// The bound is as good as it gets when it lies this near, relatively, to the cost of the mixtures.
constexpr double boundGap = 1e-6;
/// Settling one consumer moves the prices little.
constexpr int roundsAfterSettling = 2;
/// The order of settling decides the last few tenths of a percent, so several are tried: as many as settle
/// this many consumers in all, which takes a second or two.
constexpr int consumersToSettle = 4000;
constexpr int mostAttempts = 30;

class Decomposition {
public:
    Decomposition(Incumbent& incumbent, std::vector<double> prices)
        : incumbent_(incumbent), network_(incumbent.network()),
          master_(network_, incumbent.costs(), incumbent.best().scale / network_.consumerCount()),
          prices_(std::move(prices))
    {
        unsettleAll();
    }

    void run(double enough)
    {
        if (!master_.isWellScaled() || !raiseBound())
            return;
        const int attempts = std::clamp(consumersToSettle / network_.consumerCount(), 1, mostAttempts);
        for (int attempt = 0; attempt < attempts; ++attempt) {
            if (settleAll(attempt > 0))
                incumbent_.offer(plan_);
            unsettleAll();
            if (!incumbent_.report() || incumbent_.isWithin(enough) || !reprice({}))
                return;
        }
    }

private:
    struct Round {
        std::vector<Load> loads;
        double bound = 0; ///< Of the whole problem, as long as no consumer is settled.
    };

    [[nodiscard]] LoadSearch search(int j) const
    {
        incumbent_.interrupt().check();
        return cheapestLoad(network_, j, incumbent_.costs()[j], prices_, left_);
    }

    [[nodiscard]] Round findLoads(bool isFirst) const
    {
        Round round{{},
                    network_.fixedCost() -
                        std::inner_product(prices_.begin(), prices_.end(), left_.begin(), 0.0)};
        for (const int j : open_) {
            LoadSearch found = search(j);
            round.bound += found.bound;
            if (found.best && (isFirst || found.value < master_.valueToBeat(j)))
                round.loads.push_back(std::move(*found.best));
        }
        return round;
    }

    bool reprice(std::span<const Load> loads)
    {
        master_.add(loads);
        const bool isSolved = master_.solve(incumbent_.interrupt());
        if (isSolved)
            prices_ = master_.supplierPrices();
        return isSolved;
    }

    /// The incumbent's loads keep to the stocks, which holds the first prices within reason.
    void addIncumbentLoads()
    {
        std::vector<Load> loads;
        for (const int j : open_) {
            Load& load = loads.emplace_back(Load{j});
            for (int i = 0; i < network_.supplierCount(); ++i)
                if (const double units = incumbent_.best().plan(i, j); units > 0)
                    load.shipments.push_back({i, units});
        }
        master_.add(loads);
    }

    /// Returns whether to go on to a plan.
    bool raiseBound()
    {
        if (incumbent_.hasPlan())
            addIncumbentLoads();
        for (int number = 0; number < mostRounds; ++number) {
            const Round round = findLoads(number == 0);
            if (round.bound == unlimited)
                return false; // Some consumer cannot reach its floor in whole units.
            incumbent_.raiseBound(round.bound);
            if (!incumbent_.report() || !incumbent_.wants(round.bound))
                return false;
            if (number > 0 &&
                (round.loads.empty() || master_.cost() - round.bound < boundGap * incumbent_.best().scale))
                break;
            if (!reprice(round.loads))
                return false;
        }
        return true;
    }

    void unsettleAll()
    {
        master_.unsettleAll();
        plan_ = Plan(network_.supplierCount(), network_.consumerCount());
        open_.resize(network_.consumerCount());
        std::iota(open_.begin(), open_.end(), 0);
        left_ = network_.stocks();
    }

    /// Gives a consumer its favourite load, or the best that the stock left allows.
    bool settle(int j)
    {
        std::optional<Load> load = *master_.favourite(j).load;
        if (std::ranges::any_of(load->shipments,
                                [&](const auto& one) { return one.units > left_[one.supplier]; }))
            load = search(j).best;
        if (!load)
            return false;
        master_.settle(*load);
        for (const auto& [i, units] : load->shipments)
            left_[i] -= plan_(i, j) = units;
        return true;
    }

    /// Each pass settles the mixture that is nearest to one load, or else any. Consumers that have one load
    /// already stay open, so that they can give way; only on a long search are they settled too, which ends
    /// it.
    bool settleAll(bool atRandom)
    {
        const auto share = [this](int j) { return master_.favourite(j).share; };
        const int patience = 4 * network_.supplierCount();
        for (int pass = 0; !open_.empty(); ++pass) {
            std::ranges::stable_sort(open_, std::greater(), share);
            const auto mixed = std::ranges::find_if(open_, [&](int j) { return share(j) < 1 - 1e-6; });
            if (atRandom && mixed != open_.end())
                std::iter_swap(mixed, mixed + static_cast<int>(dice_() % (open_.end() - mixed)));
            const auto first = pass < patience && mixed != open_.end() ? mixed : open_.begin();
            const auto end = mixed == open_.end() ? mixed : mixed + 1;
            if (!std::all_of(first, end, [this](int j) { return settle(j); }))
                return false;
            open_.erase(first, end);
            if (!reprice({}))
                return false;
            for (int number = 0; number < roundsAfterSettling; ++number) {
                const Round round = findLoads(false);
                if (round.loads.empty())
                    break;
                if (!reprice(round.loads))
                    return false;
            }
        }
        return true;
    }

    Incumbent& incumbent_;
    const Network& network_;
    LoadMaster master_;
    std::vector<double> prices_;
    std::vector<int> open_;    ///< The consumers that are not settled.
    std::vector<double> left_; ///< The stock that the settled ones leave.
    Plan plan_;
    std::minstd_rand dice_;
};

} // namespace

void decompose(Incumbent& incumbent, std::vector<double> prices, double enough)
{
    Decomposition(incumbent, std::move(prices)).run(enough);
}

} // namespace stochtrans
