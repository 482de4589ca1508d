#include "core/backtest/backtest.h"
#include "core/forecast/forecaster.h"
#include "core/presentation/forecast_sentences.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/random/family.h"
#include "core/random/moments.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace stochtrans::test {

class ForecastTest : public QObject {
    Q_OBJECT

    static Date day(int number) { return firstMonday + std::chrono::days(number); }

    static std::vector<Need> needsOn(const Scenario& scenario, Date date)
    {
        const Project project = projectOf(scenario);
        return forecastNeeds(Forecaster(project, 0, date));
    }

    static DistributionPointer forecastOf(const Scenario& scenario, Date date, int shop = 0)
    {
        return makeDistribution(needsOn(scenario, date)[shop].demand);
    }

    static Reasons factorsOf(const Scenario& scenario, Date date)
    {
        const Project project = projectOf(scenario);
        return Forecaster(project, 0, date).explainedTrack(0).second;
    }

    static QString reasonsOf(const Scenario& scenario, Date date, int shop = 0)
    {
        const Project project = projectOf(scenario);
        const Forecaster forecaster(project, 0, date);
        return reasonsSentence(forecaster.timeline(), forecaster.explainedTrack(shop).second);
    }

    static double poisson(Dice& dice, double mean)
    {
        return makeDistribution({.type = DemandType::Poisson, .mean = mean})->quantile(dice.between(0, 1));
    }

private slots:
    void levelsAndWeekdaysAreRecovered()
    {
        constexpr std::array profile{0.8, 0.9, 0.9, 0.9, 1.0, 1.5, 1.0};
        for (const int days : {28, 350}) {
            Dice dice(1);
            const Scenario scenario = datedShops(4, days, [&](int shop, int k) {
                return (shop + 1) * 100 * profile.at(k % 7) * (1 + 0.08 * dice.normal());
            });
            const double tolerance = days == 28 ? 0.1 : 0.04;
            for (int k = 0; k < 7; ++k)
                VERIFY_NEAR(forecastOf(scenario, day(days + k), 2)->mean() / (300 * profile.at(k)), 1,
                            tolerance);
            const Reasons saturday = factorsOf(scenario, day(days + 5));
            VERIFY_NEAR(saturday.weekday / 1.5, 1, tolerance);
            VERIFY_NEAR(saturday.level / 100, 1, tolerance);
            VERIFY_CONTAINS(reasonsOf(scenario, day(days + 5)), "% above the week");
        }
    }

    void aNewLevelIsFollowed()
    {
        Dice dice(2);
        const Scenario scenario = datedShops(3, 400, [&](int shop, int k) {
            return (shop == 0 && k >= 370 ? 200 : 100) * (1 + 0.1 * dice.normal());
        });
        VERIFY_NEAR(forecastOf(scenario, day(400))->mean(), 200, 20);
        VERIFY_NEAR(forecastOf(scenario, day(400), 1)->mean(), 100, 8);
    }

    void eventsAndTheirEvesAreRecovered()
    {
        Dice dice(3);
        const auto isFair = [](int k) { return k % 19 == 10; };
        const auto isOffer = [](int k) { return k % 11 == 3; };
        Scenario scenario = datedShops(4, 700, [&](int shop, int k) {
            return 100 *
                   (isFair(k)       ? 1.8
                    : isFair(k + 1) ? 1.3
                                    : 1) *
                   (shop == 1 && isOffer(k) ? 1.5 : 1) * (1 + 0.08 * dice.normal());
        });
        scenario.calendar.events = {{"Fair"}, {"Offer"}};
        scenario.consumers[1].events = {{"Offer"}};
        for (int k = 0; k < 730; ++k) {
            if (isFair(k))
                scenario.calendar.events[0].dates.push_back(day(k));
            if (isOffer(k))
                scenario.consumers[1].events[0].dates.push_back(day(k));
        }
        VERIFY_NEAR(forecastOf(scenario, day(713))->mean(), 180, 12);
        VERIFY_NEAR(forecastOf(scenario, day(712))->mean(), 130, 9);
        VERIFY_NEAR(forecastOf(scenario, day(714))->mean(), 100, 7);
        VERIFY_NEAR(factorsOf(scenario, day(713)).events.front().factor, 1.8, 0.12);
        VERIFY_CONTAINS(reasonsOf(scenario, day(712)), "The day before Fair adds");
        VERIFY_NEAR(forecastOf(scenario, day(707), 1)->mean(), 150, 12);
        VERIFY_NEAR(forecastOf(scenario, day(707), 0)->mean(), 100, 8);
    }

