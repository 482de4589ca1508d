#include "core/comparison/differences.h"
#include "core/io/export/csv_writer.h"
#include "core/io/export/result_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/import/meaning/findings.h"
#include "core/io/import/plan_import.h"
#include "core/prepare/prepare.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/result_tables.h"
#include "core/project/calendar.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"
#include "core/validation/validate.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

namespace stochtrans::test {

class ProductsImportTest : public QObject {
    Q_OBJECT

    static constexpr auto stocks = "Supplier,Stock,Ship all\nNorth,90,no\nSouth,60,no\n";
    static constexpr auto penalties = "Store,Shortage penalty,Surplus penalty\nElm,9,1\nOak,8,2\n";
    static constexpr auto costs = "From,To,Cost\nNorth,Elm,1\nNorth,Oak,2\nSouth,Elm,3\nSouth,Oak,4\n";
    static constexpr auto demands = "Product,Store,Demand\nRolls,Elm,30\nRolls,Oak,20\nCakes,Elm,5\n";

    /// Such as "Rolls: 1 2 | 3 4; Cakes: 5 - | none".
    static QString recordsIn(const Scenario& scenario)
    {
        QStringList products;
        for (const ProductInput& product : projectOf(scenario).products) {
            QStringList series;
            for (const Need& consumer : product.needs) {
                QStringList records;
                for (const double record : recordsOf(consumer))
                    records << (std::isnan(record) ? "-" : QString::number(record));
                series << (records.isEmpty() ? "none" : records.join(u' '));
            }
            products << toQt(product.name) + ": " + series.join(" | ");
        }
        return products.join("; ");
    }

    static QStringList productNames(const Scenario& scenario) { return namesOf(scenario.products); }

    static Table costsOf(const Scenario& scenario, int product)
    {
        const Project project = projectOf(scenario);
        return fields::cost.of(viewOf(project, product)).table;
    }

    static QString textOfProduct(const Scenario& scenario, int product)
    {
        Project project = projectOf(scenario);
        keepOnlyProduct(project, product);
        return toQt(formatScenario(scenarioOf(project)));
    }

private slots:
    void aTableWithoutProductsHoldsForAll()
    {
        const Scenario scenario =
            imported({stocks, costs, demands, "SKU,Size,Case pack\nrolls,0.5,6\nCakes,2,\n"});
        QCOMPARE(productNames(scenario), QStringList({"rolls", "Cakes"}));
        QVERIFY(scenario.meetDemand && scenario.products[0].pack == 6 && !scenario.products[1].pack);
        QCOMPARE(scenario.products[1].size, 2);
        QCOMPARE(scenario.products[1].suppliers[1].stock, 60);
        QVERIFY(hasNeverSold(projectOf(scenario).products[1].needs[1]) &&
                scenario.products[0].routes.cost.empty());
        QCOMPARE(solve(scenario).expectedCost.value, 30 + 2 * 24 + 5);
    }

    void everyShapeOfOwnCostsGivesTheSame()
    {
        for (const std::vector<QByteArray>& own : std::vector<std::vector<QByteArray>>{
                 {"From,To,Item,Cost\nNorth,Elm,Rolls,1\nNorth,Oak,Rolls,2\nSouth,Elm,Rolls,3\nSouth,Oak,"
                  "Rolls,4\n"
                  "North,Elm,Cakes,7\nNorth,Oak,Cakes,2\nSouth,Elm,Cakes,3\nSouth,Oak,Cakes,4\n"},
                 {"Product,Supplier,Elm,Oak\nRolls,North,1,2\nRolls,South,3,4\nCakes,North,7,2\nCakes,South,"
                  "3,4\n"},
                 {"Product,Supplier,Elm,Oak\nRolls,North,1,2\n,South,3,4\nCakes,North,7,2\n,South,3,4\n"},
                 {"From,To,Cost,Product\nNorth,Elm,1,\nNorth,Oak,2,\nSouth,Elm,3,\nSouth,Oak,4,\nNorth,Elm,7,"
                  "Cakes\n"},
                 {"Product,From,To,Cost\nCakes,North,Elm,7\n", costs}}) {
            std::vector<QByteArray> files{stocks, demands};
            files.insert(files.end(), own.begin(), own.end());
            const Imported result = importOf(files);
            QVERIFY2(result.log.errors.empty(), qPrintable(own.front() + messagesOf(result)));
            QVERIFY2(costsOf(result.scenario, 0) == Table(2, 2, {1, 2, 3, 4}), own.front());
            QVERIFY2(costsOf(result.scenario, 1) == Table(2, 2, {7, 2, 3, 4}), own.front());
        }
    }

