#include "core/analysis/risk.h"
#include "core/fitting/fitting.h"
#include "core/prepare/prepare.h"
#include "core/project/editing.h"
#include "core/random/family.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace stochtrans::test {

class FittingTest : public QObject {
    Q_OBJECT

    using Type = DemandType;

private slots:
    void fittingRecoversTheFamily()
    {
        for (const Type type : {Type::Lognormal, Type::Uniform, Type::NegativeBinomial}) {
            const DistributionPointer truth = makeDistribution(familyOf(type).resembling(6, 3.3));
            std::vector<double> sorted(4000);
            for (int k = 0; k < std::ssize(sorted); ++k)
                sorted[k] = truth->quantile((k + 0.5) / 4000);
            const Fit best = fitFamilies(sorted).front();
            QCOMPARE(best.demand.type, type);
            QVERIFY(!best.doubt);
            VERIFY_NEAR(makeDistribution(best.demand)->sd(), 3.3, 0.1);
            std::fill_n(sorted.begin(), 2000, -9);
            std::transform(sorted.begin(), sorted.end(), sorted.begin(),
                           [](double value) { return value + 9; });
            QVERIFY(fitFamilies(sorted).front().doubt);
        }
    }

    void rareSpikesAndFewRecordsRaiseDoubts()
    {
        std::vector<double> sorted(200, 600);
        for (int k = 0; k < 192; ++k)
            sorted[k] = std::round(makeDistribution({.mean = 100, .sd = 10})->quantile((k + 0.5) / 192));
        QVERIFY(fitFamilies(sorted).front().doubt);
        QVERIFY(!fitFamilies(std::span(sorted).first(192)).front().doubt);
        VERIFY_CONTAINS(fitFamilies(std::vector({100.0, 120.0, 300.0})).front().doubt.value_or("").c_str(),
                        "3 records");
    }

    void weightsClosedDaysAndCorrelationCount()
    {
        Project project = blankProject();
        std::vector<Need>& needs = project.products.front().needs;
        Dice dice(1);
        for (Need& need : needs)
            need.demand = {.type = DemandType::History};
        for (int day = 0; day < 2100; ++day) {
            const double sales = dice.between(10, 20);
            needs[0].demand.values.push_back(day % 7 == 0 ? 0 : sales);
            needs[1].demand.values.push_back(day % 5 == 0 ? missing : 40 - sales);
            project.historyWeights.push_back(sales);
        }
        const HistoryFits fits = fitHistory(viewOf(project, 0), true);
        const std::vector<double>& sample = fits.consumers[0].sorted;
        // Weighted by itself, X on (10, 20) has the mean E[X^2] / E[X].
        VERIFY_NEAR(std::accumulate(sample.begin(), sample.end(), 0.0) / 1800, (225 + 100.0 / 12) / 15, 0.2);
        VERIFY_NEAR(fits.correlation(0, 1), -1, 0.01);
    }

    void aFitKeepsTheRecordsTheDependenceAndTheClosedDays()
    {
        // Two shops sell the same, 100 +/- 10, and are closed one day in seven. Only the first is fitted.
        Dice dice(2);
        double sales = 0;
        Project project = projectOf(datedShops(2, 2100, [&](int shop, int day) {
            sales = shop == 0 ? 100 + 10 * dice.normal() : sales;
            return day % 7 == 6 ? 0 : sales;
        }));
        const std::vector<Need>& needs = project.products.front().needs;
        const std::vector<Need> before = needs;
        const HistoryFits fits = fitHistory(viewOf(project, 0), true);
        const std::vector keep(2, static_cast<int>(families().size())); // Past any fit.
        applyFits(project, 0, fits, std::vector{0, keep[1]}, true);
        QVERIFY(needs[0].demand.type != Type::History);
        QVERIFY(needs[0].records == before[0].demand.values);
        QVERIFY(needs[1] == before[1]);
        // With nothing sent the cost is 9 times the total, whose worst 5% average 2.063 spreads above its
        // mean.
        const Risk risk = assessRisk(prepare(project).model(0), Plan(1, 2), 50'000, {});
        const std::vector<double>& records = before[0].demand.values;
        const double total = 2 * std::accumulate(records.begin(), records.end(), 0.0) / 1800;
        VERIFY_NEAR(risk.cost.value / 9, total, 0.5);
        VERIFY_NEAR(risk.conditionalValueAtRisk.value / 9, total + 2.063 * 20, 2);
        QVERIFY(validate(project).empty());

        Project withoutRecords = project; // As version 1 saved it.
        withoutRecords.products.front().needs[0].records.clear();
        VERIFY_CONTAINS(validate(withoutRecords).at(0).message.c_str(), "have no effect");
        applyFits(project, 0, fitHistory(viewOf(project, 0), false), keep, false);
        QVERIFY(needs == before && !project.zerosAreClosed);
    }

    void theFittedDistributionFollowsTheWeights()
    {
        // Weights of exp(t x) move a normal distribution by t times its variance.
        Project project = blankProject();
        Demand& history = project.products.front().needs[0].demand = {.type = DemandType::History};
        for (int day = 0; day < 2000; ++day) {
            history.values.push_back(makeDistribution({.mean = 100, .sd = 10})->quantile((day + 0.5) / 2000));
            project.historyWeights.push_back(std::exp(0.05 * history.values.back()));
        }
        const DistributionPointer fitted =
            makeDistribution(fitHistory(viewOf(project, 0), false).consumers[0].fits.front().demand);
        VERIFY_NEAR(fitted->mean(), 105, 0.2);
        VERIFY_NEAR(fitted->sd(), 10, 0.2);
    }
};

const bool hasFittingTest = registerSuite<FittingTest>();

} // namespace stochtrans::test

#include "fitting_test.moc"
