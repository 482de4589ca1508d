#include "core/solver/products/limited_flows.h"

#include "core/project/plan.h"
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
void requireRoom(const Instance& instance, const JointCosts& costs, bool wholeUnits,
                 std::span<const Plan> plans, const Interrupt& interrupt)
{
    const SharedFlows flows(instance, costs, wholeUnits, SharedFlows::Aim::AnyPlan);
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
    LimitedSolver(const LimitedFlows& joint, const Instance& instance, const JointCosts& costs,
                  const Interrupt& interrupt, const JointOptions& options)
        : joint_(joint), instance_(instance), costs_(costs), interrupt_(interrupt), options_(options),
          flows_(instance, costs, options.wholeUnits, SharedFlows::Aim::LeastCost),
          isWhole_(options.wholeUnits && joint.wholeUnits()),
          pricing_(flows_, reduced(flows_, options.starts),
                   firstOverflowFactor * (flows_.steepestPrice > 0 ? flows_.steepestPrice : 1),
                   joint.aimedGap(options))
    {
    }

    LimitedFlows::Outcome solve(LimitedFlows::Valuing valuing)
    {
        if (options_.onRound && pricing_.program().rowCount() > mostRowsWithoutQuickPlan) {
            bound_ = pricing_.bound();
            offer(squeezeIntoLimits(flows_, pricing_.plans(), interrupt_));
        }
        const bool isSettled = closeGap();
        std::vector<std::optional<double>> values;
        if (isSettled && valuing == LimitedFlows::Valuing::With)
            for (const double value : pricing_.limitValues(interrupt_))
                values.push_back(flows_.unmetPenalty == 0 || value <= flows_.dearestRerouting
                                     ? std::optional(value)
                                     : std::nullopt);
        if (isWhole_)
            makeWhole();
        if (best_.plans.empty())
            throw NoPlanFound("No plan was found that keeps to every limit.");
        measureGap();
        return {std::move(best_), isSettled, std::move(values)};
    }

private:
    /// Returns whether the fractional problem is solved.
    bool closeGap()
    {
        for (int round = 0, raises = 0; round < mostPricingRounds && goesOn_; ++round) {
            pricing_.round(interrupt_);
            bound_ = pricing_.bound();
            if (pricing_.keepsLimits()) {
                // In whole units, only the first plan is rounded on the way, so that a run can be stopped.
                if (!isWhole_ || (best_.plans.empty() && !pricing_.isSettled()))
                    offer(isWhole_ ? roundWithinLimits(flows_, pricing_.plans(), interrupt_)
                                   : pricing_.plans());
                if (pricing_.isSettled())
                    return true;
            } else if (pricing_.isSettled()) {
                if (raises == 0)
                    requireRoom(instance_, costs_, options_.wholeUnits, pricing_.plans(), interrupt_);
                if (++raises > mostOverflowRaises)
                    break;
                pricing_.raiseOverflowPrice();
            }
        }
        return false;
    }

    void makeWhole()
    {
        if (!pricing_.keepsLimits() || !goesOn_)
            return;
        offer(roundWithinLimits(flows_, pricing_.plans(), interrupt_));
        if (!best_.plans.empty() &&
            (best_.relativeGap() <= options_.wideGap || !goesOn_ || options_.effort != WholeEffort::Thorough))
            return;
        LimitProgram& program = pricing_.program();
        const bool isComplete = program.complete();
        // On a large program, branching is worth it only for a first plan, or for one that meets more demand.
        if (!isComplete && !best_.plans.empty() &&
            (flows_.unmetPenalty == 0 || best_.gap < flows_.unmetPenalty / 2))
            return;
        const LimitProgram::WholePlans found = program.searchWhole(
            chargedCost_, best_.plans.empty() ? 0 : options_.wideGap * std::abs(best_.cost) / 2, interrupt_);
        if (isComplete && found.bound == unlimited)
            refuse("no plan exists in whole units or packs");
        if (best_.plans.empty() && found.plans.empty())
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

    /// Takes plans that keep the limits if they are the best so far, and shows the best to the watcher.
    void offer(const std::vector<Plan>& plain)
    {
        if (const double charged = plain.empty() ? unlimited : flows_.relaxedCost(plain);
            charged < chargedCost_) {
            chargedCost_ = charged;
            best_.plans.clear();
            for (int product = 0; product < flows_.size(); ++product)
                best_.plans.push_back(flows_.products[product].plain.restored(plain[product]));
            best_.cost = joint_.costOf(costs_, best_.plans);
        }
        if (best_.plans.empty())
            return;
        measureGap();
        goesOn_ = !options_.onRound || options_.onRound(best_);
    }

    /// With a penalty on unmet demand, it is that to any plan which meets as much.
    void measureGap()
    {
        constexpr double roundOff = 1e-12;
        best_.gap = chargedCost_ - bound_ <= roundOff * std::abs(chargedCost_) ? 0 : chargedCost_ - bound_;
        best_.scale = std::max(std::abs(best_.cost), flows_.steepestPrice * roundOff);
    }

    const LimitedFlows& joint_;
    const Instance& instance_;
    const JointCosts& costs_;
    const Interrupt& interrupt_;
    const JointOptions& options_;
    SharedFlows flows_;
    bool isWhole_;
    LimitPricing pricing_;
    bool goesOn_ = true;
    JointSolution best_;             ///< As the scenario counts.
    double chargedCost_ = unlimited; ///< With the penalty on unmet demand.
    double bound_ = -unlimited;      ///< On that.
};

std::vector<const Model*> modelsOf(const Instance& instance)
{
    std::vector<const Model*> models(instance.size());
    std::ranges::transform(instance.models(), models.begin(), &ModelPointer::get);
    return models;
}

} // namespace

