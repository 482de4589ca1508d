#include "core/solver/products/within_limits.h"

#include "core/random/moments.h"
#include "core/solver/flow/flow_solver.h"
#include "core/solver/precision.h"
#include "core/solver/products/limit_pricing.h"
#include "core/solver/products/pack_rounding.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Each round costs a linear program, so this is wider than the gap of a single flow. Plans are then right to
/// about its root, a part in a few thousand.
constexpr double usualGap = 1e-7;
/// Rounding to packs loses far more than that, and the fractional plan need only be within this share of the
/// tolerance.
constexpr double shareBeforeRounding = 0.01;
/// Overflow starts at this many times the most that a unit of load is worth to anyone, and is raised so
/// often.
constexpr double firstOverflowFactor = 4;
constexpr int mostOverflowRaises = 6;
/// Each round about quarters the gap. One that needs so many is held up by round-off.
constexpr int mostPricingRounds = 200;
/// The first round of a larger program takes seconds, and a run that is stopped in it should have a plan.
constexpr int mostRowsWithoutQuickPlan = 10'000;

/// Throws NoPlan unless some fractional plan keeps the limits. It names those that the nearest one passes.
void requireRoom(const Instance& instance, std::span<const Plan> plans, const Interrupt& interrupt)
{
    const SharedFlows flows(instance, SharedFlows::Aim::AnyPlan);
    LimitPricing pricing(flows, plans, 1, usualGap);
    for (int round = 0;
         round == 0 || (round < mostPricingRounds && !pricing.isSettled() && !pricing.keepsLimits()); ++round)
        pricing.round(interrupt);
    if (pricing.keepsLimits() || pricing.bound() <= 0)
        return;
    Findings findings(instance.outline(), instance.limits());
    for (int limit = 0; limit < std::ssize(flows.limits); ++limit)
        if (const double overflow = pricing.overflows()[limit]; overflow > 0)
            findings.error(
                {Section::Limits, "limit", limit},
                fmt::format("no plan exists, as service levels, minimums and stock that must be shipped "
                            "need {}, which is {} too much",
                            briefAmount(flows.limits[limit].load + overflow), briefAmount(overflow)));
    throw NoPlan(findings.problems());
}

std::vector<Plan> reduced(const SharedFlows& flows, std::span<const Plan> plans)
{
    std::vector<Plan> plain;
    plain.reserve(plans.size());
    for (const Plan& plan : plans)
        plain.push_back(flows.products[plain.size()].plain.reduced(plan));
    return plain;
}

class LimitedSolver {
public:
    LimitedSolver(const Instance& instance, std::span<const Plan> alone, Run& run,
                  const InstanceControl& control)
        : instance_(instance), run_(run), control_(control), flows_(instance, SharedFlows::Aim::LeastCost),
          isWhole_(std::ranges::any_of(flows_.products, &ProductFlow::isWhole)),
          tolerance_(toleratedGap(run.options())),
          // The penalty of demand that cannot be met swells the cost that the gap is a share of.
          gap_(flows_.unmetPenalty > 0 ? 0
               : isWhole_              ? shareBeforeRounding * tolerance_
                                       : std::min(usualGap, tolerance_)),
          pricing_(flows_, reduced(flows_, alone),
                   firstOverflowFactor * (flows_.steepestPrice > 0 ? flows_.steepestPrice : 1), gap_)
    {
    }

    Result solve()
    {
        try {
            if (pricing_.program().rowCount() > mostRowsWithoutQuickPlan) {
                bound_ = pricing_.bound();
                offer(squeezeIntoLimits(flows_, pricing_.plans(), run_.interrupt()));
            }
            const bool isSettled = closeGap();
            if (isSettled && control_.valuesLimits)
                values_ = pricing_.limitValues(run_.interrupt());
            if (isWhole_)
                makeWhole();
            if (best_.empty())
                throw NoPlanFound("No plan was found that keeps to every limit.");
            return finish(relativeGap() <= tolerance_ && (isSettled || isWhole_) ? Status::Converged
                          : run_.hasIterationsLeft()                             ? Status::Stalled
                                                                                 : Status::IterationLimit);
        } catch (const Interrupted&) {
            if (best_.empty())
                throw InputError("The run ended before it had found a plan that keeps to every limit.");
            return finish(run_.interrupt().stopped() ? Status::Stopped : Status::TimeLimit);
        }
    }

private:
    /// Returns whether the fractional problem is solved.
    bool closeGap()
    {
        for (int round = 0, raises = 0; round < mostPricingRounds && run_.hasIterationsLeft(); ++round) {
            pricing_.round(run_.interrupt());
            bound_ = pricing_.bound();
            if (pricing_.keepsLimits()) {
                // In whole units, only the first plan is rounded on the way, so that a run can be stopped.
                if (!isWhole_ || (best_.empty() && !pricing_.isSettled()))
                    offer(isWhole_ ? roundWithinLimits(flows_, pricing_.plans(), run_.interrupt())
                                   : pricing_.plans());
                if (pricing_.isSettled())
                    return true;
            } else if (pricing_.isSettled()) {
                if (raises == 0)
                    requireRoom(instance_, pricing_.plans(), run_.interrupt());
                if (++raises > mostOverflowRaises)
                    break;
                pricing_.raiseOverflowPrice();
            }
        }
        return false;
    }

