#include "core/analysis/one_day.h"

#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/plan.h"
#include "core/sampling/simulation.h"
#include "core/validation/support.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {

namespace {

/// A reader takes in no more, and a full matrix has hundreds.
constexpr std::size_t mostHelpers = 5;

Sampling rankingOf(const Model& model, const Progress& progress)
{
    return {{model.options().seed, Purpose::Evaluation}, rankedDraws, progress};
}

/// Adds the cost of each draw's second stage to its place in a list.
struct DrawCostTally final : Tally {
    DrawCostTally(std::span<const double> available, std::span<double> sums)
        : delivered(available), costs(sums)
    {
    }

    void add(Batch& batch) override
    {
        const Corrections& corrections = batch.correct(delivered);
        for (int s = 0; s < batch.size(); ++s)
            costs[batch.index(s)] += corrections.cost(s);
    }
    void merge(Tally& /*later*/) override {}

    std::span<const double> delivered;
    std::span<double> costs;
};

int drawOfRank(std::span<const double> costs, DrawRank rank)
{
    constexpr std::array dearerCounts{rankedDraws / 2, rankedDraws / 20, 0};
    std::vector<int> order(costs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int draw) { return costs[draw]; });
    return order[dearerCounts.at(static_cast<std::size_t>(rank))];
}

std::vector<ConsumerDay> drawnDemands(const Model& model, int draw, const Interrupt& interrupt)
{
    Draws draws;
    model.sampler(interrupt).draw(rankingOf(model, {}).stream, draw / batchSize, draws);
    std::vector<ConsumerDay> consumers(model.consumerCount());
    for (int j = 0; j < model.consumerCount(); ++j)
        consumers[j].demand = draws.demand(j, draw % batchSize);
    return consumers;
}

int recordedPeriodOf(const Project& project, std::optional<int> product, Date date)
{
    requireSupport(Job::RecordedDay, project);
    const Calendar& calendar = project.calendar;
    const std::vector<int> periods = recordedPeriods(project, product);
    const auto found = std::ranges::find(periods, periodNumber(date, calendar.period), [&](int period) {
        return periodNumber(calendar.dates[period], calendar.period);
    });
    if (found != periods.end())
        return *found;
    throw InputError(fmt::format("The history has no record for {}.", isoText(date)) +
                     (periods.empty()
                          ? ""
                          : fmt::format(" It runs from {} to {}.", isoText(calendar.dates[periods.front()]),
                                        isoText(calendar.dates[periods.back()]))));
}

std::vector<ConsumerDay> recordedDemands(const Model& model, const ProductView& typed, int period)
{
    std::vector<ConsumerDay> consumers;
    for (int j = 0; j < model.consumerCount(); ++j) {
        const std::vector<double>& records = recordsOf(typed.needs[j]);
        const bool isRecorded = period < std::ssize(records) && !isLeftOut(typed, records[period]);
        consumers.push_back({.demand = isRecorded ? records[period] : model.demand(j).mean(),
                             .isAssumed = !isRecorded && !isCertain(model.demand(j))});
    }
    return consumers;
}

/// Fills in the rows of the consumers that have this kind of gap.
void describeSide(const Model& model, Side side, const Table& amounts, std::vector<ConsumerDay>& consumers)
{
    const SparseMatrix matrix = model.coupling(side);
    for (int j = 0; j < model.consumerCount(); ++j) {
        ConsumerDay& own = consumers[j];
        const double gap = static_cast<int>(side) * own.gap;
        if (gap <= 0)
            continue;
        double offered = 0;
        for (const auto& [other, share] : matrix.row(j))
            if (const double amount = amounts(other, 0); amount > 0)
                offered += own.helpers.emplace_back(Helper{other, share * amount}).closed;
        std::ranges::stable_sort(own.helpers, std::greater(),
                                 [](const Helper& helper) { return std::abs(helper.closed); });
        own.helpers.resize(std::min(own.helpers.size(), mostHelpers));
        own.action = std::max(0.0, amounts(j, 0));
        own.closedByOthers = std::min(offered, gap);
        own.slack = own.action > 0 ? 0 : offered - own.closedByOthers;
        const Penalties& alone = model.ownCosts()[j].penalties;
        own.cost =
            own.action * matrix.diagonal()[j] * (side == Side::Shortage ? alone.shortage : alone.surplus);
    }
}

/// `consumers` come with their demands.
ProductDay correctedDay(const Model& model, const Plan& plan, std::vector<ConsumerDay> consumers,
                        const Interrupt& interrupt)
{
    const std::vector<double> available = model.delivered(plan);
    Table gaps(model.consumerCount(), batchSize);
    for (int j = 0; j < model.consumerCount(); ++j) {
        consumers[j].delivered = withoutRoundOff(available[j] - model.network().onHand(j));
        consumers[j].gap = gaps(j, 0) = consumers[j].demand - available[j];
    }
    const std::unique_ptr<Corrector> corrector = model.secondStage().makeCorrector();
    const Corrections& corrections = corrector->correct(gaps, 1, {.amounts = true}, interrupt);
    for (const Side side : {Side::Shortage, Side::Surplus})
        describeSide(model, side, corrections.of(side).amounts, consumers);
    const FirstStage first = model.network().firstStage(plan);
    return {.costs = {first.freight, first.holding, corrections.shortage.costs.front(),
                      corrections.surplus.costs.front()},
            .consumers = std::move(consumers)};
}

} // namespace

OneDay oneDay(const Project& project, const Instance& instance, std::span<const Plan> plans,
              std::optional<int> only, const DayChoice& choice, const Progress& progress)
{
    requireSupport(Job::OneDay, project);
    const auto* date = std::get_if<Date>(&choice);
    const int period = date != nullptr ? recordedPeriodOf(project, only, *date) : 0;
    const std::vector<int> products = instance.numbers(only);
    std::vector<double> costs(rankedDraws);
    for (int step = 0; const int product : products) {
        const Model& model = instance.model(product);
        const std::vector<double> available = model.delivered(plans[product]);
        std::ignore = simulate<DrawCostTally>(
            model, rankingOf(model, progress.step(step++, static_cast<int>(products.size()))),
            std::span(available), std::span(costs));
    }

    const int draw = date != nullptr ? 0 : drawOfRank(costs, std::get<DrawRank>(choice));
    OneDay day{choice};
    for (const int product : products) {
        const Model& model = instance.model(product);
        ProductDay& own = day.products.emplace_back(
            correctedDay(model, plans[product],
                         date != nullptr ? recordedDemands(model, viewOf(project, product), period)
                                         : drawnDemands(model, draw, progress.interrupt),
                         progress.interrupt));
        own.product = product;
        for (double DayCosts::*part :
             {&DayCosts::freight, &DayCosts::holding, &DayCosts::shortage, &DayCosts::surplus})
            day.costs.*part += own.costs.*part;
    }
    const double second = day.costs.shortage + day.costs.surplus;
    const auto dearer = std::ranges::count_if(
        costs, [&](double cost) { return cost > second + planRoundOff * std::abs(second); });
    day.dearerShare = static_cast<double>(dearer) / rankedDraws;
    return day;
}

} // namespace stochtrans