    void everyShapeOfHistoryGivesTheSame()
    {
        for (const char* history :
             {"Date,Store,Product,Quantity\n2026-03-02,Elm,Rolls,1\n2026-03-02,Oak,Rolls,3\n2026-03-02,Elm,"
              "Cakes,5\n"
              "2026-03-03,Elm,Rolls,2\n2026-03-03,Oak,Rolls,4\n2026-03-03,Elm,Cakes,6\n2026-03-03,Elm,Total,"
              "8\n",
              "Date,Article,Elm,Oak\n2026-03-02,Rolls,1,3\n2026-03-02,Cakes,5,\n2026-03-03,Rolls,2,4\n2026-"
              "03-03,Cakes,6,\n",
              "Store,Item,2026-03-02,2026-03-03\nElm,Rolls,1,2\nOak,Rolls,3,4\nElm,Cakes,5,6\n"}) {
            const Imported result = importOf({stocks, costs, penalties, history});
            QVERIFY2(result.log.errors.empty(), qPrintable(history + messagesOf(result)));
            QCOMPARE(recordsIn(result.scenario), "Rolls: 1 2 | 3 4; Cakes: 5 6 | none");
            QCOMPARE(result.scenario.calendar.dates.size(), 2);
        }
    }

    void oneProductIsMergedWithoutHarmToTheOthers()
    {
        const Scenario base = imported({stocks, costs, demands});
        const Scenario merged = imported({"Store,On hand\nElm,3\n", "From,To,Cost\nNorth,Elm,7\n"}, base,
                                         {.update = Update::Merge, .product = "Cakes"});
        QCOMPARE(productNames(merged), productNames(base));
        QCOMPARE(textOfProduct(merged, 0), textOfProduct(base, 0));
        QCOMPARE(costsOf(merged, 1)(0, 0), 7);
        QCOMPARE(merged.products[1].consumers[0].onHand, 3);
        VERIFY_CONTAINS(messagesOf(importOf({demands}, base, {.product = "Cakes"})), "can only be merged");

        const Scenario replaced = imported({"Product,Store,Demand\nCakes,Elm,6\n"}, base);
        QCOMPARE(replaced.products[0].consumers[1].demand.value, 20);
        QCOMPARE(replaced.products[1].consumers[0].demand.value, 6);
    }

    void aListOfStockOnHandNeedNotNameEveryConsumer()
    {
        const Scenario scenario = imported(
            {stocks, ",Elm,Oak\nNorth,1,2\nSouth,3,4\n", "Store,SKU,On hand\nOak,Rolls,4\n",
             "Date,Store,SKU,Qty\n2026-03-02,Elm,Rolls,1\n2026-03-02,Oak,Rolls,3\n2026-03-02,Elm,Cakes,5\n"},
            {}, {.shortagePenalty = 9, .surplusPenalty = 1});
        QCOMPARE(recordsIn(scenario), "Rolls: 1 | 3; Cakes: 5 | none");
        QCOMPARE(scenario.products[0].consumers[1].onHand, 4);
    }

    void aTableOfProductsMayHavePricesAndAnyHeadingForItsPack()
    {
        const Scenario priced =
            imported({stocks, costs, "SKU,Price,Purchase cost\nRolls,5,2\nCakes,9,3\n", demands});
        QVERIFY(!priced.meetDemand);
        QCOMPARE(priced.products[0].consumers[1].shortagePenalty, 5 - 2);
        QCOMPARE(priced.products[1].consumers[0].surplusPenalty, 3);
        QCOMPARE(
            imported({stocks, costs, "SKU,Units per case\nRolls,6\nCakes,4\n", demands}).products[1].pack, 4);
    }

    void trucksAndDocksAreLimits()
    {
        const Scenario scenario =
            imported({stocks, costs, demands, "Depot,Truck capacity\nNorth,60\nSouth,30\nTotal,90\n",
                      "Shop,Dock capacity\nOak,50\n"});
        QVERIFY(scenario.limits == std::vector<Limit>({{0, {}, 60}, {1, {}, 30}, {{}, 1, 50}}));
        VERIFY_CONTAINS(
            messagesOf(importOf({stocks, demands, "From,To,Cost,Limit\nNorth,Elm,1,40\nSouth,Oak,2,40\n"})),
            "capacities to itself");
    }