    void makeWhole()
    {
        if (!pricing_.keepsLimits() || !run_.hasIterationsLeft())
            return;
        offer(roundWithinLimits(flows_, pricing_.plans(), run_.interrupt()));
        if (!best_.empty() && (relativeGap() <= tolerance_ || !run_.hasIterationsLeft()))
            return;
        LimitProgram& program = pricing_.program();
        const bool isComplete = program.complete();
        // On a large program, branching is worth it only for a first plan, or for one that meets more demand.
        if (!isComplete && !best_.empty() && (flows_.unmetPenalty == 0 || gap() < flows_.unmetPenalty / 2))
            return;
        const LimitProgram::WholePlans found = program.searchWhole(
            chargedCost_, best_.empty() ? 0 : tolerance_ * std::abs(cost_) / 2, run_.interrupt());
        if (isComplete && found.bound == unlimited)
            refuse("no plan exists in whole units or packs");
        if (best_.empty() && found.plans.empty())
            refuse("no plan in whole units or packs was found");
        bound_ = isComplete ? std::max(bound_, found.bound) : bound_;
        offer(found.plans);
    }

    [[noreturn]] void refuse(std::string_view verdict) const
    {
        Findings findings(instance_.outline(), instance_.limits());
        const std::vector<Plan>& plans = pricing_.plans();
        std::vector<Plan> roundedUp = plans;
        for (int product = 0; product < flows_.size(); ++product)
            for (double& flow :
                 flows_.products[product].isWhole ? roundedUp[product].values() : std::span<double>())
                flow = packsFor(flow, 1);
        const std::vector<double> loads = flows_.loads(roundedUp);
        for (int limit = 0; limit < std::ssize(loads); ++limit)
            if (const double excess = flows_.excess(limit, loads[limit]); excess > 0)
                findings.error({Section::Limits, "limit", limit},
                               fmt::format("{}. One in fractions does fit, and rounded up it is {} too much",
                                           verdict, briefAmount(excess)));
        if (findings.errorCount() == 0)
            findings.error({Section::Limits}, verdict);
        throw NoPlanFound(findings.problems());
    }

    /// Takes plans that keep the limits if they are the best so far, and records an iteration.
    void offer(const std::vector<Plan>& plain)
    {
        if (const double charged = plain.empty() ? unlimited : flows_.relaxedCost(plain);
            charged < chargedCost_) {
            chargedCost_ = charged;
            best_.clear();
            cost_ = 0;
            for (int product = 0; product < flows_.size(); ++product) {
                Result& own = best_.emplace_back();
                own.seed = run_.options().seed;
                own.plan = flows_.products[product].plain.restored(plain[product]);
                own.expectedCost =
                    exactEstimate(instance_.model(product).exactCost(own.plan).value_or(missing),
                                  run_.options().confidence);
                cost_ += own.expectedCost.value;
            }
        }
        if (best_.empty())
            return;
        Result soFar = totalOf(instance_, best_);
        soFar.limitsBind = true;
        if (control_.onPlans)
            control_.onPlans(soFar);
        run_.record({.cost = soFar.expectedCost,
                     .lowerBound = cost_ - gap(),
                     .test = {relativeGap(), isWhole_ || gap_ == 0 ? tolerance_ : gap_}},
                    soFar.plan);
    }

    /// With a penalty on unmet demand, it is that to any plan which meets as much.
    [[nodiscard]] double gap() const { return std::max(0.0, chargedCost_ - bound_); }
    [[nodiscard]] double relativeGap() const
    {
        constexpr double roundOff = 1e-12;
        const double scale = std::max(std::abs(cost_), flows_.steepestPrice * roundOff);
        return gap() <= roundOff * std::abs(chargedCost_) || scale == 0 ? 0 : gap() / scale;
    }

    Result finish(Status status)
    {
        for (Result& own : best_)
            own.status = status;
        Result total = totalOf(instance_, std::move(best_));
        Result result = run_.finish(status, std::move(total.plan), total.expectedCost);
        result.method = Method::Surrogate;
        result.lowerBound = cost_ - gap();
        result.products = std::move(total.products);
        result.limits = std::move(total.limits);
        result.limitsBind = true;
        for (std::size_t limit = 0; limit < values_.size(); ++limit)
            if (flows_.unmetPenalty == 0 || values_[limit] <= flows_.dearestRerouting)
                result.limits[limit].value = values_[limit];
        return result;
    }

    const Instance& instance_;
    Run& run_;
    const InstanceControl& control_;
    SharedFlows flows_;
    bool isWhole_;
    double tolerance_;
    double gap_;
    LimitPricing pricing_;
    std::vector<Result> best_; ///< Of each product, as the scenario counts.
    double cost_ = unlimited;
    double chargedCost_ = unlimited; ///< With the penalty on unmet demand.
    double bound_ = -unlimited;      ///< On that.
    std::vector<double> values_;
};

} // namespace

Result solveWithinLimits(const Instance& instance, std::span<const Plan> alone, Run& run,
                         const InstanceControl& control)
{
    return LimitedSolver(instance, alone, run, control).solve();
}

} // namespace stochtrans
