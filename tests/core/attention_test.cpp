#include "core/presentation/attention_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/plan.h"
#include "core/solver/products/solve_products.h"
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
        const Instance instance = instanceOf(scenario);
        const Result result = solve(instance);
        std::optional<OwnPlan> typed;
        if (own) {
            Project holder = projectOf(scenario);
            typeShipments(holder.products.front().ownPlan, result.plan, shipmentsChanged(result.plan, *own));
            typed.emplace(instance, result, holder);
        }
        QStringList lines;
        for (const Sentence& sentence : attentionSentences(
                 instance, attentionOf(instance, result, typed ? &*typed : nullptr), 9, QLocale::c()))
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
        QCOMPARE(
            said(scenario),
            "1 consumer gets too little. Stock left over: 270 at Far.\n• Island needs 120 and gets nothing: "
            "freight from Far costs 14, more than its shortage penalty of 12.");
        scenario.routes.cost(0, 1) = 2;
        VERIFY_CONTAINS(said(scenario),
                        "nothing: cheaper suppliers have no stock left, and freight from Far costs 14");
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
                        "gets 50: no supplier that reaches it has stock");
        VERIFY_CONTAINS(with([](Scenario& s) { s.routes.capacity = Table(2, 2, 110.0); }),
                        "gets 110: the route from Far is full");
        VERIFY_CONTAINS(with([](Scenario& s) { lockRoute(s, 1, 1, 7); }),
                        "gets 7: the shipment from Far is locked");
        VERIFY_CONTAINS(with([](Scenario& s) {
                            s.limits = {{1, {}, 60}};
                        }),
                        "the limit from \"Far\" to all consumers is reached");
        VERIFY_CONTAINS(said(island(), Plan(2, 2, {100, 0, 0, 30})),
                        "gets 30: your plan sends it 90 less than the solver's");
    }

    void aLockIsNamedThoughItsStockWentElsewhere()
    {
        Scenario scenario = island();
        scenario.routes.cost = Table(2, 2, {1, 1, 18, 14});
        lockRoute(scenario, 0, 1, 7);
        const QString text = said(scenario);
        VERIFY_CONTAINS(text, "The shipment from Near to Island is locked at 7.");
        VERIFY_CONTAINS(text, "gets 7: the shipment from Near is locked");
    }

    void whoGetsTooMuchIsNamed()
    {
        Scenario scenario = island();
        VERIFY_CONTAINS(said(scenario, Plan(2, 2, {100, 0, 0, 200})), "gets 200: your plan sends it 80 more");
        scenario.routes.minimum = Table(2, 2, {0, 0, 0, 180});
        VERIFY_CONTAINS(said(scenario), "gets 180: the route from Far must carry at least 180");
        scenario.suppliers[1].shipAll = true;
        QCOMPARE(said(scenario),
                 "No consumer gets too little, and 1 consumer gets too much. No stock is left over.\n"
                 "• Island needs 120 and gets 270: Far must ship all its stock.");
    }

    void aWideSafetyMarginIsNotTooMuch()
    {
        // The newsvendor delivers the quantile (95 - 5) / (95 + 5) of demand, 180, and sells 99 of that.
        Scenario scenario = island();
        scenario.consumers[1] = {"Island", {.type = DemandType::Uniform, .min = 0, .max = 200}, 95, 5};
        QCOMPARE(said(scenario), "No consumer gets too little. Stock left over: 90 at Far.");
    }

    void theFaultsOfATypedPlanComeFirst()
    {
        Scenario scenario = island();
        QCOMPARE(said(scenario, Plan(2, 2, {130.12345, 0, 0, 120})),
                 "Impossible: Supplier \"Near\" ships 30.12 more than its stock of 100.");
        lockRoute(scenario, 1, 1, 120);
        for (const double typed : {110, 130})
            QCOMPARE(said(scenario, Plan(2, 2, {100, 0, 0, typed})).section(u'\n', 0, 0),
                     QString("Breaks a rule: The shipment from \"Far\" to \"Island\" is %1, though it is "
                             "locked at 120.")
                         .arg(typed));
    }

    void onlyAvoidableShortageBreaksMeetAllDemand()
    {
        Scenario scenario = island();
        scenario.meetDemand = true;
        VERIFY_CONTAINS(
            said(scenario, Plan(2, 2, {100, 0, 0, 90})),
            "Breaks a rule: Consumer \"Island\" (row 2): its demand is 120, and the plan falls 30 short");
        // With 20 too few in stock, it is the planner's choice who goes short.
        scenario.suppliers = {{"Near", 50, false}, {"Far", 150, false}};
        VERIFY_CONTAINS(said(scenario, Plan(2, 2, {50, 0, 50, 100})).section(u'\n', 0, 0),
                        "1 consumer gets too little, 20 in all");
    }

    void aNewRuleIsOneFaultOfTheCopiedShipments()
    {
        Scenario scenario = island();
        scenario.wholeUnits = true;
        scenario.ownPlan = {{0, 0, 99.5}, {1, 0, 0.5}, {1, 1, 120, true}};
        const Instance instance = instanceOf(scenario);
        const OwnPlan own(instance, solve(instance), projectOf(scenario));
        QCOMPARE(own.problems.size(), 1U);
        VERIFY_CONTAINS(toQt(own.problems.front().message),
                        "since your plan took over 2 shipments from the solver's");
    }

    void aThinMarginExplainsALowDelivery()
    {
        // The newsvendor delivers the quantile (12 - 10) / (12 + 8) of demand, which is 20.
        Scenario scenario = island();
        scenario.consumers[1].demand = {.type = DemandType::Uniform, .min = 0, .max = 200};
        scenario.consumers[1].surplusPenalty = 8;
        scenario.routes.cost(1, 1) = 10;
        VERIFY_CONTAINS(said(scenario), "Island needs about 100 and gets 20: further units would be needed "
                                        "too seldom to pay for their freight from Far");
    }

    void anOptimalPlanNeverHasAChoiceToBlame()
    {
        for (int seed = 0; seed < 60; ++seed) {
            const Scenario scenario = awkwardProducts(seed);
            Result result;
            if (!refusalOf([&] { result = solve(instanceOf(scenario)); }).isEmpty() ||
                result.status != Status::Converged)
                continue;
            result.status = Status::Stopped;
            const Attention attention = attentionOf(instanceOf(scenario), result);
            for (const std::vector<Mismatch>* all : {&attention.shortfalls, &attention.excesses})
                for (const Mismatch& own : *all)
                    QVERIFY2(own.cause != Cause::Choice, qPrintable(QString::number(seed)));
        }
    }
};

const bool hasAttentionTest = registerSuite<AttentionTest>();

} // namespace stochtrans::test

#include "attention_test.moc"
