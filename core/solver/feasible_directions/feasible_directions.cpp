#include "core/solver/feasible_directions/feasible_directions.h"

#include "core/solver/course.h"
#include "core/solver/feasible_directions/paper_step.h"
#include "core/solver/feasible_directions/pooled_covariance.h"
#include "core/solver/feasible_directions/sample_size.h"
#include "core/solver/feasible_directions/step_schedule.h"
#include "core/solver/feasible_directions/termination.h"
#include "core/solver/flow/tidy_plan.h"
#include "core/solver/precision.h"

#include <algorithm>
#include <array>

namespace stochtrans {
namespace {

/// Delta, as a share of the smallest demand: few draws then cross a kink, and ten digits are left.
constexpr double differenceShare = 1e-6;

/// Delta; none for exact slopes.
std::optional<double> differenceStep(const Model& model)
{
    if (model.options().gradient != GradientRule::ForwardDifferences)
        return std::nullopt;
    double smallest = unlimited;
    for (const DeliveryCost& cost : model.ownCosts())
        smallest = std::min(smallest, std::max(cost.demand->mean(), cost.demand->scale()));
    return model.options().differenceStep.value_or(differenceShare * smallest);
}

class FeasibleDirections {
public:
    FeasibleDirections(const Model& model, Run& run)
        : model_(model), options_(model.options()), run_(run), smoothing_(model.ownCosts()),
          plan_(run.standing().plans.front()),
          samples_(allowedSamples(options_, static_cast<double>(options_.initialSamples))),
          request_{
              .pricing = {.drawFreight = true}, .covariance = true, .differenceStep = differenceStep(model)}
    {
    }

    /// The paper's section 6.2. The direction is found before the test, not after it, because at a
    /// constrained optimum only the projected gradient is zero.
    Result solve()
    {
        while (true) {
            Observation seen = estimate(); // Steps 1.1 to 1.6
            findDirection(seen);           // Steps 2.1 and 2.2
            testOptimality(seen);          // Steps 1.7 and 1.8
            if (const std::optional<Status> end = termination_.judge(seen, steps_.current().rule()))
                return finish(*end, seen);
            if (seen.obstacle == Obstacle::Blur) {
                settled_.push_back(plan_);
                smoothing_.sharpen();
            }
            steps_.review(seen);
            const double stepShare = steps_.current().take(seen, plan_); // Steps 2.3 and 2.4

            if (steps_.current().rule() == StepRule::Paper)
                lastLength_ = {stepShare * nominal_, nominal_};
            samples_ = nextSampleSize(model_, seen, stepShare, steps_.current().rule()); // Equation 18
        }
    }

private:
    /// Draws N^k outcomes, solves their second stages, and sums up the cost, the gradient and its covariance.
    [[nodiscard]] Observation estimate()
    {
        Observation seen{.sampling = run_.sampling(Purpose::Search, run_.iterationNumber(), samples_,
                                                   smoothing_.halfWidths())};
        seen.sample = sampleSlopes(model_, seen.sampling, plan_, request_);
        covariance_.add(seen.sample);
        seen.noise = {covariance_.matrix(model_.ownCosts()), covariance_.draws(),
                      static_cast<double>(samples_)};
        seen.cost = seen.sample.cost.estimate(options_.confidence);
        seen.negligible = negligibleSaving(options_, seen.sample.cost);

        seen.locals = localCosts(smoothing_.costs(), model_.delivered(plan_), seen.sample);
        for (int j = 0; j < model_.consumerCount(); ++j)
            seen.locals[j].scale = std::max(seen.locals[j].scale, linkedScales_[j]);
        course_.follow(model_.network().firstStage(plan_).mean(), seen.locals, seen.negligible);
        seen.drifts = course_.drifts();
        seen.hasDrifted = course_.hasDrifted();
        seen.descentLeft = course_.descentLeft();
        return seen;
    }

    void findDirection(Observation& seen) const
    {
        seen.projection =
            project(model_.network(), plan_, seen.sample.meanSlopes(), options_.epsilon, nominal_);
    }

    /// Also records the iteration, which is then complete.
    void testOptimality(Observation& seen)
    {
        seen.hotelling =
            testDirection(seen.projection, seen.noise, options_.testConfidence, run_.interrupt());
        seen.obstacle = termination_.obstacleAt(seen, plan_);
        const bool isFirst = run_.iterations().empty();
        run_.record({.test = seen.hotelling.test,
                     .step = isFirst ? std::nullopt : std::optional(steps_.current().rule()),
                     .stepLength = lastLength_,
                     .obstacle = seen.obstacle},
                    {{plan_}, {seen.cost}});
    }

    Result finish(Status status, const Observation& last)
    {
        // Among dips, a narrower blur can lead away from a good plan.
        for (const Plan& earlier : status == Status::Stalled ? settled_ : std::span<const Plan>())
            if (sampleCostChange(model_, commonDraws(run_), plan_, earlier, {}).mean() < 0)
                plan_ = earlier;
        tidyPlan(model_.network(), smoothing_.costs(), tidyingShare * last.negligible, plan_);
        return finishOnFreshDraws(run_, status, JointFlows(model_), {plan_},
                                  std::array{std::optional(request_.pricing)});
    }

    const Model& model_;
    const SolverOptions& options_;
    Run& run_;
    Smoothing smoothing_;
    Plan plan_;                              ///< x^k
    std::vector<Plan> settled_;              ///< Those that passed the test under a wider blur.
    std::int64_t samples_;                   ///< N^k
    double nominal_ = nominalLength(model_); ///< rho-hat
    std::optional<StepLength> lastLength_;
    SlopeRequest request_;
    std::vector<double> linkedScales_ = linkedScales(model_);
    PooledCovariance covariance_;
    Course course_;
    DirectionFinder finder_{model_, smoothing_, run_.interrupt()};
    StepSchedule steps_{model_, smoothing_, finder_, run_.interrupt()};
    Termination termination_{model_, smoothing_, finder_, run_};
};

} // namespace

Result solveByFeasibleDirections(const Model& model, Run& run)
{
    // Section 6.1, equation 17, unless the caller has a feasible plan to go on from.
    run.moveTo({model.admits(run.start()) ? run.start() : cheapestPlan(model.network())});
    return FeasibleDirections(model, run).solve();
}

} // namespace stochtrans
