#include "core/analysis/one_day.h"
#include "core/prepare/prepare.h"
#include "core/presentation/day_report.h"
#include "core/solver/products/solve_products.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <array>
#include <cmath>

namespace stochtrans::test {

class OneDayTest : public QObject {
    Q_OBJECT

    static OneDay dayOf(const Scenario& scenario, const std::vector<Plan>& plans, const DayChoice& choice,
                        std::optional<int> only = {})
    {
        const Project project = projectOf(scenario);
        return oneDay(project, prepare(project), plans, only, choice);
    }

    /// The two shops of docs/links.md. A delivery of 100 leaves them 10 and 8 short on the first day, and 10
    /// and 2 on the second. The third has no record of South.
    static Scenario northAndSouth()
    {
        Scenario scenario = datedShops(2, 3, [](int shop, int day) {
            return shop == 0 ? 110 : std::array{108.0, 102.0, missing}.at(day);
        });
        for (Consumer& consumer : scenario.consumers)
            consumer.shortagePenalty = 20;
        scenario.correction.shortageLinks = {{0, 1, 0.5}, {1, 0, 0.5}};
        return scenario;
    }

private slots:
    void aRecordedDayIsThatWorkedByHand()
    {
        const Scenario scenario = northAndSouth();
        const std::vector plans{Plan(1, 2, 100.0)};
        const OneDay both = dayOf(scenario, plans, firstMonday);
        VERIFY_NEAR(both.costs.total(), 240, 1e-9);
        const ConsumerDay& south = both.products[0].consumers[1];
        QVERIFY(south.gap == 8 && south.slack == 0 && south.helpers.size() == 1 &&
                south.helpers[0].consumer == 0);
        VERIFY_NEAR(south.action, 4, 1e-9);
        VERIFY_NEAR(south.closedByOthers, 4, 1e-9);
        VERIFY_NEAR(south.cost, 80, 1e-9);

        // North's 10 offer 5, where South lacks only 2.
        const OneDay covered = dayOf(scenario, plans, firstMonday + std::chrono::days(1));
        const ConsumerDay& idle = covered.products[0].consumers[1];
        QVERIFY(idle.action == 0 && idle.closedByOthers == 2 && idle.slack == 3 && idle.cost == 0);
        const Instance instance = instanceOf(scenario);
        VERIFY_CONTAINS(dayTable(instance, covered).tip(1), "w⁺ = 3");
        VERIFY_CONTAINS(daySentence(instance, covered, PeriodLength::Day, QLocale::c()),
                        "The links closed 16.7% of the shortage.");
    }

    void aMissingRecordIsNamed()
    {
        const std::vector plans{Plan(1, 2, 100.0)};
        const std::vector<ConsumerDay> third =
            dayOf(northAndSouth(), plans, firstMonday + std::chrono::days(2)).products[0].consumers;
        QVERIFY(!third[0].isAssumed && third[1].isAssumed && third[1].demand == 105);
        VERIFY_CONTAINS(refusalOf([&] { dayOf(northAndSouth(), plans, firstMonday - std::chrono::days(1)); }),
                        "no record for 2021-01-03. It runs from 2021-01-04 to 2021-01-06.");
        VERIFY_CONTAINS(refusalOf([&] { dayOf(generatedNetwork(1, 2, 1), plans, firstMonday); }),
                        "needs a history with dates");
        VERIFY_CONTAINS(refusalOf([&] { dayOf(example("steel"), {}, DrawRank::Bad); }),
                        "nobody corrects a gap");
    }

    void theRanksAreTheQuantilesOfTheCost()
    {
        // Nothing is sent, so the cost is the demand.
        const Scenario scenario{.suppliers = {{"Depot", 0, false}},
                                .consumers = {{"Shop", {.type = DemandType::Uniform, .max = 1}, 1, 1}},
                                .routes = {.cost = Table(1, 1)}};
        for (const auto& [rank, dearer] :
             {std::pair(DrawRank::Typical, 0.5), {DrawRank::Bad, 0.05}, {DrawRank::Worst, 0.0}}) {
            const OneDay day = dayOf(scenario, {Plan(1, 1)}, rank);
            QCOMPARE(day.dearerShare, dearer);
            VERIFY_NEAR(day.costs.total(), 1 - dearer,
                        3 * std::sqrt(dearer * (1 - dearer) / rankedDraws) + 0.01);
        }
    }

    void eachDaySolvesItsComplementarityProblems()
    {
        for (std::uint64_t seed = 1; seed <= 6; ++seed) {
            Dice dice(seed);
            Scenario scenario = generatedNetwork(2, 3 * static_cast<int>(seed), seed);
            const Plan plan = solve(scenario).plan;
            scenario.correction = {definiteMatrix(plan.columns(), 0.3, dice),
                                   definiteMatrix(plan.columns(), 0, dice)};
            const OneDay day = dayOf(scenario, {plan}, static_cast<DrawRank>(seed % 3));
            const std::vector<ConsumerDay>& consumers = day.products[0].consumers;
            double cost = 0;
            for (int j = 0; j < plan.columns(); ++j) {
                const ConsumerDay& own = consumers[j];
                const Table& matrix =
                    own.gap > 0 ? scenario.correction.shortage : scenario.correction.surplus;
                double covered = 0;
                for (int k = 0; k < plan.columns(); ++k)
                    covered += consumers[k].gap * own.gap > 0 ? matrix(j, k) * consumers[k].action : 0;
                VERIFY_NEAR(own.slack, covered - std::abs(own.gap), 1e-4);
                VERIFY_NEAR(matrix(j, j) * own.action + own.closedByOthers, std::abs(own.gap), 1e-4);
                QVERIFY(own.action >= 0 && own.slack >= 0 && own.action * own.slack == 0);
                cost += own.cost;
            }
            VERIFY_NEAR(cost, day.costs.shortage + day.costs.surplus, 1e-9 * cost);
        }
    }

    void allProductsShareTheirDay()
    {
        const Scenario scenario = datedProducts(2, 2, 3, 40);
        const std::vector<Plan> plans = plansOf(solve(scenario));
        const OneDay day = dayOf(scenario, plans, DrawRank::Bad);
        int matches = 0;
        for (int period = 0; period < 40; ++period) {
            bool isSame = true;
            for (const ProductDay& own : day.products)
                for (int j = 0; j < 3; ++j)
                    isSame = isSame && own.consumers[j].demand ==
                                           scenario.products[own.product].consumers[j].demand.values[period];
            matches += isSame ? 1 : 0;
        }
        QCOMPARE(matches, 1);
        QCOMPARE(dayOf(scenario, plans, DrawRank::Bad, 1).products.front().product, 1);
    }
};

const bool hasOneDayTest = registerSuite<OneDayTest>();

} // namespace stochtrans::test

#include "one_day_test.moc"
