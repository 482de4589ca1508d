#include "core/recourse/simulation.h"

#include "core/scenario/plan.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <cmath>

namespace stochtrans {
namespace {

class TallyTree {
public:
    TallyTree(const Recourse& recourse, const Sampling& sampling,
              const std::function<std::unique_ptr<Tally>()>& makeTally)
        : recourse_(recourse), sampling_(sampling), makeTally_(makeTally),
          batches_((sampling.count + batchSize - 1) / batchSize),
          // A leaf should be worth a task, and there are at most 256, which bounds the tallies alive at once.
          leafBatches_(
              std::max<std::int64_t>(1 + 16 / recourse.scenario.consumerCount(), (batches_ + 255) / 256))
    {
    }

    std::unique_ptr<Tally> run() { return branch(0, batches_); }

private:
    std::unique_ptr<Tally> branch(std::int64_t first, std::int64_t end)
    {
        if (end - first <= leafBatches_)
            return leaf(first * batchSize, std::min(end * batchSize, sampling_.count));
        const std::int64_t middle = (first + end) / 2;
        std::unique_ptr<Tally> earlier;
        std::unique_ptr<Tally> later;
        runBoth([&] { earlier = branch(first, middle); }, [&] { later = branch(middle, end); });
        // A failure elsewhere cancels tasks that have not begun; its exception reaches the caller first.
        if (!earlier || !later)
            return nullptr;
        earlier->merge(*later);
        return earlier;
    }

    std::unique_ptr<Tally> leaf(std::int64_t first, std::int64_t end)
    {
        const bool samplesAreSlow = recourse_.scenario.consumerCount() > 30;
        std::unique_ptr<Tally> tally = makeTally_();
        Outcome outcome(recourse_, sampling_);
        for (std::int64_t sample = first; sample < end; ++sample) {
            if (samplesAreSlow || sample % batchSize == 0)
                sampling_.progress.interrupt.check();
            outcome.select(sample);
            tally->add(outcome);
        }
        tally->finish();
        const std::int64_t done = done_ += end - first;
        sampling_.progress.report(static_cast<double>(done) /
                                  static_cast<double>(std::max<std::int64_t>(sampling_.count, 1)));
        return tally;
    }

    const Recourse& recourse_;
    const Sampling& sampling_;
    const std::function<std::unique_ptr<Tally>()>& makeTally_;
    std::int64_t batches_;
    std::int64_t leafBatches_;
    std::atomic<std::int64_t> done_ = 0;
};

} // namespace

Recourse::Recourse(const Scenario& valid, const Interrupt& interrupt)
    : scenario(valid), sampler(valid, interrupt), shortage(valid, CorrectionSide::Kind::Shortage),
      surplus(valid, CorrectionSide::Kind::Surplus)
{
}

std::vector<double> Recourse::delivered(const Plan& plan) const
{
    std::vector<double> quantities = deliveries(scenario, plan);
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const double roundOff = std::min(1e-11 * quantities[j], 0.1);
        if (const auto near = demand(j).atoms(quantities[j] - roundOff, quantities[j] + roundOff);
            !near.empty())
            quantities[j] = near.back().value;
    }
    return quantities;
}

bool Recourse::hasDips() const
{
    return (shortage.jumps || surplus.jumps) &&
           std::ranges::any_of(sampler.distributions(), [](const DistributionPointer& own) {
               return own->support() != Support::Continuous;
           });
}

Outcome::Outcome(const Recourse& recourse, const Sampling& sampling)
    : gaps(recourse.scenario.consumerCount()), shortage(recourse.shortage), surplus(recourse.surplus),
      recourse_(recourse), sampling_(sampling), noise_(static_cast<int>(sampling.blur.size()), batchSize)
{
}

void Outcome::select(std::int64_t sample)
{
    if (const std::int64_t batch = sample / batchSize; batch != index_ / batchSize) {
        recourse_.sampler.draw(sampling_.stream, batch, draws_);
        sampling_.stream.fillUniform(batch, noise_);
    }
    index_ = sample;
}

double Outcome::noise(int consumer) const
{
    return noise_.empty() ? 0 : sampling_.blur[consumer] * noise_(consumer, column());
}

void Outcome::deliver(std::span<const double> delivered, bool blurred)
{
    for (int j = 0; j < std::ssize(gaps); ++j)
        gaps[j] = demand(j) - delivered[j];
    for (int j = 0; blurred && j < noise_.rows(); ++j)
        gaps[j] += noise(j);
}

std::unique_ptr<Tally> runTallies(const Recourse& recourse, const Sampling& sampling,
                                  const std::function<std::unique_ptr<Tally>()>& makeTally)
{
    std::unique_ptr<Tally> tally = TallyTree(recourse, sampling, makeTally).run();
    if (!tally)
        throw Interrupted();
    return tally;
}

} // namespace stochtrans