    void aMisspeltProductIsNamed()
    {
        const Imported result =
            importOf({"Supplier,Product,Stock\nNorth,Rolls,90\nSouth,Caeks,60\n", costs, demands});
        QVERIFY(result.log.errors.empty() && result.scenario.meetDemand);
        VERIFY_CONTAINS(messagesOf(result), R"(No table gives a demand for "Caeks")");
    }

    void theOddHalfDoesNotHideWholeUnits()
    {
        Project project;
        project.products[0].needs = {
            {.demand = {.type = DemandType::History, .values = std::vector(200, 3.0)}}};
        std::vector<double>& records = project.products[0].needs[0].demand.values;
        records[7] = 2.5;
        QVERIFY(hasWholeHistory(project));
        std::fill_n(records.begin(), 10, 0.75);
        QVERIFY(!hasWholeHistory(project));
    }

    void aSlowProductGetsTheDaysOfTheWholeTill()
    {
        const QByteArray till = "Time,Store,Product,Qty,Promotion\n2026-03-02 "
                                "09:00,Elm,Rolls,1,0\n2026-03-02 10:00,Elm,Rolls,2,0\n"
                                "2026-03-03 09:00,Oak,Cakes,7,1\n2026-03-03 09:30,Oak,Rolls,1,0\n2026-03-04 "
                                "09:00,Elm,Rolls,4,0\n2026-03-04 10:00,Oak,Cakes,0,0\n";
        const Scenario scenario = imported({stocks, costs, penalties, till});
        QCOMPARE(recordsIn(scenario), "Rolls: 3 0 4 | 0 1 0; Cakes: none | 0 7 0");
        QVERIFY(scenario.products[0].events.empty() && scenario.products[1].events.size() == 1);

        const Scenario next =
            imported({"Time,Store,Product,Qty\n2026-03-05 09:00,Elm,Rolls,5\n2026-03-05 09:00,Oak,Rolls,6\n"
                      "2026-03-05 09:10,Elm,Pies,2\n"},
                     scenario, {.update = Update::Merge});
        QCOMPARE(recordsIn(next), "Rolls: 3 0 4 5 | 0 1 0 6; Cakes: none | 0 7 0 0; Pies: - - - 2 | none");
        QVERIFY(next.products[1].events == scenario.products[1].events &&
                next.products[2].suppliers[0].stock == 90);
        QVERIFY(!hasErrors(validate(next)));
        VERIFY_CONTAINS(toQt(changeSummary(projectOf(scenario), projectOf(next))),
                        "Added: 1 product, 1 period of history");

        const Imported summed = importOf({stocks, costs, penalties, till}, {}, {}, {{"Product", "ignore"}});
        QVERIFY(summed.scenario.products.empty() && summed.scenario.consumers[1].demand.values[1] == 8);
    }

    void oneProductCanBeImportedAlone()
    {
        const std::vector<QByteArray> files{stocks, costs, demands, "Product,Size\nRolls,1\nCakes,2\n",
                                            "From,To,Limit\nNorth,Elm,8\nSouth,,50\n"};
        const Scenario cakes = imported(files, {}, {.product = "cakes"});
        QVERIFY(cakes.products.empty() && cakes.limits == (std::vector<Limit>{{1, {}, 25}}));
        QVERIFY(cakes.routes.capacity(0, 0) == 4 && cakes.routes.cost(0, 1) == closedRoute);
        VERIFY_CONTAINS(messagesOf(importOf(files, {}, {.product = "Cake"})),
                        "There is no product \"Cake\". Did you mean \"Cakes\"?");
    }

    void limitsMinimumsAndStockOnHandComeIn()
    {
        const Scenario scenario =
            imported({stocks, demands, "Store,Product,On hand\nOak,Rolls,4\n",
                      "From,To,Cost,Minimum\nNorth,Elm,1,\nNorth,Oak,2,\nSouth,Elm,3,2\nSouth,Oak,4,\n",
                      "From,To,Limit\nNorth,Elm,25\nSouth,,50\n,Oak,40\nall,all,99\n"});
        QVERIFY(scenario.limits == (std::vector<Limit>{{0, 0, 25}, {1, {}, 50}, {{}, 1, 40}, {{}, {}, 99}}));
        QVERIFY(scenario.products[0].consumers[1].onHand == 4 &&
                scenario.products[0].consumers[1].demand.value == 20);
        QCOMPARE(scenario.routes.minimum(1, 0), 2);
        const Scenario counted = imported({"Store,Stock\nOak,11\n"}, scenario, {.update = Update::Merge});
        QCOMPARE(counted.products[1].consumers[1].onHand, 11);
        VERIFY_CONTAINS(
            messagesOf(importOf({"From,To,Limit\nNorth,Elm,1\nNorth,Elm,2\nNort,,3\n"}, scenario)),
            "row 2 limits the same routes");
    }

