#include "core/presentation/attention_report.h"
#include "core/scenario/plan.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

namespace stochtrans::test {

class AttentionTest : public QObject {
    Q_OBJECT

    /// Near can serve the town, and Far both it and the island, at a price.
    static Scenario island()
    {
        const auto fixed = [](double value) { return Demand{.type = DemandType::Fixed, .value = value}; };
        return {.suppliers = {{"Near", 100, false}, {"Far", 270, false}},
                .consumers = {{"Town", fixed(100), 20, 1}, {"Island", fixed(120), 12, 1}},
                .routes = {.cost = Table(2, 2, {1, closedRoute, 18, 5})}};
    }

    static QString said(const Scenario& scenario, const std::optional<Plan>& own = {})
    {
        const Assortment assortment = plannedAssortment(scenario);
        Result result = solve(scenario);
        result.plan = own.value_or(result.plan);
        QStringList lines;
        for (const Sentence& sentence :
             attentionSentences(assortment, attentionOf(assortment, result, !own), 9, QLocale::c()))
            lines << plainText(sentence);
        return lines.join(u'\n');
    }

private slots:
    void aSoundPlanNamesOnlyWhatIsLeft()
    {
        QCOMPARE(said(island()), "No consumer gets too little. Stock left over: 150 at Far.");
    }

    void freightAboveThePenaltyIsNamed()
    {
        Scenario scenario = island();
        scenario.routes.cost(1, 1) = 14;
        QCOMPARE(said(scenario),
                 "1 consumer gets too little. Stock left over: 270 at Far.\nIsland gets nothing of 120: "
                 "freight from Far, at 14, is no less than its shortage penalty of 12.");
        scenario.routes.cost(0, 1) = 2;
        VERIFY_CONTAINS(said(scenario),
                        "120: cheaper suppliers have no stock left, and freight from Far, at 14");
    }

    void eachObstacleIsNamed()
    {
        const auto with = [](const std::function<void(Scenario&)>& change) {
            Scenario scenario = island();
            change(scenario);
            return said(scenario);
        };
        VERIFY_CONTAINS(with([](Scenario& s) { s.routes.cost(1, 1) = closedRoute; }),
                        "every route to it is closed");
        VERIFY_CONTAINS(with([](Scenario& s) { s.suppliers[1].stock = 50; }),
                        "gets 50 of 120: no supplier that reaches it has stock");
        VERIFY_CONTAINS(with([](Scenario& s) { s.routes.capacity = Table(2, 2, 110.0); }),
                        "gets 110 of 120: the route from Far is full");
        VERIFY_CONTAINS(with([](Scenario& s) { setLock(s, 1, 1, 7); }),
                        "gets 7 of 120: the shipment from Far is locked");
        VERIFY_CONTAINS(with([](Scenario& s) {
                            s.limits = {{1, {}, 60}};
                        }),
                        "the limit from \"Far\" to all consumers is reached");
        VERIFY_CONTAINS(said(island(), Plan(2, 2, {100, 0, 0, 30})),
                        "the plan sends no more, though Far has stock");
    }

    void aThinMarginExplainsALowDelivery()
    {
        // The newsvendor delivers the quantile (12 - 10) / (12 + 8) of demand, which is 20.
        Scenario scenario = island();
        scenario.consumers[1].demand = {.type = DemandType::Uniform, .min = 0, .max = 200};
        scenario.consumers[1].surplusPenalty = 8;
        scenario.routes.cost(1, 1) = 10;
        VERIFY_CONTAINS(said(scenario),
                        "Island gets 20 of about 100: more would save less than its freight from Far");
    }

    void anOptimalPlanNeverHasAChoiceToBlame()
    {
        for (int seed = 0; seed < 60; ++seed) {
            const Scenario scenario = awkwardProducts(seed);
            Result result;
            if (!refusalOf([&] { result = solve(scenario); }).isEmpty() || result.status != Status::Converged)
                continue;
            for (const Shortfall& own : attentionOf(plannedAssortment(scenario), result, false).shortfalls)
                QVERIFY2(own.cause != Cause::Choice, qPrintable(QString::number(seed)));
        }
    }
};

const bool hasAttentionTest = registerSuite<AttentionTest>();

} // namespace stochtrans::test

#include "attention_test.moc"
