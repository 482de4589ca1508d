#include "core/analysis/link_value.h"

#include "core/analysis/plan_costs.h"
#include "core/sampling/cost_sample.h"
#include "core/support/vectorized.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Of the links to one consumer. A full matrix would need a million tallies, nearly all of them for specks.
constexpr std::size_t mostFollowed = 8;
/// The cost without links is a control variate, so this share of the usual draws gives as narrow an interval.
constexpr double sampleShare = 0.25;
/// For the best plan without links: far inside the interval of the sampled cost.
constexpr double unlinkedGap = 1e-8;

struct FollowedSide {
    FollowedSide(const Model& model, Side own) : side(own), matrix(model.coupling(own))
    {
        for (int j = 0; j < matrix.size(); ++j) {
            std::vector<SparseMatrix::Entry> row(matrix.row(j).begin(), matrix.row(j).end());
            std::ranges::stable_sort(row, std::greater(),
                                     [](const SparseMatrix::Entry& entry) { return std::abs(entry.value); });
            for (const SparseMatrix::Entry& entry : std::span(row).first(std::min(row.size(), mostFollowed)))
                links.push_back({j, entry.column, entry.value});
        }
    }

    Side side;
    SparseMatrix matrix;
    std::vector<Link> links; ///< In the order of their rows.
};

struct SideTally {
    std::vector<Moments> consumers;
    std::vector<Moments> links;
};

STOCHTRANS_VECTORIZED void addHelp(const FollowedSide& followed, const Table& gaps, const Table& amounts,
                                   int draws, SideTally& tally)
{
    const double sign = static_cast<int>(followed.side);
    std::size_t next = 0;
    for (int j = 0; j < gaps.rows(); ++j) {
        BatchRow offered{};
        for (const auto& [column, value] : followed.matrix.row(j))
            for (int s = 0; s < batchSize; ++s)
                offered[s] += value * amounts(column, s);
        // Where the others offer more than the gap, each is credited with its part of it.
        BatchRow used{};
        BatchRow closed{};
        for (int s = 0; s < batchSize; ++s) {
            const double gap = sign * gaps(j, s);
            used[s] = gap > 0 ? gap / std::max(gap, offered[s]) : 0;
            closed[s] = used[s] * offered[s];
        }
        tally.consumers[j].add(std::span(closed).first(draws));
        for (; next < followed.links.size() && followed.links[next].row == j; ++next) {
            const Link link = followed.links[next];
            for (int s = 0; s < batchSize; ++s)
                closed[s] = used[s] * link.value * amounts(link.column, s);
            tally.links[next].add(std::span(closed).first(draws));
        }
    }
}

struct HelpTally final : Tally {
    HelpTally(const PricedPlan& priced, const std::vector<FollowedSide>& followedSides)
        : plan(priced), followed(followedSides)
    {
        for (const FollowedSide& own : followed)
            sides.push_back(
                {std::vector<Moments>(own.matrix.size()), std::vector<Moments>(own.links.size())});
    }

    void add(Batch& batch) override
    {
        const Corrections& corrections = batch.correct(plan.delivered(), {.amounts = true});
        const BatchRow totals = plan.totals(batch, corrections);
        cost.add(std::span(totals).first(batch.size()));
        for (std::size_t k = 0; k < sides.size(); ++k)
            addHelp(followed[k], batch.gaps(), corrections.of(followed[k].side).amounts, batch.size(),
                    sides[k]);
    }

    void merge(Tally& later) override
    {
        const auto& other = static_cast<HelpTally&>(later);
        cost.merge(other.cost);
        for (std::size_t k = 0; k < sides.size(); ++k) {
            mergeEach(sides[k].consumers, other.sides[k].consumers);
            mergeEach(sides[k].links, other.sides[k].links);
        }
    }

    const PricedPlan& plan;
    const std::vector<FollowedSide>& followed;
    Moments cost;
    std::vector<SideTally> sides;
};

SideHelp helpOf(const Model& model, std::span<const double> delivered, const FollowedSide& followed,
                const SideTally& tally)
{
    const double confidence = model.options().confidence;
    SideHelp help{followed.side};
    for (int j = 0; j < model.consumerCount(); ++j) {
        const Distribution& demand = model.demand(j);
        help.consumers.push_back(
            {followed.side == Side::Shortage ? demand.shortage(delivered[j]) : demand.surplus(delivered[j]),
             tally.consumers[j].estimate(confidence)});
    }
    for (std::size_t k = 0; k < followed.links.size(); ++k)
        help.links.push_back(
            {followed.links[k].column, followed.links[k].row, tally.links[k].estimate(confidence)});
    std::ranges::stable_sort(help.links, std::greater(),
                             [](const Help& own) { return std::abs(own.closed.value); });
    for (const Help& own : help.links)
        if (std::optional<int>& main = help.consumers[own.to].mainHelper; !main && own.closed.value != 0)
            main = own.from;
    return help;
}

Estimate savingOn(double otherCost, const Estimate& cost)
{
    return sumOf(exactEstimate(otherCost, cost.confidence), negated(cost));
}

std::optional<Estimate> savingOnBestPlan(const JointFlows& flows, const Estimate& cost,
                                         const Interrupt& interrupt)
{
    try {
        return savingOn(flows
                            .solve(flows.ownCosts(), interrupt,
                                   {.wholeUnits = true,
                                    .gap = unlinkedGap,

                                    .isApproximate = true,
                                    .effort = WholeEffort::Brief})
                            .cost,
                        cost);
    } catch (const InputError&) {
        return std::nullopt; // A plan that was typed in may break rules that no plan can keep.
    }
}

} // namespace

std::optional<LinkValue> valueOfLinks(const JointFlows& flows, const Plan& plan, const Progress& progress)
{
    const Model& model = flows.model(0);
    if (model.hasClosedForm())
        return std::nullopt;
    std::vector<FollowedSide> followed;
    for (const Side side : {Side::Shortage, Side::Surplus})
        if (!model.secondStage().isSeparable(side))
            followed.emplace_back(model, side);
    const PricedPlan priced(model, plan, {.control = model.ownCosts()});
    const auto samples =
        static_cast<std::int64_t>(sampleShare * static_cast<double>(affordableSamples(model)));
    const HelpTally tally = simulate<HelpTally>(
        model, {{model.options().seed, Purpose::Analysis}, samples, progress}, priced, followed);

    const Estimate cost = tally.cost.estimate(model.options().confidence);
    LinkValue value{cost,
                    savingOn(planCost(model.network(), model.ownCosts(), plan), cost),
                    savingOnBestPlan(flows, cost, progress.interrupt),
                    {}};
    for (std::size_t k = 0; k < followed.size(); ++k)
        value.sides.push_back(helpOf(model, priced.delivered(), followed[k], tally.sides[k]));
    return value;
}

} // namespace stochtrans