    void anEventWithoutEffectOrWithoutNewsDoesNoHarm()
    {
        Dice dice(13);
        Scenario steady = datedShops(
            20, 110, [&](int, int) { return 100 + 15 * dice.normal(); }, PeriodLength::Week);
        for (const char* name : {"A", "B", "C", "D", "E"})
            std::ranges::copy_if(steady.calendar.dates,
                                 std::back_inserter(eventNamed(steady.calendar.events, name).dates),
                                 [&](Date) { return dice.chance(0.1); });
        const Backtest backtest = runBacktest(projectOf(steady), 52);
        VERIFY_NEAR(backtest.meanCost(Policy::Forecast) / backtest.meanCost(Policy::AllHistory), 1, 0.05);

        Scenario scenario =
            datedShops(3, 124, [&](int, int k) { return (k % 7 >= 5 ? 200 : 100) + 8 * dice.normal(); });
        std::ranges::copy_if(scenario.calendar.dates,
                             std::back_inserter(eventNamed(scenario.calendar.events, "Weekend").dates),
                             [](Date date) { return weekdayOf(date) >= 5; });
        VERIFY_NEAR(forecastOf(scenario, day(124))->mean(), 200, 10);
    }

    void aSeasonIsRecoveredMonthsAhead()
    {
        for (const auto& [length, days] :
             {std::pair(PeriodLength::Day, 1.0), {PeriodLength::Week, 7}, {PeriodLength::Month, 30.44}}) {
            const auto mean = [](double k) { return 100 + 35 * std::sin(2 * std::numbers::pi * k / 365.25); };
            Dice dice(4);
            const Scenario scenario = datedShops(
                4, static_cast<int>(1096 / days),
                [&, step = days](int, int k) { return mean(k * step) * (1 + 0.06 * dice.normal()); }, length);
            for (const int ahead : {1096 + 91, 1096 + 273})
                VERIFY_NEAR(forecastOf(scenario, day(ahead))->mean() / mean(ahead), 1, 0.09);
        }
    }

    void bandsHoldWhatTheyClaim()
    {
        Dice dice(5);
        const std::array<std::function<double(int, int)>, 4> kinds{
            [&](int, int k) { return (k % 7 == 5 ? 160 : 100) * (1 + 0.15 * dice.normal()); },
            [&](int, int) { return 50 * std::exp(0.6 * dice.normal()); },
            [&](int, int k) { return poisson(dice, k % 7 == 5 ? 1.5 : 0.4); },
            [&](int, int) { return dice.chance(0.2) ? std::round(dice.between(10, 90)) : 0; }};
        for (const auto& sales : kinds)
            VERIFY_NEAR(runBacktest(projectOf(datedShops(15, 300, sales)), 150).coverage().value, 0.9, 0.025);
        VERIFY_NEAR(
            runBacktest(projectOf(datedShops(60, 60, kinds[1], PeriodLength::Month)), 24).coverage().value,
            0.9, 0.04);
    }

    void onSteadyDemandItLosesLittleToThePlainHistory()
    {
        Dice dice(6);
        const auto bell = [&](int, int) { return std::round(100 + 20 * dice.normal()); };
        for (const Scenario& scenario :
             {datedShops(15, 400, bell), datedShops(200, 42, bell),
              datedShops(40, 120, bell, PeriodLength::Week), datedShops(120, 48, bell, PeriodLength::Month),
              datedShops(30, 300, [&](int, int) { return poisson(dice, 0.5); })}) {
            const Backtest backtest =
                runBacktest(projectOf(scenario), usualBacktestLength(projectOf(scenario)));
            VERIFY_NEAR(backtest.meanCost(Policy::Forecast) / backtest.meanCost(Policy::AllHistory), 1, 0.05);
        }
    }

    void errorsKeepTheirSkewAndCorrelation()
    {
        Dice dice(7);
        double shared = 0;
        const Scenario scenario = datedShops(3, 900, [&](int shop, int) {
            shared = shop == 0 ? dice.normal() : shared;
            return 100 * std::exp(0.5 * (shop < 2 ? 0.8 * shared + 0.6 * dice.normal() : dice.normal()));
        });
        const std::vector<Need> forecast = needsOn(scenario, day(900));
        const DistributionPointer demand = makeDistribution(forecast[0].demand);
        VERIFY_NEAR(demand->quantile(0.95) / demand->quantile(0.5), std::exp(0.5 * 1.645), 0.25);
        VERIFY_NEAR(demand->quantile(0.05) / demand->quantile(0.5), std::exp(-0.5 * 1.645), 0.06);
        const auto correlation = [&](int other) {
            std::array<Moments, 3> moments;
            for (int k = 0; k < outcomeCount; ++k) {
                const double a = std::log(forecast[0].demand.values[k]);
                const double b = std::log(forecast[other].demand.values[k]);
                moments[0].add(a);
                moments[1].add(b);
                moments[2].add(a + b);
            }
            return (moments[2].variance() - moments[0].variance() - moments[1].variance()) /
                   (2 * std::sqrt(moments[0].variance() * moments[1].variance()));
        };
        VERIFY_NEAR(correlation(1), 0.64, 0.12);
        VERIFY_NEAR(correlation(2), 0, 0.17);
    }