LimitedFlows::LimitedFlows(const Instance& instance) : JointFlows(modelsOf(instance)), instance_(instance) {}

JointSolution LimitedFlows::solve(const JointCosts& costs, const Interrupt& interrupt,
                                  const JointOptions& options) const
{

    JointOptions each = options;
    each.onRound = {};
    each.gap = aimedGap(options);
    JointSolution alone = JointFlows::solve(costs, interrupt, each);
    if (fitTogether(alone.plans) && !instance_.outline().meetDemand) {
        if (options.onRound)
            options.onRound(alone);
        return alone;
    }
    JointOptions together = options;
    together.starts = alone.plans;
    return solveBinding(costs, interrupt, together, Valuing::Without).solution;
}

LimitedFlows::Outcome LimitedFlows::solveBinding(const JointCosts& costs, const Interrupt& interrupt,
                                                 const JointOptions& options, Valuing valuing) const
{
    return LimitedSolver(*this, instance_, costs, interrupt, options).solve(valuing);
}

double LimitedFlows::aimedGap(const JointOptions& options) const
{
    // The penalty of demand that cannot be met swells the cost that the gap is a share of.
    if (instance_.outline().meetDemand)
        return 0;
    return options.wholeUnits && wholeUnits() ? shareBeforeRounding * options.wideGap
                                              : std::min(std::max(options.gap, usualGap), options.wideGap);
}

bool LimitedFlows::fitTogether(const Plans& plans) const
{
    constexpr double roundOff = 1e-9; // That of the linear program.
    return std::ranges::equal(
        instance_.loads(plans), instance_.limits(),
        [](double load, const Limit& limit) { return load <= limit.load * (1 + roundOff); });
}

Network LimitedFlows::roomOf(int product, const Plans& plans) const
{
    const std::vector<double> loads = instance_.loads(plans);
    const LimitIndex index(instance_.outline(), instance_.limits());
    Network network = model(product).network();
    for (int i = 0; i < network.supplierCount(); ++i)
        for (int j = 0; j < network.consumerCount(); ++j)
            index.forEachOn(i, j, [&](int limit) {
                const double spare = std::max(0.0, instance_.limits()[limit].load - loads[limit]) /
                                     instance_.terms(product).size;
                network.setCapacity(i, j, std::min(network.capacity(i, j), plans[product](i, j) + spare));
            });
    return network;
}

std::unique_ptr<const JointFlows> flowsOf(const Instance& instance)
{
    if (instance.limits().empty())
        return std::make_unique<JointFlows>(modelsOf(instance));
    return std::make_unique<LimitedFlows>(instance);
}

} // namespace stochtrans
