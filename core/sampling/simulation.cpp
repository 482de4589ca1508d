#include "core/sampling/simulation.h"

#include "core/support/parallel.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <atomic>

namespace stochtrans {
namespace {

STOCHTRANS_VECTORIZED void findGaps(const Table& demand, std::span<const double> delivered,
                                    const Table& noise, std::span<const double> halfWidths, Table& gaps)
{
    for (int j = 0; j < gaps.rows(); ++j) {
        const double* const drawn = demand.row(j).data();
        double* const own = gaps.row(j).data();
        const double delivery = delivered[j];
#pragma omp simd
        for (int draw = 0; draw < batchSize; ++draw)
            own[draw] = drawn[draw] - delivery;
        if (halfWidths.empty())
            continue;
        const double* const uniform = noise.row(j).data();
        const double halfWidth = halfWidths[j];
#pragma omp simd
        for (int draw = 0; draw < batchSize; ++draw)
            own[draw] += halfWidth * uniform[draw];
    }
}

} // namespace

Batch::Batch(const Model& model, const Sampling& sampling)
    : sampler_(model.sampler(sampling.progress.interrupt)), corrector_(model.secondStage().makeCorrector()),
      gaps_(model.consumerCount(), batchSize)
{
    begin(sampling);
}

void Batch::begin(const Sampling& sampling)
{
    sampling_ = &sampling;
    if (noise_.rows() != std::ssize(sampling.blur))
        noise_ = Table(static_cast<int>(sampling.blur.size()), batchSize);
}

void Batch::select(std::int64_t number)
{
    number_ = number;
    size_ = static_cast<int>(std::min<std::int64_t>(batchSize, sampling_->count - index(0)));
    sampler_.draw(sampling_->stream, number, draws_);
    sampling_->stream.fillUniform(number, noise_);
}

Corrections& Batch::correct(std::span<const double> delivered, const CorrectionRequest& request, Blur blur)
{
    findGaps(draws_.demand, delivered, noise_,
             blur == Blur::With ? sampling_->blur : std::span<const double>(), gaps_);
    return corrector_->correct(gaps_, size_, request, sampling_->progress.interrupt);
}

std::unique_ptr<Batch> BatchPool::take(const Model& model, const Sampling& sampling)
{
    std::unique_lock lock(mutex_);
    std::vector<std::unique_ptr<Batch>>& idle = idle_[&model];
    if (idle.empty()) {
        lock.unlock();
        return std::make_unique<Batch>(model, sampling);
    }
    std::unique_ptr<Batch> batch = std::move(idle.back());
    idle.pop_back();
    batch->begin(sampling);
    return batch;
}

void BatchPool::giveBack(const Model& model, std::unique_ptr<Batch> batch)
{
    const std::scoped_lock lock(mutex_);
    idle_[&model].push_back(std::move(batch));
}

std::unique_ptr<Tally> runTallies(const Model& model, const Sampling& sampling,
                                  const std::function<std::unique_ptr<Tally>()>& makeTally)
{
    const std::int64_t batches = (sampling.count + batchSize - 1) / batchSize;
    // A leaf should be worth a task, and there are at most 256, which bounds the tallies alive at once.
    const auto leafBatches = std::max<std::int64_t>(1 + 16 / model.consumerCount(), (batches + 255) / 256);
    BatchPool ownPool;
    BatchPool& pool = sampling.pool != nullptr ? *sampling.pool : ownPool;
    std::atomic<std::int64_t> done = 0;

    const auto leaf = [&](std::int64_t first, std::int64_t end) {
        std::unique_ptr<Tally> tally = makeTally();
        std::unique_ptr<Batch> batch = pool.take(model, sampling);
        for (std::int64_t number = first; number < end; ++number) {
            sampling.progress.interrupt.check();
            batch->select(number);
            tally->add(*batch);
        }
        pool.giveBack(model, std::move(batch));
        sampling.progress.report(static_cast<double>(done += end - first) /
                                 static_cast<double>(std::max<std::int64_t>(batches, 1)));
        return tally;
    };
    std::function<std::unique_ptr<Tally>(std::int64_t, std::int64_t)> subtree;
    subtree = [&](std::int64_t first, std::int64_t end) {
        if (end - first <= leafBatches)
            return leaf(first, end);
        const std::int64_t middle = (first + end) / 2;
        std::unique_ptr<Tally> earlier;
        std::unique_ptr<Tally> later;
        runBoth([&] { earlier = subtree(first, middle); }, [&] { later = subtree(middle, end); });
        earlier->merge(*later);
        return earlier;
    };
    return subtree(0, batches);
}

} // namespace stochtrans