    void aWanderingLevelWidensWithTheRootOfTheDistance()
    {
        Dice dice(8);
        double level = 1000;
        const Scenario scenario = datedShops(1, 500, [&](int, int) {
            return (level *= 1 + 0.01 * dice.normal()) * (1 + 0.015 * dice.normal());
        });
        const DistributionPointer far = forecastOf(scenario, day(599));
        QVERIFY(far->sd() > 3 * forecastOf(scenario, day(500))->sd());
        VERIFY_NEAR(far->sd() / far->mean(), 0.01 * std::sqrt(100), 0.04);
    }

    void shopsOpenCloseAndAreShutOnSomeDays()
    {
        for (const double shut : {0.0, missing}) {
            Dice dice(9);
            const Scenario scenario = datedShops(4, 364, [&](int shop, int k) {
                const bool isShut =
                    (shop == 0 && k < 350) || (shop == 1 && k >= 330) || (shop == 2 && k % 7 == 6);
                return isShut ? shut : std::round(147 * (1 + 0.08 * dice.normal()));
            });
            VERIFY_NEAR(forecastOf(scenario, day(364), 0)->quantile(0.5), 147, 15);
            VERIFY_NEAR(forecastOf(scenario, day(352), 0)->quantile(0.5), 147, 25);
            QCOMPARE(forecastOf(scenario, day(364), 1)->quantile(0.99), 0);
            Scenario sunday = scenario;
            sunday.calendar.planFor = PlanFor::GivenDate;
            sunday.calendar.planDate = day(370);
            VERIFY_CONTAINS(noSalesSentence(*modelOf(sunday), solve(sunday).plan),
                            "Nothing goes to Shop 2, Shop 3, where");
            VERIFY_CONTAINS(reasonsOf(scenario, day(364), 1), "taken as closed");
            QCOMPARE(forecastOf(scenario, day(370), 2)->quantile(0.99), 0);
            QCOMPARE(reasonsOf(scenario, day(370), 2), "It has been shut on Sundays.");
            VERIFY_NEAR(forecastOf(scenario, day(371), 2)->quantile(0.1), 147 * (1 - 0.08 * 1.28), 10);
            VERIFY_NEAR(forecastOf(scenario, day(370), 3)->mean(), 147, 8);
        }
    }

    void daysOfTheYearAreRememberedAndEasterMoves()
    {
        using namespace std::chrono;
        const std::array<Date, 3> goodFridays{2021y / 4 / 2, 2022y / 4 / 15, 2023y / 4 / 7};
        Dice dice(10);
        const Scenario scenario = datedShops(2, 1092, [&](int, int k) {
            const year_month_day date(day(k));
            return std::ranges::count(goodFridays, day(k)) > 0
                       ? 0
                       : (date.month() / date.day() == December / 24 ? 200 : 100) *
                             (1 + 0.08 * dice.normal());
        });
        QCOMPARE(forecastOf(scenario, 2024y / 3 / 29)->quantile(0.9), 0);
        VERIFY_NEAR(forecastOf(scenario, 2024y / 4 / 7)->quantile(0.5), 100, 10);
        QCOMPARE(forecastOf(scenario, 2038y / 4 / 23)->quantile(0.9), 0); // The latest Easter of the century.
        VERIFY_NEAR(forecastOf(scenario, 2024y / 12 / 24)->mean(), 200, 25);
    }

    void aSlowMoverGetsWholeNumbers()
    {
        Dice dice(11);
        const DistributionPointer demand =
            forecastOf(datedShops(1, 600, [&](int, int) { return poisson(dice, 0.4); }), day(600));
        VERIFY_NEAR(demand->cdf(0), std::exp(-0.4), 0.06);
        VERIFY_NEAR(demand->mean(), 0.4, 0.08);
        QCOMPARE(demand->quantile(0.85), 1);
    }

