#include "core/backtest/backtest.h"
#include "core/presentation/backtest_report.h"
#include "core/project/editing.h"
#include "core/project/plan.h"
#include "core/support/parallel.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <cmath>

namespace stochtrans::test {

class BacktestTest : public QObject {
    Q_OBJECT

    /// Of a separable scenario whose suppliers keep stock for nothing.
    static double costOn(const Scenario& scenario, int period, const Plan& plan)
    {
        double cost = 0;
        for (int j = 0; j < plan.columns(); ++j) {
            const Consumer& own = scenario.consumers[j];
            double gap = own.demand.values[period];
            if (std::isnan(gap))
                continue;
            for (int i = 0; i < plan.rows(); ++i) {
                cost += plan(i, j) * scenario.routes.cost(i, j);
                gap -= plan(i, j);
            }
            cost += gap > 0 ? gap * own.shortagePenalty : -gap * own.surplusPenalty;
        }
        return cost;
    }

private slots:
    void eachPolicyCostsWhatItsOwnSolveWould()
    {
        Scenario scenario = datedNetwork(3, 6, 70, 1);
        scenario.consumers[2].demand.values[67] = missing;
        const Backtest backtest = runBacktest(projectOf(scenario), 5);
        for (int period = 65; period < 70; ++period) {
            const Scores& scores = backtest.periods[period - 65].scores;
            Scenario dated = scenario;
            dated.calendar.planFor = PlanFor::GivenDate;
            dated.calendar.planDate = scenario.calendar.dates[period];
            Scenario earlier = scenario;
            Scenario average = scenario;
            Scenario known = scenario;
            for (int j = 0; j < scenario.consumerCount(); ++j) {
                const std::vector<double>& values = scenario.consumers[j].demand.values;
                earlier.consumers[j].demand.values.resize(period);
                average.consumers[j].demand = {.type = DemandType::Fixed,
                                               .value = (values[period - 7] + values[period - 14] +
                                                         values[period - 21] + values[period - 28]) /
                                                        4};
                known.consumers[j].demand = {.type = DemandType::Fixed,
                                             .value = std::isnan(values[period]) ? 0 : values[period]};
            }
            earlier.calendar = average.calendar = known.calendar = {};
            for (const auto& [policy, world] : {std::pair(Policy::Forecast, &dated),
                                                {Policy::AllHistory, &earlier},
                                                {Policy::RecentAverage, &average},
                                                {Policy::Hindsight, &known}})
                VERIFY_NEAR(scores[policy].cost / costOn(scenario, period, solve(*world).plan), 1, 1e-6);
            QVERIFY(backtest.periods[period - 65].delivered ==
                    deliveries(termsOf(scenario).view(), solve(dated).plan));
        }
        double byConsumer = 0;
        for (const Scores& scores : backtest.consumers)
            byConsumer += scores[Policy::Forecast].cost;
        VERIFY_NEAR(byConsumer / 5 / backtest.meanCost(Policy::Forecast), 1, 1e-9);
        QCOMPARE(backtest.total.records, 29);
        Backtest alone;
        withThreads(1, [&] { alone = runBacktest(projectOf(scenario), 5); });
        QVERIFY(alone.consumers[0][Policy::Forecast].cost == backtest.consumers[0][Policy::Forecast].cost);
    }

    void fillRateAndWasteAreSharesOfDemandAndOfDeliveries()
    {
        // The mean of the last four months is 10 for the fifth, and 12 for the sixth.
        const Backtest backtest = runBacktest(
            projectOf(datedShops(
                1, 6, [](int, int k) { return k == 4   ? 18
                                              : k == 5 ? 7
                                                       : 10; }, PeriodLength::Month)),
            2);
        const Tallies& rule = backtest.total[Policy::RecentAverage];
        VERIFY_NEAR(rule.fillRate(), 17.0 / 25, 1e-9);
        VERIFY_NEAR(rule.waste(), 5.0 / 22, 1e-9);
        VERIFY_NEAR(rule.cost, 8 * 9 + 5, 1e-6);
    }

    void aCoupledDayIsPricedByItsCorrections()
    {
        // Nothing can be sent. One rush unit at each shop closes 1.5 of each gap, so 30 each need 20 each.
        Scenario scenario = datedShops(2, 10, [](int, int) { return 30; });
        scenario.suppliers[0].stock = 0;
        scenario.correction.shortage = Table(2, 2, {1, 0.5, 0.5, 1});
        scenario.solver.tolerance = 0.05;
        const Backtest backtest = runBacktest(projectOf(scenario), 2);
        for (const Policy policy : policies)
            VERIFY_NEAR(backtest.meanCost(policy), 2 * 20 * 9, 1e-6);
    }

    void theIntervalAllowsForRunsOfGoodPeriods()
    {
        // With this autocorrelation, an interval for independent periods would hold 49% of the time.
        Dice dice(1);
        int held = 0;
        for (int trial = 0; trial < 300; ++trial) {
            Backtest backtest;
            backtest.periods.resize(364);
            double swing = 0;
            for (BacktestPeriod& period : backtest.periods)
                period.scores[Policy::AllHistory].cost = 5 + (swing = 0.8 * swing + dice.normal());
            const Estimate saving = backtest.saving(Policy::AllHistory);
            held += saving.lower <= 5 && saving.upper >= 5 ? 1 : 0;
        }
        VERIFY_NEAR(held / 300.0, 0.95, 0.06);
    }

    void aSimpleRuleThatWinsIsSaidToWin()
    {
        // Each weekday sells the same every week, which the mean of four of them knows exactly.
        const Scenario scenario =
            datedShops(2, 42, [](int shop, int k) { return 100 + 40 * ((k + shop) % 7); });
        const Backtest backtest = runBacktest(projectOf(scenario), 14);
        QCOMPARE(backtest.meanCost(Policy::RecentAverage), 0);
        VERIFY_CONTAINS(verdictSentence(projectOf(scenario), backtest),
                        "A simple rule wins: against the recent average it loses");
        VERIFY_CONTAINS(verdictSentence(projectOf(scenario), backtest), "Against all history it saves");
        VERIFY_CONTAINS(verdictSentence(projectOf(scenario), runBacktest(projectOf(scenario), 1)),
                        "which may be chance");
    }

    void aServiceLevelOutOfReachIsSetAsideAndSaidSo()
    {
        Dice dice(2);
        Scenario scenario =
            datedShops(1, 140, [&](int, int k) { return (k % 7 == 5 ? 300 : 100) + 5 * dice.normal(); });
        scenario.suppliers[0].stock = 200;
        scenario.consumers[0].serviceLevel = 0.8;
        const Backtest backtest = runBacktest(projectOf(scenario), 14);
        VERIFY_NEAR(backtest.periods[5].delivered[0], 200, 1e-6);
        VERIFY_CONTAINS(coverageSentence(projectOf(scenario), backtest),
                        "For 2 days the service levels were out of reach");
    }

    void itStopsWhenAskedAndRefusesWhatItCannotReplay()
    {
        const Scenario scenario = datedNetwork(2, 3, 100, 1);
        std::atomic<bool> stop = false;
        QVERIFY_THROWS_EXCEPTION(
            Interrupted,
            std::ignore = runBacktest(projectOf(scenario), 99, {{&stop}, [&](double) { stop = true; }}));
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = runBacktest(projectOf(scenario), 100); }),
                        "from 1 to 99 days");
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = runBacktest(blankProject(), 1); }),
                        "needs a history with dates");
    }
};

const bool hasBacktestTest = registerSuite<BacktestTest>();

} // namespace stochtrans::test

#include "backtest_test.moc"
