#include "core/sampling/simulation.h"

#include "core/support/parallel.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <atomic>

namespace stochtrans {
namespace {

class TallyTree {
public:
    TallyTree(const Model& model, const Sampling& sampling,
              const std::function<std::unique_ptr<Tally>()>& makeTally)
        : model_(model), sampling_(sampling), makeTally_(makeTally),
          batches_((sampling.count + batchSize - 1) / batchSize),
          // A leaf should be worth a task, and there are at most 256, which bounds the tallies alive at once.
          leafBatches_(std::max<std::int64_t>(1 + 16 / model.consumerCount(), (batches_ + 255) / 256))
    {
    }

    std::unique_ptr<Tally> run() { return branch(0, batches_); }

private:
    std::unique_ptr<Tally> branch(std::int64_t first, std::int64_t end)
    {
        if (end - first <= leafBatches_)
            return leaf(first, end);
        const std::int64_t middle = (first + end) / 2;
        std::unique_ptr<Tally> earlier;
        std::unique_ptr<Tally> later;
        runBoth([&] { earlier = branch(first, middle); }, [&] { later = branch(middle, end); });
        earlier->merge(*later);
        return earlier;
    }

    std::unique_ptr<Tally> leaf(std::int64_t first, std::int64_t end)
    {
        std::unique_ptr<Tally> tally = makeTally_();
        BatchPool& pool = sampling_.pool != nullptr ? *sampling_.pool : ownPool_;
        std::unique_ptr<Batch> batch = pool.take(model_, sampling_);
        for (std::int64_t number = first; number < end; ++number) {
            sampling_.progress.interrupt.check();
            batch->select(number);
            tally->add(*batch);
        }
        pool.giveBack(std::move(batch));
        const std::int64_t done = done_ += end - first;
        sampling_.progress.report(static_cast<double>(done) /
                                  static_cast<double>(std::max<std::int64_t>(batches_, 1)));
        return tally;
    }

    const Model& model_;
    const Sampling& sampling_;
    const std::function<std::unique_ptr<Tally>()>& makeTally_;
    std::int64_t batches_;
    std::int64_t leafBatches_;
    std::atomic<std::int64_t> done_ = 0;
    BatchPool ownPool_;
};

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
    if (idle_.empty()) {
        lock.unlock();
        return std::make_unique<Batch>(model, sampling);
    }
    std::unique_ptr<Batch> batch = std::move(idle_.back());
    idle_.pop_back();
    batch->begin(sampling);
    return batch;
}

void BatchPool::giveBack(std::unique_ptr<Batch> batch)
{
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(batch));
}

std::unique_ptr<Tally> runTallies(const Model& model, const Sampling& sampling,
                                  const std::function<std::unique_ptr<Tally>()>& makeTally)
{
    return TallyTree(model, sampling, makeTally).run();
}

} // namespace stochtrans