    void noPlanSeesItsOwnDayOrALaterOne()
    {
        for (const double coupling : {0.0, 0.3}) {
            Scenario scenario = datedNetwork(2, 5, 90, 1, coupling);
            scenario.solver.tolerance = 0.02;
            scenario.calendar.planFor = PlanFor::GivenDate;
            scenario.calendar.planDate = day(84);
            Scenario altered = scenario;
            Dice dice(12);
            for (Consumer& consumer : altered.consumers)
                for (double& record : std::span(consumer.demand.values).subspan(84))
                    record = dice.chance(0.2) ? missing : dice.chance(0.2) ? 0 : record * dice.between(0, 4);
            Scenario cut = scenario;
            editAsProject(cut, [](Project& project) {
                removePeriods(project, std::array{84, 85, 86, 87, 88, 89});
            });
            QVERIFY(solve(altered).plan == solve(scenario).plan);
            QVERIFY(solve(cut, {.threads = 1}).plan == solve(scenario).plan);
            const Backtest before = runBacktest(projectOf(scenario), 8);
            const Backtest after = runBacktest(projectOf(altered), 8);
            for (int k = 0; k < 4; ++k)
                QCOMPARE(before.periods[k].delivered == after.periods[k].delivered, k <= 2);
        }
    }

    void theOrderOfThePeriodsDoesNotMatter()
    {
        const Scenario scenario = datedNetwork(2, 3, 60, 2);
        Scenario reversed = scenario;
        std::ranges::reverse(reversed.calendar.dates);
        for (Consumer& consumer : reversed.consumers)
            std::ranges::reverse(consumer.demand.values);
        QVERIFY(needsOn(reversed, nextDate(projectOf(reversed))) == needsOn(scenario, day(60)));
    }

    void theNextPeriodKeepsToTheHabitsOfTheHistory()
    {
        using namespace std::chrono;
        Scenario scenario = datedShops(1, 28, [](int, int k) { return k % 7 < 5 ? 10 : missing; });
        QVERIFY(nextDate(projectOf(scenario)) == day(28));
        QVERIFY(nextDate(projectOf(datedShops(
                    1, 118, [](int, int k) { return k % 7 < 6 || k == 13 ? 10 : missing; }))) == day(119));
        scenario.calendar = {.dates = {2024y / 3 / 31, 2024y / 6 / 30, 2024y / 9 / 30, 2024y / 12 / 31},
                             .period = PeriodLength::Month};
        QVERIFY(nextDate(projectOf(scenario)) == Date(2025y / 3 / 31));
    }

    void bothMethodsSolveAForecastAndFixedDemandStays()
    {
        Scenario scenario = datedNetwork(2, 4, 120, 3);
        editAsProject(scenario, [](Project& project) {
            setDemand(project.products.front().needs[0], {.type = DemandType::Fixed, .value = 77});
            setDemand(project.products.front().needs[1], {.mean = 5000, .sd = 1});
        });
        scenario.calendar.planFor = PlanFor::NextPeriod;
        const ModelPointer planned = modelOf(scenario);
        QCOMPARE(planned->demand(0).mean(), 77);
        QVERIFY(planned->demand(1).mean() < 500);
        const double best = solve(scenario).expectedCost.value;
        scenario.solver = {.method = Method::FeasibleDirections, .tolerance = 0.005};
        VERIFY_NEAR(planned->exactCost(solve(scenario).plan).value_or(missing) / best, 1, 0.01);
        scenario.calendar.planFor = PlanFor::GivenDate;
        scenario.calendar.planDate = day(0);
        VERIFY_CONTAINS(refusalOf([&] { std::ignore = solve(scenario); }), "no record before 2021-01-04");
    }

    void extremeRecordsGiveAValidForecast()
    {
        constexpr std::array values{0.0, 1e15, 1e-300, -5.0, missing, 1.0, 1e-9, 5e-324};
        for (int seed = 0; seed < 60; ++seed) {
            Dice dice(seed);
            const int kinds = 2 + dice.below(7);
            Scenario scenario = datedShops(3, 1 + dice.below(800), [&](int, int k) {
                return k == 0 ? 1 : values.at(dice.below(kinds));
            });
            for (const Need& need : needsOn(scenario, day(800 + dice.below(50'000))))
                QVERIFY2(std::ranges::all_of(need.demand.values,
                                             [](double value) { return value >= 0 && value <= 1e15; }),
                         qPrintable(QString::number(seed)));
        }
    }
};

const bool hasForecastTest = registerSuite<ForecastTest>();

} // namespace stochtrans::test

#include "forecast_test.moc"
