#pragma once

#include "core/model/model.h"
#include "core/support/interrupt.h"

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace stochtrans {

class BatchPool;

struct Sampling {
    Stream stream;
    std::int64_t count = 0;
    Progress progress = {};
    /// For each consumer, the half-width of uniform noise added to its demand; empty for none.
    std::span<const double> blur = {};
    /// For one of many samples; null for one that stands alone.
    BatchPool* pool = nullptr;
};

enum class Blur { Without, With };

/// Up to `batchSize` draws of demand, and one thread's means to price deliveries against them.
class Batch {
public:
    Batch(const Model& model, const Sampling& sampling);

    /// Goes on to another sample of the same model.
    void begin(const Sampling& sampling);
    /// Draws the samples of the batch with this number.
    void select(std::int64_t number);
    /// Sets the gaps that these deliveries leave, and solves their second stage.
    Corrections& correct(std::span<const double> delivered, const CorrectionRequest& request = {},
                         Blur blur = Blur::With);

    [[nodiscard]] std::int64_t number() const { return number_; }
    [[nodiscard]] int size() const { return size_; }
    /// The place of a draw in the whole sample.
    [[nodiscard]] std::int64_t index(int draw) const { return number_ * batchSize + draw; }
    [[nodiscard]] const Draws& draws() const { return draws_; }
    [[nodiscard]] double noise(int consumer, int draw) const
    {
        return noise_.empty() ? 0 : sampling_->blur[consumer] * noise_(consumer, draw);
    }
    /// Demand less delivery in the last call of correct(): consumers by draws.
    [[nodiscard]] const Table& gaps() const { return gaps_; }
    /// A copy of them to alter, which holds until the next call.
    [[nodiscard]] Table& spareGaps() { return spareGaps_ = gaps_; }
    [[nodiscard]] const DemandSampler& sampler() const { return sampler_; }
    [[nodiscard]] Corrector& corrector() { return *corrector_; }

private:
    const DemandSampler& sampler_;
    const Sampling* sampling_ = nullptr;
    std::unique_ptr<Corrector> corrector_;
    Draws draws_;
    Table noise_;
    Table gaps_;
    Table spareGaps_;
    std::int64_t number_ = 0;
    int size_ = 0;
};

/// Batches that are not in use. The tables of a large one take longer to allocate than to fill. Threads can
/// share it.
class BatchPool {
public:
    [[nodiscard]] std::unique_ptr<Batch> take(const Model& model, const Sampling& sampling);
    void giveBack(const Model& model, std::unique_ptr<Batch> batch);

private:
    std::mutex mutex_;
    std::map<const Model*, std::vector<std::unique_ptr<Batch>>> idle_;
};

/// Sums over a run of samples.
class Tally {
public:
    virtual ~Tally() = default;
    virtual void add(Batch& batch) = 0;
    /// Takes in a tally of the same type, which holds the samples that follow.
    virtual void merge(Tally& later) = 0;
};

/// Shows every sample to a tally, on all threads. Samples are split and merged in a way that depends on their
/// count alone, so the result is the same on any number of threads, and memory does not grow with the count.
/// Throws Interrupted.
[[nodiscard]] std::unique_ptr<Tally> runTallies(const Model& model, const Sampling& sampling,
                                                const std::function<std::unique_ptr<Tally>()>& makeTally);

/// runTallies() with tallies that are made from these arguments.
template <typename SomeTally, typename... Arguments>
[[nodiscard]] SomeTally simulate(const Model& model, const Sampling& sampling, const Arguments&... arguments)
{
    return std::move(static_cast<SomeTally&>(
        *runTallies(model, sampling, [&] { return std::make_unique<SomeTally>(arguments...); })));
}

} // namespace stochtrans
