#include "core/analysis/fitting.h"

#include "core/model/editing.h"
#include "core/model/limits.h"
#include "core/random/family.h"
#include "core/random/moments.h"
#include "core/random/special_functions.h"
#include "core/support/linear_algebra.h"
#include "core/support/parallel.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

/// A sample in bins of about equal count, with edges halfway between neighbouring values.
class BinnedSample {
public:
    BinnedSample(std::span<const double> sorted, bool isWhole) : total_(static_cast<double>(sorted.size()))
    {
        constexpr double mostBins = 60;
        const double margin = isWhole ? 0.5 : (sorted.back() - sorted.front()) / (2 * total_);
        edges_.push_back(sorted.front() - margin);
        double count = 0;
        for (std::size_t k = 0; k < sorted.size(); ++k) {
            ++count;
            const bool isLast = k + 1 == sorted.size();
            if (!isLast && (sorted[k + 1] == sorted[k] || count < total_ / mostBins))
                continue;
            const double middle = isLast ? sorted[k] + margin : (sorted[k] + sorted[k + 1]) / 2;
            edges_.push_back(isWhole ? std::floor(middle) + 0.5 : middle);
            counts_.push_back(std::exchange(count, 0));
        }
    }

    [[nodiscard]] double deviance(const Distribution& distribution) const
    {
        double sum = 0;
        double below = distribution.cdf(edges_.front());
        for (std::size_t bin = 0; bin < counts_.size(); ++bin) {
            const double upTo = distribution.cdf(edges_[bin + 1]);
            sum -= 2 * counts_[bin] * std::log(std::max(upTo - below, 1e-30));
            below = upTo;
        }
        return sum;
    }

    [[nodiscard]] double distance(const Distribution& distribution) const
    {
        double largest = distribution.cdf(edges_.front());
        double seen = 0;
        for (std::size_t bin = 0; bin < counts_.size(); ++bin) {
            seen += counts_[bin];
            largest = std::max(largest, std::abs(distribution.cdf(edges_[bin + 1]) - seen / total_));
        }
        return largest;
    }

private:
    double total_;
    std::vector<double> edges_;
    std::vector<double> counts_;
};

/// Searches the mean and the spread in turn, starting from those of the sample.
Demand mostLikely(const Family& family, const BinnedSample& sample, double mean, double sd)
{
    const auto deviance = [&](double trialMean, double trialSd) {
        return sample.deviance(*makeDistribution(family.resembling(trialMean, trialSd)));
    };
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

/// For each period, the normal score of its rank among the records; `missing` where there is none.
std::vector<double> normalScores(std::span<const double> records, std::span<const double> sorted)
{
    std::vector<double> scores;
    for (const double record : records) {
        const auto [first, last] =
            std::equal_range(sorted.begin(), sorted.end(), std::isnan(record) ? 0 : record);
        const double rank = static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) / 2;
        scores.push_back(std::isnan(record)
                             ? missing
                             : math::normalQuantile(rank / static_cast<double>(sorted.size() + 1)));
    }
    return scores;
}

/// Over the periods in which both have a record.
double correlationOf(std::span<const double> a, std::span<const double> b)
{
    Moments first;
    Moments second;
    Moments sum;
    for (std::size_t period = 0; period < std::min(a.size(), b.size()); ++period)
        if (!std::isnan(a[period] + b[period])) {
            first.add(a[period]);
            second.add(b[period]);
            sum.add(a[period] + b[period]);
        }
    const double scale = 2 * std::sqrt(first.variance() * second.variance());
    return sum.count() < 3 || scale == 0
               ? 0
               : std::clamp((sum.variance() - first.variance() - second.variance()) / scale, -1.0, 1.0);
}

Table estimateCorrelation(const std::vector<std::vector<double>>& scores, const Interrupt& interrupt)
{
    Table matrix = identityMatrix(static_cast<int>(scores.size()));
    forEachIndex(0, matrix.rows(), [&](int a) {
        interrupt.check();
        for (int b = 0; b < a; ++b)
            matrix(a, b) = matrix(b, a) = correlationOf(scores[a], scores[b]);
    });
    return isPositiveSemidefinite(matrix) ? matrix : nearestCorrelation(matrix, interrupt);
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
        return {{.demand = {.type = DemandType::Fixed, .value = sorted.front()}, .isGood = true}};
    if (moments.mean() <= 0)
        return {};

    const bool isWhole = std::ranges::all_of(sorted, [](double value) { return value == std::floor(value); });
    const BinnedSample sample(sorted, isWhole);
    // Kolmogorov's critical value at 5%, or a gap that no planner would notice.
    const double acceptable = std::max(1.36 / std::sqrt(static_cast<double>(sorted.size())), 0.05);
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
                        distance <= acceptable});
    }
    std::ranges::stable_sort(fits, {}, &Fit::aic);
    // Far from its cut a truncated normal is the normal again, and only crowds the list.
    std::erase_if(fits, [](const Fit& fit) {
        return fit.demand.type == DemandType::TruncatedNormal && fit.demand.mean > 3 * fit.demand.sd;
    });
    return fits;
}

HistoryFits fitHistory(const Scenario& scenario, bool zerosAreClosedDays, const Progress& progress)
{
    HistoryFits result;
    for (int j = 0; j < scenario.consumerCount(); ++j)
        if (scenario.consumers[j].demand.type == DemandType::History)
            result.consumers.push_back({j, {}, {}});
    std::vector<std::vector<double>> scores(result.consumers.size());
    std::atomic<int> done = 0;
    forEachIndex(0, static_cast<int>(scores.size()), [&](int k) {
        ConsumerFits& own = result.consumers[k];
        std::vector<double> records = scenario.consumers[own.consumer].demand.values;
        for (std::size_t period = 0; period < records.size(); ++period) {
            const bool isWeightless =
                period < scenario.historyWeights.size() && scenario.historyWeights[period] == 0;
            if (isWeightless || !isInRange(records[period], Range::Any) ||
                (zerosAreClosedDays && records[period] == 0))
                records[period] = missing;
            else
                own.sorted.push_back(records[period]);
        }
        std::ranges::sort(own.sorted);
        own.fits = fitFamilies(own.sorted);
        scores[k] = normalScores(records, own.sorted);
        progress.report(0.9 * ++done / static_cast<double>(scores.size()));
    });
    if (scenario.consumerCount() <= limits::coupledConsumers && scores.size() > 1)
        result.correlation = estimateCorrelation(scores, progress.interrupt);
    return result;
}

void applyFits(Scenario& scenario, const HistoryFits& fits, std::span<const int> choices,
               bool withCorrelation)
{
    for (std::size_t k = 0; k < choices.size(); ++k)
        if (const ConsumerFits& own = fits.consumers[k]; choices[k] < std::ssize(own.fits))
            scenario.consumers[own.consumer].demand = own.fits[choices[k]].demand;
    if (periodCount(scenario) == 0)
        scenario.historyWeights.clear();
    if (!withCorrelation || fits.correlation.empty())
        return;
    // History was independent of the other consumers; keeping it so keeps the matrix valid.
    Table& matrix = fields::correlation.filled(scenario);
    for (const ConsumerFits& own : fits.consumers)
        for (int other = 0; other < matrix.rows(); ++other)
            matrix(own.consumer, other) = matrix(other, own.consumer) = 0;
    for (int a = 0; a < fits.correlation.rows(); ++a)
        for (int b = 0; b < fits.correlation.rows(); ++b)
            matrix(fits.consumers[a].consumer, fits.consumers[b].consumer) = fits.correlation(a, b);
}

} // namespace stochtrans
