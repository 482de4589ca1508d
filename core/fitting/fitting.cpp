#include "core/fitting/fitting.h"

#include "core/fitting/score_correlation.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/size_caps.h"
#include "core/random/family.h"
#include "core/random/moments.h"
#include "core/random/special_functions.h"
#include "core/support/parallel.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <tuple>
#include <utility>

namespace stochtrans {
namespace {

/// A sample in bins of about equal count. Each bin reaches half a unit of resolution beyond its values, so
/// that a fit earns nothing from a gap in the data.
class BinnedSample {
public:
    BinnedSample(std::span<const double> sorted, bool isWhole) : total_(static_cast<double>(sorted.size()))
    {
        constexpr double mostBins = 60;
        const double margin = (isWhole ? 1 : resolution(sorted)) / 2;
        std::size_t first = 0;
        for (std::size_t end = 1; end <= sorted.size(); ++end) {
            const auto count = static_cast<double>(end - first);
            if (end < sorted.size() && (sorted[end] == sorted[end - 1] || count < total_ / mostBins))
                continue;
            bins_.push_back({sorted[first] - margin, sorted[end - 1] + margin, count});
            first = end;
        }
    }

    [[nodiscard]] double deviance(const Distribution& distribution) const
    {
        double sum = 0;
        for (const Bin& bin : bins_)
            sum -= 2 * bin.count *
                   std::log(std::max(distribution.cdf(bin.high) - distribution.cdf(bin.low), 1e-30));
        return sum;
    }

    [[nodiscard]] double distance(const Distribution& distribution) const
    {
        double largest = 0;
        double seen = 0;
        for (const Bin& bin : bins_) {
            largest = std::max(largest, std::abs(distribution.cdf(bin.low) - seen / total_));
            seen += bin.count;
            largest = std::max(largest, std::abs(distribution.cdf(bin.high) - seen / total_));
        }
        return largest;
    }

    /// The mean and spread of an even distribution over all bins.
    [[nodiscard]] std::pair<double, double> extent() const
    {
        return {(bins_.front().low + bins_.back().high) / 2,
                (bins_.back().high - bins_.front().low) / std::sqrt(12.0)};
    }

private:
    struct Bin {
        double low;
        double high;
        double count;
    };

    static double resolution(std::span<const double> sorted)
    {
        const double range = sorted.back() - sorted.front();
        double finest = range;
        for (std::size_t k = 1; k < sorted.size(); ++k)
            finest = sorted[k] > sorted[k - 1] ? std::min(finest, sorted[k] - sorted[k - 1]) : finest;
        return std::clamp(finest, 1e-6 * range, 0.01 * range);
    }