    void productsThatStandForConsumersStaySo()
    {
        const Scenario scenario =
            imported({"Supplier,Stock\nMill,9\n", "Product,Demand,Weight\nRolls,4,1\nCakes,5,2\n",
                      "From,Product,Cost\nMill,Rolls,1\nMill,Cakes,2\n"});
        QVERIFY(scenario.products.empty() && scenario.consumerCount() == 2);
    }

    void aMisspeltProductIsPointedOut()
    {
        VERIFY_CONTAINS(
            messagesOf(importOf(
                {"Product,Supplier,Stock\nRolls,North,50\nRolls,South,50\nCakse,North,9\n", costs, demands})),
            "warning: No table gives a stock for \"Cakes\"");
    }

    void aShareOfTheCostIsThatOfEachProductsOwn()
    {
        const Scenario base = imported({stocks, costs, demands, "Product,From,To,Cost\nCakes,North,Elm,7\n"});
        const Project project =
            importOf({"From,To,Std dev\nNorth,Elm,50%\n"}, base, {.update = Update::Merge}).project;
        QCOMPARE(fields::costSd.at(viewOf(project, 0), 0, 0), 0.5);
        QCOMPARE(fields::costSd.at(viewOf(project, 1), 0, 0), 3.5);
    }

    void aHistoryWithoutProductsIsThatOfEachOrOfTheOneNamed()
    {
        const Scenario all = imported({stocks, costs, penalties, "Product,Size\nRolls,1\nCakes,2\n",
                                       "Date,Elm,Oak\n2026-03-02,1,3\n2026-03-03,2,4\n"});
        QCOMPARE(recordsIn(all), "Rolls: 1 2 | 3 4; Cakes: 1 2 | 3 4");
        QCOMPARE(recordsIn(imported({"Date,Elm,Oak\n2026-03-04,5,6\n"}, all,
                                    {.update = Update::Merge, .product = "Cakes"})),
                 "Rolls: 1 2 - | 3 4 -; Cakes: 1 2 5 | 3 4 6");
    }

    void oneProductOfOurWorkbookIsAsThatOfItsTables()
    {
        const std::vector<QByteArray> files{stocks, costs, demands, "Product,Size\nRolls,1\nCakes,2\n"};
        QCOMPARE(formatScenario(imported({workbookOf(imported(files))}, {}, {.product = "Cakes"})),
                 formatScenario(imported(files, {}, {.product = "Cakes"})));
    }

    void workbooksAndPlansComeBackWhole()
    {
        for (int seed = 0; seed < 25; ++seed) {
            const Scenario scenario = seed == 0 ? example("steel") : awkwardProducts(seed);
            const Scenario back = imported({workbookOf(scenario)});
            QVERIFY(back.limits == scenario.limits && productNames(back) == productNames(scenario));
            QVERIFY2(inputChanges(projectOf(scenario), projectOf(back)).empty(),
                     qPrintable(QString::number(seed)));
        }
        const Project steel = exampleProject("steel");
        const Instance instance = prepare(steel);
        const Result result = solve(instance);
        QVERIFY(csvBytes(planList(instance, result))
                    .startsWith("supplier,consumer,quantity,unit_cost,cost,product"));
        for (const ReportTable& table : {planList(instance, result), planMatrix(instance, result)})
            QVERIFY(importPlans(sourceWith(csvBytes(table)), steel) == plansOf(result));
        const Study study(std::make_shared<const Project>(steel), prepare(steel), result);
        std::vector<Sheet> sheets = scenarioSheets(steel);
        std::ranges::move(resultSheets(study), std::back_inserter(sheets));
        const QByteArray book = workbookBytes(sheets);
        QCOMPARE(formatScenario(imported({book})), formatScenario(scenarioOf(steel)));
        QVERIFY(importOf({book}, scenarioOf(steel), {.update = Update::Merge}).project == steel);
        QVERIFY(importPlans(sourceWith(book), steel) == plansOf(result));
        VERIFY_CONTAINS(refusalOf([&] {
                            std::ignore = importPlans(sourceWith("From,To,Quantity\nGARY,FRA,3\n"), steel);
                        }),
                        "each shipment needs its product");
    }
};

const bool hasProductsImportTest = registerSuite<ProductsImportTest>();

} // namespace stochtrans::test

#include "products_import_test.moc"
