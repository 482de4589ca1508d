#include "core/analysis/swings.h"

#include <algorithm>
#include <numeric>

namespace stochtrans {
namespace {

/// Each costs two solves, and a chart of more than a dozen bars no longer says what matters.
constexpr int largestRows = 3;

/// None for a single row, which the swing of all rows stands for.
std::vector<int> largestOf(int count, const std::function<double(int)>& sizeOfRow)
{
    std::vector<std::pair<double, int>> sizes;
    for (int row = 0; row < count && count > 1; ++row)
        sizes.emplace_back(-sizeOfRow(row), row);
    std::ranges::sort(sizes);
    std::vector<int> rows(std::min<std::size_t>(sizes.size(), largestRows));
    std::ranges::transform(std::span(sizes).first(rows.size()), rows.begin(),
                           &std::pair<double, int>::second);
    return rows;
}

std::vector<Sweep> sweepsFor(const Instance& instance, double share)
{
    std::vector<Sweep> sweeps;
    const auto add = [&](std::string_view key, std::optional<int> row = {}) {
        sweeps.push_back({sweepOf(instance.outline(), key).input, row, 1 - share, 1 + share});
    };
    const auto overProducts = [&](const std::function<double(const Model&)>& figure) {
        return std::transform_reduce(instance.models().begin(), instance.models().end(), 0.0, std::plus(),
                                     [&](const ModelPointer& own) { return figure(*own); });
    };
    const Outline& whole = instance.outline();
    for (const char* key : {"stock", "demand", "freight"})
        add(key);
    for (const char* key : {"spread", "shortage-penalty", "surplus-penalty"})
        if (!whole.meetDemand)
            add(key);
    for (const int i : largestOf(whole.supplierCount(), [&](int row) {
             return overProducts([row](const Model& model) { return model.network().supplier(row).stock; });
         }))
        add("stock", i);
    for (const int j : largestOf(whole.consumerCount(), [&](int row) {
             return overProducts([row](const Model& model) { return model.demand(row).mean(); });
         }))
        add("demand", j);
    return sweeps;
}

/// Where all demand must be met, what goes undelivered has no price, and would pass for a saving.
SweepPoint comparableWith(const SweepPoint& base, SweepPoint point, const Outline& outline)
{
    if (outline.meetDemand && point.cost && point.service.fillRate < base.service.fillRate - planRoundOff) {
        point.cost.reset();
        point.problem = "Less of the demand could be met, so the costs cannot be compared.";
    }
    return point;
}

} // namespace

Swings swingsOf(const Instance& instance, double share, const Progress& progress)
{
    const std::vector<Sweep> sweeps = sweepsFor(instance, share);
    const int steps = static_cast<int>(sweeps.size()) + 1;
    // By the same method and on the same draws as the others, so that the differences are not noise.
    const SweepPoint base = runSweep(instance, {sweepOf(instance.outline(), "freight").input, {}, 1, 1, 1},
                                     progress.step(0, steps))
                                .front();
    if (!base.cost)
        throw InputError(base.problem);

    Swings swings{*base.cost, {}};
    const auto reach = [&](const Swing& own) {
        return std::max(std::abs(own.lowered.cost.value_or(swings.cost).value - swings.cost.value),
                        std::abs(own.raised.cost.value_or(swings.cost).value - swings.cost.value));
    };
    for (int step = 1; const Sweep& sweep : sweeps) {
        const std::vector<SweepPoint> ends = runSweep(instance, sweep, progress.step(step++, steps));
        if (const Swing own{sweep, comparableWith(base, ends.front(), instance.outline()),
                            comparableWith(base, ends.back(), instance.outline())};
            !own.lowered.cost || !own.raised.cost || reach(own) > planRoundOff * std::abs(swings.cost.value))
            swings.inputs.push_back(own);
    }
    std::ranges::stable_sort(swings.inputs, std::greater(), reach);
    return swings;
}

} // namespace stochtrans
