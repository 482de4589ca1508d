#include "core/comparison/differences.h"
#include "core/io/export/scenario_sheets.h"
#include "core/io/export/workbook_writer.h"
#include "core/io/files.h"
#include "core/io/towns/degrees.h"
#include "core/io/towns/gazetteer.h"
#include "core/presentation/qt_text.h"
#include "core/project/decisions.h"
#include "core/project/editing.h"
#include "core/project/products.h"
#include "tests/support/importing.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <numbers>

namespace stochtrans::test {

class LocationsTest : public QObject {
    Q_OBJECT

    /// A degree along the equator of WGS 84, whose radius is 6,378.137 km.
    static constexpr double degree = 6378.137 * std::numbers::pi / 180;

    const QByteArray depots_ = "Depot,Stock,Latitude,Longitude\nWest,100,0,179\nEast,100,0,-170\n";
    const QByteArray shops_ = "Shop,Demand,Lat,Lon\nA,10,0,-179\nB,20,0,-171\n";

    static double costOfBest(const Scenario& scenario) { return solve(scenario).expectedCost.value; }

private slots:
    void distancesAreThoseOfTheEllipsoid()
    {
        VERIFY_NEAR(kilometresBetween({0, 179.5}, {0, -179.5}), degree, 1e-9);
        VERIFY_NEAR(kilometresBetween({0, 0}, {90, 0}), 10'001.966, 1e-3); // The quarter meridian.
    }

    void routesWithoutACostFollowTheirSites()
    {
        Scenario scenario = imported({depots_, shops_}, {}, {.rate = 0.5, .detour = 1.2});
        VERIFY_NEAR(costOfBest(scenario), 0.6 * degree * (10 * 2 + 20 * 1), 1e-6);
        scenario.consumers[1].location = {0, -173};
        VERIFY_NEAR(costOfBest(scenario), 0.6 * degree * (10 * 2 + 20 * 3), 1e-6);
        editAsProject(scenario, [](Project& project) {
            listProducts(project, "Bread");
            addProducts(project, 1);
        });
        VERIFY_NEAR(costOfBest(scenario), 2 * 0.6 * degree * (10 * 2 + 20 * 3), 1e-6);

        editAsProject(scenario, [](Project& project) { addConsumers(project, std::nullopt, 1); });
        VERIFY_CONTAINS(refusalOf([&] { costOfBest(scenario); }), "\"Consumer 3\" (row 3): it has no place");
    }

    void aGivenCostStaysAndADashCloses()
    {
        const Scenario scenario =
            imported({depots_, shops_, "Cost,A,B\nWest,-,7\nEast,,\n"}, {}, {.rate = 1});
        QVERIFY(scenario.routes.cost == Table(2, 2, {closedRoute, 7, byDistance, byDistance}));
        QVERIFY(imported({depots_, shops_, "From,To,Cost\nWest,A,x\nWest,B,7\n"}, {}, {.rate = 1}).routes ==
                scenario.routes);
        QVERIFY(importOf({depots_, shops_}).log.errors.at(0).hints ==
                std::vector<OptionHint>{{ImportOption::Rate}});
    }

    void placesSurviveTheFileAndTheWorkbook()
    {
        Scenario scenario =
            imported({depots_, shops_, "Cost,A,B\nWest,-,7\nEast,,\n"}, {}, {.rate = 1, .detour = 1.3});
        Scenario allByDistance = imported({depots_, shops_}, {}, {.rate = 1});
        Scenario several = scenario;
        editAsProject(several, [](Project& project) { addProducts(project, 1); });
        for (const Scenario& own : {scenario, allByDistance, several}) {
            const std::string text = formatScenario(own);
            QVERIFY(parseScenario(text).suppliers == own.suppliers);
            QCOMPARE(toQt(formatScenario(parseScenario(text))), toQt(text));
            QCOMPARE(toQt(formatScenario(imported({workbookOf(own)}))), toQt(text));
        }
    }

    void theSampleWorkbookOpensWhole()
    {
        QVERIFY(imported({QByteArray::fromStdString(
                    readBytes(sourcePath("tests/data/version-2-places.xlsx").c_str()))}) ==
                scenarioOf(withoutDecisions(
                    projectOf(loadScenario(sourcePath("tests/data/version-2-places.json"))))));
    }

    void aListOfPlacesJoinsAnyScenario()
    {
        for (const char* name : {"canneries", "steel"}) {
            const Scenario base = example(name);
            const QByteArray list = "Name;Lat;Lon\n" + QByteArray::fromStdString(base.suppliers[0].name) +
                                    ";47,606;-122,33\n" + QByteArray::fromStdString(base.consumers[1].name) +
                                    ";41°51'N;87.65 W\nNowhere;1;2\n";
            const Imported result = importOf({list}, base);
            VERIFY_CONTAINS(messagesOf(result), "left out \"Nowhere\"");
            QVERIFY(result.scenario.suppliers[0].location == (Location{47.606, -122.33}));
            QVERIFY(result.scenario.consumers[1].location == (Location{41.85, -87.65}));
            QCOMPARE(inputChanges(projectOf(base), result.project).size(), 2);
        }
    }

    void productsShareThePlacesOfTheirSites()
    {
        const QByteArray demand =
            "Product,Shop,Demand,Lat,Lon\nTea,A,1,0,-179\nRye,A,2,0,-179\nRye,B,3,0,-171\n";
        const Scenario scenario = imported({depots_, demand}, {}, {.rate = 1});
        VERIFY_NEAR(costOfBest(scenario), degree * (1 * 2 + 2 * 2 + 3 * 1), 1e-6);
        QVERIFY(imported({"Product,Shop,Demand\nTea,A,5\nRye,A,1\nRye,B,6\n"}, scenario).consumers ==
                scenario.consumers);
        VERIFY_CONTAINS(messagesOf(importOf({depots_, demand + "Tea,B,1,5,5\n"}, {}, {.rate = 1})),
                        "\"B\" has other coordinates than in row");
    }

    void aListOfPlacesCanNameTheConsumersOfAHistory()
    {
        const Scenario scenario =
            imported({depots_, "Shop,Lat,Lon\nA,0,-179\nB,0,-171\n", "Day,A,B\n1,4,6\n2,5,8\n3,3,7\n"}, {},
                     {.shortagePenalty = 9, .surplusPenalty = 1, .rate = 0.01});
        QVERIFY(scenario.consumers[1].demand.values == (std::vector{6.0, 8.0, 7.0}) &&
                scenario.consumers[1].location);
    }

    void badCoordinatesAreNamed()
    {
        for (const auto& [cells, message] :
             {std::pair("95,3", "row 2, column C: the latitude must be between -90 and 90"),
              {"north,3", "the latitude must be in degrees, not \"north\""},
              {"5,", "row 2, column D: the longitude is missing"}})
            VERIFY_CONTAINS(
                messagesOf(importOf({depots_, QByteArray("Shop,Demand,Lat,Lon\nA,10,") + cells + "\n"}, {},
                                    {.rate = 1})),
                message);
        QVERIFY(!parseDegrees("4.9 W", coordinates[0]) && !parseDegrees("52 22", coordinates[0]));
        QVERIFY(parseDegrees("5,125E+01", coordinates[0]) == 51.25 &&
                parseDegrees("52.370", coordinates[0]) == 52.37);
        QVERIFY(parseLocation("52.37, -4.9") == (Location{52.37, -4.9}) && !parseLocation("52,37"));
    }

    void swappedCoordinatesAreNoticed()
    {
        const auto said = [&](const QByteArray& headings, const QByteArray& rows) {
            return messagesOf(importOf({depots_, "Shop,Demand," + headings + "\n" + rows}, {}, {.rate = 1}));
        };
        const QByteArray british = "Leeds,1,53.80,-1.55\nYork,1,53.96,-1.08\nRig,1,57.0,2.0\n";
        QVERIFY(!said("Lat,Lon", british).contains("swapped"));
        VERIFY_CONTAINS(said("Lon,Lat", british), "latitude and longitude look swapped");
        VERIFY_CONTAINS(said("Lon,Lat", "Denver,1,39.74,-104.99\n"), "may be swapped");
    }

    void aTownIsFoundOrAskedButNeverGuessed()
    {
        const Gazetteer& towns = Gazetteer::installed();
        for (const char* paris : {"Paris, France", "paris,FR", "Париж, FRA"})
            QVERIFY2(kilometresBetween(towns.find(paris).location.value_or(Location()), {48.86, 2.35}) < 5,
                     paris);
        QVERIFY(towns.find("Munchen, Deutschland").location == towns.find("Munich, DE").location);
        QVERIFY(towns.find("Paris, TX").location.value_or(Location()).longitude < -90);
        QVERIFY(!towns.find("Paris").location && towns.find("Paris").candidates.front().country == "France");
        QVERIFY(!towns.find("Tilburg, Spain").location && !towns.find("").location);
        VERIFY_CONTAINS(towns.doubtAbout("London, Spain", towns.find("London, Spain")),
                        "is not in the list of towns, but there is London, England");
        QVERIFY(Gazetteer("/nowhere").isEmpty() && !Gazetteer("/nowhere").nearest({}));

        const QByteArray shops =
            "Shop,Demand,Town,Country\nA,1,Zwolle,\nB,1,London,\nC,1,London,UK\nD,1,Xyzzy,\n";
        const Imported result = importOf({depots_, shops}, {}, {.rate = 1});
        VERIFY_CONTAINS(messagesOf(result),
                        "row 3, column C: \"London\" could be London, England, United Kingdom; or");
        QCOMPARE(result.townQuestions.size(), 2);
        Scenario answered = result.scenario;
        QVERIFY(answered.consumers[0].location && !answered.consumers[1].location);
        answered.consumers[1].location = answered.consumers[2].location;
        QCOMPARE(importOf({shops}, answered).townQuestions.size(), 1);
    }

    void citiesStayNamesAndAreLookedUpOnlyForARate()
    {
        const QByteArray cities = "City,Region,Demand\nZwolle,North,5\nTilburg,South,6\n";
        const Scenario plain = imported({depots_, cities, "Cost,Zwolle,Tilburg\nWest,1,2\nEast,3,4\n"});
        QVERIFY(plain.consumers[1].name == "Tilburg" && !plain.consumers[1].location);
        QVERIFY(imported({depots_, cities}, {}, {.rate = 1}).consumers[1].location);
    }

    void neighboursAreLinkedBothWays()
    {
        Outline outline;
        for (const double longitude : {179.0, -179.0, -176.0, 0.0})
            outline.consumers.push_back({.location = Location{0, longitude}});
        QVERIFY(linksByNearness(outline, {1, 4 * degree, 0.3}) ==
                (std::vector<Link>{{0, 1, 0.3}, {1, 0, 0.3}, {1, 2, 0.3}, {2, 1, 0.3}}));
    }
};

const bool hasLocationsTest = registerSuite<LocationsTest>();

} // namespace stochtrans::test

#include "locations_test.moc"