    double total_;
    std::vector<Bin> bins_;
};

/// Searches the mean and the spread in turn, from those of the sample or of its extent.
Demand mostLikely(const Family& family, const BinnedSample& sample, double mean, double sd)
{
    const auto deviance = [&](double trialMean, double trialSd) {
        return sample.deviance(*makeDistribution(family.resembling(trialMean, trialSd)));
    };
    if (const auto [middle, spread] = sample.extent();
        family.fittedParameters == 2 && middle > 0 && deviance(middle, spread) < deviance(mean, sd))
        std::tie(mean, sd) = std::pair(middle, spread);
    const double reach = std::min(1.0, 3 * sd / mean);
    for (int round = 0; round < (family.fittedParameters == 2 ? 4 : 0); ++round) {
        const double before = deviance(mean, sd);
        const double trialSd =
            sd *
            std::exp(math::minimiser(-1, 1, [&](double log) { return deviance(mean, sd * std::exp(log)); }));
        const double trialMean = mean * std::exp(math::minimiser(-reach, reach, [&](double log) {
                                     return deviance(mean * std::exp(log), trialSd);
                                 }));
        if (deviance(trialMean, trialSd) > before - 0.01)
            break;
        mean = trialMean;
        sd = trialSd;
    }
    return family.resembling(mean, sd);
}

/// A few spikes hardly show in the distribution function, but they move the mean and the spread.
std::optional<std::string> doubtAbout(const Distribution& fitted, double distance, const Moments& records)
{
    constexpr int fewestRecords = 10;
    const double root = std::sqrt(static_cast<double>(records.count()));
    const double sd = std::sqrt(records.variance());
    if (records.count() < fewestRecords)
        return counted(records.count(), "record") + " cannot show a distribution";
    // Kolmogorov's critical value at 5%, or a gap that no planner would notice.
    if (distance > std::max(1.36 / root, 0.05))
        return fmt::format("the fit is off by up to {:.0f} percentage points", 100 * distance);
    if (std::abs(fitted.mean() - records.mean()) > std::max(2 / root, 0.1) * sd ||
        std::abs(std::log(fitted.sd() / sd)) > std::max(2 / root, 0.25))
        return fmt::format("the fit has mean {} and spread {}, but the records have {} and {}",
                           brief(fitted.mean(), 4), brief(fitted.sd(), 3), brief(records.mean(), 4),
                           brief(sd, 3));
    return std::nullopt;
}

/// As many values as there are records, spread as the weights say.
std::vector<double> weightedSample(std::span<const double> records, std::span<const double> weights,
                                   std::size_t count)
{
    const DistributionPointer history =
        makeDistribution({.type = DemandType::History, .values = {records.begin(), records.end()}}, weights);
    std::vector<double> sorted(count);
    for (std::size_t k = 0; k < count; ++k)
        sorted[k] = history->quantile((static_cast<double>(k) + 0.5) / static_cast<double>(count));
    return sorted;
}

} // namespace

std::vector<Fit> fitFamilies(std::span<const double> sorted)
{
    if (sorted.empty() || sorted.back() <= 0)
        return {};
    Moments moments;
    for (const double value : sorted)
        moments.add(value);
    if (isNegligibleSpread(moments.mean(), std::sqrt(moments.variance())))
        return {{.demand = {.type = DemandType::Fixed, .value = sorted.front()}}};
    if (moments.mean() <= 0)
        return {};

    const bool isWhole = std::ranges::all_of(sorted, [](double value) { return value == std::floor(value); });
    const BinnedSample sample(sorted, isWhole);
    std::vector<Fit> fits;
    for (const Family& family : families()) {
        const DistributionPointer guess =
            makeDistribution(family.resembling(moments.mean(), std::sqrt(moments.variance())));
        if (family.fittedParameters == 0 || (guess->support() == Support::Counts && !isWhole) ||
            (sorted.front() < 0 && family.type != DemandType::Normal))
            continue;
        const Demand demand = mostLikely(family, sample, moments.mean(), std::sqrt(moments.variance()));
        const DistributionPointer fitted = makeDistribution(demand);
        const double distance = sample.distance(*fitted);
        fits.push_back({demand, sample.deviance(*fitted) + 2 * family.fittedParameters, distance,
                        doubtAbout(*fitted, distance, moments)});
    }
    std::ranges::stable_sort(fits, {}, &Fit::aic);
    // Far from its cut a truncated normal is the normal again, and only crowds the list.
    std::erase_if(fits, [](const Fit& fit) {
        return fit.demand.type == DemandType::TruncatedNormal && fit.demand.mean > 3 * fit.demand.sd;
    });
    return fits;
}

HistoryFits fitHistory(const ProductView& product, bool zerosAreClosedDays, const Progress& progress)
{
    HistoryFits result{.consumers = {}, .correlation = {}, .zerosAreClosedDays = zerosAreClosedDays};
    for (int j = 0; j < product.consumerCount(); ++j)
        if (!recordsOf(product.needs[j]).empty())
            result.consumers.push_back({j, {}, {}});
    std::vector<std::vector<double>> scores(result.consumers.size());
    std::atomic<int> done = 0;
    forEachIndex(0, static_cast<int>(scores.size()), [&](int k) {
        ConsumerFits& own = result.consumers[k];
        std::vector<double> records = recordsOf(product.needs[own.consumer]);
        for (std::size_t period = 0; period < records.size(); ++period) {
            const bool isWeightless =
                period < product.historyWeights.size() && product.historyWeights[period] == 0;
            if (isWeightless || !isInRange(records[period], Range::Any) ||
                (zerosAreClosedDays && records[period] == 0))
                records[period] = missing;
            else
                own.sorted.push_back(records[period]);
        }
        std::ranges::sort(own.sorted);
        scores[k] = normalScores(records, own.sorted);
        if (!own.sorted.empty() && hasSoundWeights(product.historyWeights, records.size()) &&
            !product.historyWeights.empty())
            own.sorted = weightedSample(records, product.historyWeights, own.sorted.size());
        own.fits = fitFamilies(own.sorted);
        progress.report(0.9 * ++done / static_cast<double>(scores.size()));
    });
    if (product.consumerCount() <= caps::coupledConsumers && scores.size() > 1)
        result.correlation = estimateCorrelation(scores, progress.interrupt);
    return result;
}

void applyFits(Project& project, int product, const HistoryFits& fits, std::span<const int> choices,
               bool withCorrelation)
{
    bool isAnyFitted = false;
    bool isAnyKept = false;
    for (std::size_t k = 0; k < choices.size(); ++k) {
        const ConsumerFits& own = fits.consumers[k];
        const bool isFitted = choices[k] < std::ssize(own.fits);
        (isFitted ? isAnyFitted : isAnyKept) = true;
        setDemand(project.products[product].needs[own.consumer],
                  isFitted ? own.fits[choices[k]].demand : Demand{.type = DemandType::History});
    }
    project.zerosAreClosed = fits.zerosAreClosedDays && isAnyKept;
    if (!withCorrelation || fits.correlation.empty() || !isAnyFitted)
        return;
    // History was independent of the other consumers; keeping it so keeps the matrix valid.
    editMatrix(project, product, fields::correlation, [&](Matrix& correlation) {
        Table& matrix = fields::correlation.filled(correlation, project);
        for (const ConsumerFits& own : fits.consumers)
            for (int other = 0; other < matrix.rows(); ++other)
                matrix(own.consumer, other) = matrix(other, own.consumer) = 0;
        for (int a = 0; a < fits.correlation.rows(); ++a)
            for (int b = 0; b < fits.correlation.rows(); ++b)
                matrix(fits.consumers[a].consumer, fits.consumers[b].consumer) = fits.correlation(a, b);
    });
}

} // namespace stochtrans
