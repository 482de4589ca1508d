#pragma once

#include "core/random/demand_sampler.h"
#include "core/recourse/second_stage.h"
#include "core/support/interrupt.h"

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace stochtrans {

/// All that is needed to draw demands and correct the gaps. The scenario must be valid and outlive it.
struct Recourse {
    explicit Recourse(const Scenario& valid, const Interrupt& interrupt = {});

    [[nodiscard]] const Distribution& demand(int consumer) const
    {
        return *sampler.distributions()[consumer];
    }
    /// deliveries(), with one that misses a value of a discrete demand by round-off moved onto it.
    [[nodiscard]] std::vector<double> delivered(const Plan& plan) const;

    /// Whether discrete demand meets a negative coupling. The cost then dips wherever a delivery equals a
    /// value of its
    /// demand, which no slope can show.
    [[nodiscard]] bool hasDips() const;

    const Scenario& scenario;
    DemandSampler sampler;
    CorrectionSide shortage;
    CorrectionSide surplus;
};

struct Sampling {
    Stream stream;
    std::int64_t count = 0;
    Progress progress = {};
    /// For each consumer, the half-width of uniform noise added to its demand; empty for none.
    std::span<const double> blur = {};
};

/// One draw of demand, and one thread's means to price deliveries against it.
class Outcome {
public:
    Outcome(const Recourse& recourse, const Sampling& sampling);

    /// Moves to a sample; fastest in rising order.
    void select(std::int64_t sample);
    /// Sets the gaps that cost() prices, with or without the sampling's blur.
    void deliver(std::span<const double> delivered, bool blurred = true);
    /// The cost of correcting the gaps.
    double cost() { return shortage.cost(gaps) + surplus.cost(gaps); }

    [[nodiscard]] std::int64_t index() const { return index_; }
    [[nodiscard]] int column() const { return static_cast<int>(index_ % batchSize); }
    [[nodiscard]] const Draws& draws() const { return draws_; }
    [[nodiscard]] double demand(int consumer) const { return draws_.demand(consumer, column()); }
    [[nodiscard]] double noise(int consumer) const;

    std::vector<double> gaps; ///< Demand less delivery.
    Corrector shortage;
    Corrector surplus;

private:
    const Recourse& recourse_;
    const Sampling& sampling_;
    Draws draws_;
    Table noise_;
    std::int64_t index_ = -batchSize;
};

/// Sums over a run of samples.
class Tally {
public:
    virtual ~Tally() = default;
    virtual void add(Outcome& outcome) = 0;
    /// Called after the last add().
    virtual void finish() {}
    /// Takes in a tally of the same type, which holds the samples that follow.
    virtual void merge(Tally& later) = 0;
};

/// Shows every sample to a tally, on all threads. Samples are split and merged in a way that depends on their
/// count alone, so the result is the same on any number of threads, and memory does not grow with the count.
/// Throws Interrupted.
[[nodiscard]] std::unique_ptr<Tally> runTallies(const Recourse& recourse, const Sampling& sampling,
                                                const std::function<std::unique_ptr<Tally>()>& makeTally);

/// runTallies() with copies of an empty tally.
template <typename SomeTally>
[[nodiscard]] SomeTally simulate(const Recourse& recourse, const Sampling& sampling, const SomeTally& empty)
{
    return std::move(static_cast<SomeTally&>(
        *runTallies(recourse, sampling, [&] { return std::make_unique<SomeTally>(empty); })));
}

} // namespace stochtrans
