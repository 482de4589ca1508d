#include "core/project/fields.h"
#include "core/random/demand_sampler.h"
#include "core/random/distribution.h"
#include "core/random/family.h"
#include "core/random/moments.h"
#include "core/random/special_functions.h"
#include "core/random/stream.h"
#include "core/support/linear_algebra.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/solve.h>

#include <QTest>

#include <array>
#include <cmath>
#include <functional>

namespace stochtrans::test {

class DistributionTest : public QObject {
    Q_OBJECT

    using Type = DemandType;

    static std::vector<Demand> demands()
    {
        std::vector<Demand> all{{.type = Type::TruncatedNormal, .mean = -40, .sd = 10, .max = 30},
                                {.type = Type::Gamma, .mean = 10, .sd = 12},
                                {.type = Type::Triangular, .min = 3, .mode = 3, .max = 9},
                                {.type = Type::History, .values = {4, missing, 9, 4, 1}}};
        for (const Family& family : families())
            all.push_back(family.resembling(40, 16));
        return all;
    }

    /// E[f(D); D > from]: by Simpson's rule on the density, or by summing over the atoms.
    static double integral(const Distribution& demand, double from, const std::function<double(double)>& f)
    {
        const double to = demand.quantile(1);
        double sum = 0;
        for (const Atom& atom : demand.atoms(from + 1e-9, to + 50))
            sum += atom.probability * f(atom.value);
        constexpr int steps = 40'000;
        for (int k = 0; k <= steps; ++k) {
            // x = from + t^3 (to - from) tames a density that is steep at the start.
            const double t = 1.0 * k / steps;
            const double x = from + t * t * t * (to - from) * (1 - 1e-13);
            sum += (k % steps == 0 ? 1 : 2 + 2 * (k % 2)) * t * t * (to - from) / steps * demand.density(x) *
                   f(x);
        }
        return sum;
    }

private slots:
    void quantileAndLossAgreeWithIntegration()
    {
        for (const Demand& parameters : demands()) {
            const DistributionPointer demand = makeDistribution(parameters);
            for (const double p : {1e-7, 0.01, 0.37, 0.95, 1 - 1e-4, 1 - 1e-8}) {
                const double x = demand->quantile(p);
                const double tail = integral(*demand, x, [](double) { return 1; });
                const double loss = integral(*demand, x, [x](double value) { return value - x; });
                VERIFY_NEAR(demand->shortage(x), loss, 1e-4 * loss + 1e-13);
                VERIFY_NEAR(1 - demand->cdf(x), tail, 1e-4 * tail + 1e-14);
                if (demand->support() == Support::Continuous)
                    VERIFY_NEAR(tail, 1 - p, 1e-4 * (1 - p));
                else
                    QVERIFY(demand->cdf(x) >= p - 1e-12 && demand->cdf(x - 1e-6) < p);
            }
            const double below = demand->quantile(1e-14) - (demand->support() == Support::Continuous ? 0 : 1);
            VERIFY_NEAR(integral(*demand, below, [](double x) { return x; }), demand->mean(),
                        1e-4 * demand->mean());
            VERIFY_NEAR(std::sqrt(integral(*demand, below,
                                           [&](double x) { return std::pow(x - demand->mean(), 2); })),
                        demand->sd(), 1e-4 * demand->sd() + 1e-9);
        }
    }

    void samplerFollowsTheQuantiles()
    {
        for (const Demand& parameters : demands()) {
            const DistributionPointer demand = makeDistribution(parameters);
            for (const double score : {-6.1, -4.4, -1.3, 0.03, 0.9, 3.7, 6.1}) {
                std::array draw{score};
                demand->scoreTransform()(draw);
                VERIFY_NEAR(draw[0], demand->quantile(math::normalCdf(score)), 1e-5 * std::abs(draw[0]));
            }
        }
    }

    void drawsHaveTheirMomentsAndCorrelation()
    {
        Scenario scenario = generatedNetwork(1, 3, 1);
        for (const Correlation& correlation :
             {Correlation{.common = -0.4}, Correlation{.matrix = uniformMatrix(3, 0.6)},
              Correlation{.matrix = uniformMatrix(3, 1)}}) {
            scenario.correlation = correlation;
            const Terms terms = termsOf(scenario);
            const DemandSampler sampler(terms.view(), makeDistributions(terms.view()));
            Draws draws;
            std::array<Moments, 3> moments;
            for (int sample = 0; sample < 200'000; ++sample) {
                if (sample % batchSize == 0)
                    sampler.draw({}, sample / batchSize, draws);
                const auto score = [&](int j) {
                    return (draws.demand(j, sample % batchSize) - scenario.consumers[j].demand.mean) /
                           scenario.consumers[j].demand.sd;
                };
                moments[0].add(score(0));
                moments[1].add(score(0) * score(2));
                moments[2].add(score(1) > 3 ? 1 : 0);
            }
            VERIFY_NEAR(moments[0].mean(), 0, 0.01);
            VERIFY_NEAR(moments[0].variance(), 1, 0.015);
            VERIFY_NEAR(moments[1].mean(), fields::correlation.at(terms.view(), 0, 2), 0.015);
            VERIFY_NEAR(moments[2].mean(), 0.00135, 0.0003);
        }
    }

    void extremeParametersSolveToFiniteCosts()
    {
        for (const Demand& demand :
             std::vector<Demand>{{.type = Type::Poisson, .mean = 1e9},
                                 {.mean = 100, .sd = 1e-12},
                                 {.type = Type::Gamma, .mean = 1, .sd = 1e4},
                                 {.type = Type::NegativeBinomial, .mean = 1e9, .sd = 1e5},
                                 {.type = Type::Weibull, .shape = 1e9, .scale = 5},
                                 {.type = Type::Lognormal, .mean = 100, .sd = 1e-9}}) {
            Scenario scenario = generatedNetwork(2, 2, 1, 0.9);
            scenario.correction.shortage = uniformMatrix(2, 1 - 1e-10);
            scenario.consumers[0].demand = demand;
            scenario.suppliers[0] = {"Plant", 2e9, false};
            scenario.solver.maxSamples = 2000;
            scenario.solver.maxIterations = 20;
            QVERIFY(std::isfinite(solve(scenario).expectedCost.upper));
            scenario.correction = {};
            scenario.solver = {};
            QCOMPARE(solve(scenario).status, Status::Converged);
        }
    }
};

const bool hasDistributionTest = registerSuite<DistributionTest>();

} // namespace stochtrans::test

#include "distribution_test.moc"
