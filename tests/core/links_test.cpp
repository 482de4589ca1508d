#include "core/analysis/link_value.h"
#include "core/analysis/risk.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/support/definiteness.h"
#include "core/support/linear_algebra.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <stochtrans/scenario_file.h>

#include <QTest>

#include <cmath>
#include <numbers>

namespace stochtrans::test {

class LinksTest : public QObject {
    Q_OBJECT

    /// Sylvester's criterion: every pivot of M + M' is positive.
    static bool hasPositivePivots(const Table& matrix)
    {
        Table sum = matrix;
        for (int a = 0; a < sum.rows(); ++a)
            for (int b = 0; b < sum.rows(); ++b)
                sum(a, b) += matrix(b, a);
        for (int p = 0; p < sum.rows(); ++p) {
            if (sum(p, p) <= 0)
                return false;
            for (int a = p + 1; a < sum.rows(); ++a)
                for (int b = p + 1; b < sum.rows() && sum(a, p) != 0; ++b)
                    sum(a, b) -= sum(a, p) * sum(p, b) / sum(p, p);
        }
        return true;
    }

    /// A square grid, with links both ways. Its least eigenvalue is 1 - 4 share cos(pi / (side + 1)).
    static SparseMatrix grid(int side, double share)
    {
        std::vector<Link> links;
        for (int j = 0; j < side * side; ++j)
            for (const int k : {j % side > 0 ? j - 1 : -1, j - side})
                if (k >= 0)
                    links.insert(links.end(), {{j, k, share}, {k, j, share}});
        return {side * side, links};
    }

    static QString firstProblem(const Scenario& scenario)
    {
        const std::vector<Problem> problems = validate(scenario);
        return problems.empty() ? QString() : problems.front().message.c_str();
    }

    static void applyRemedy(Scenario& scenario, const Problem& problem)
    {
        editAsProject(scenario, [&](Project& project) {
            applyRemedyToAll(project, {&problem, 1}, problem.remedy);
        });
    }

private slots:
    void definitenessAgreesWithElimination()
    {
        Dice dice(1);
        int definite = 0;
        for (int trial = 0; trial < 60; ++trial) {
            const int size = 10 + 2 * trial;
            Matrix links = projectOf(linkedNetwork(1, size, trial, 1, 1 + trial % 4)).tables.shortage;
            for (Link& link : links.links)
                link.value = dice.between(-0.9, 1.2) / std::sqrt(1 + trial % 4);
            links.links.push_back({3, 3, dice.between(0.2, 3)});
            const SparseMatrix matrix = couplingOf(links, size);
            const bool expected = hasPositivePivots(matrix.dense());
            QCOMPARE(indefiniteClusters(matrix).empty(), expected);
            definite += expected ? 1 : 0;
            scaleDownLinks(links, size);
            QVERIFY(hasPositivePivots(couplingOf(links, size).dense()));
            QCOMPARE(couplingOf(links, size) == matrix, expected);
        }
        VERIFY_NEAR(definite, 30, 20);
    }

    void aLargeGridIsJudgedAtItsKnownThreshold()
    {
        constexpr int side = 120;
        const double threshold = 0.25 / std::cos(std::numbers::pi / (side + 1));
        for (const double share : {0.9, 1 - 1e-5, 1 + 1e-5, 1.2})
            QCOMPARE(indefiniteClusters(grid(side, share * threshold)).empty(), share < 1);
    }

    void linksAtRandomNeedNoFactor()
    {
        // With ten links of +-s in each row, the spectrum ends near 1 - 2 s sqrt(10).
        constexpr int size = 20'000;
        for (const double share : {0.12, 0.2}) {
            Dice dice(1);
            std::vector<Link> links;
            for (int j = 0; j < size; ++j)
                for (int k = 0; k < 5; ++k) {
                    const int other = (j + 1 + k * 1900 + dice.below(1900)) % size;
                    const double value = dice.chance(0.5) ? share : -share;
                    links.insert(links.end(), {{j, other, value}, {other, j, value}});
                }
            QCOMPARE(indefiniteClusters({size, links}).empty(), share < 0.15);
        }
    }

    void linksThatAreTooStrongAreNamedAndScaledDown()
    {
        Scenario scenario = generatedNetwork(1, 6, 1);
        scenario.correction.shortageLinks = {{0, 1, 0.3}, {2, 4, 1}, {4, 2, 1}};
        const Problem problem = validate(scenario).at(0);
        VERIFY_CONTAINS(problem.message.c_str(), "among \"Shop 3\" and \"Shop 5\" are too strong");
        applyRemedy(scenario, problem);
        QVERIFY(scenario.correction.shortageLinks ==
                (std::vector<Link>{{0, 1, 0.3}, {2, 4, 0.9}, {4, 2, 0.9}}));
        QVERIFY(validate(scenario).empty());

        scenario = linkedNetwork(1, 1500, 1, 0.08);
        Link& mistyped = scenario.correction.surplusLinks[4000];
        mistyped.value = 8;
        for (const int j : {mistyped.row, mistyped.column})
            VERIFY_CONTAINS(firstProblem(scenario), ('"' + scenario.consumers[j].name + '"').c_str());
        VERIFY_CONTAINS(validate(scenario).at(1).message.c_str(), "If 8% is meant, write 0.08");
        std::vector<Link> expected = scenario.correction.surplusLinks;
        expected[4000].value = 0.9;
        applyRemedy(scenario, validate(scenario).front());
        QVERIFY(scenario.correction.surplusLinks == expected);

        // Five that all take from each other hold up to a share of -1/4, less the margin.
        Matrix takers{uniformMatrix(5, -0.7)};
        scaleDownLinks(takers, 5);
        QVERIFY(takers.table == uniformMatrix(5, -0.22));
    }

    void faultsOfAListAreNamed()
    {
        Scenario scenario = generatedNetwork(1, 3, 1);
        const auto problemOf = [&](std::vector<Link> links) {
            scenario.correction.surplusLinks = std::move(links);
            return firstProblem(scenario);
        };
        VERIFY_CONTAINS(problemOf({{0, 3, 0.1}}), "[0, 3] names no consumer");
        VERIFY_CONTAINS(problemOf({{0, 1, 0.1}, {0, 1, 0.2}}),
                        "from \"Shop 2\" to \"Shop 1\": it is listed twice");
        VERIFY_CONTAINS(problemOf({{0, 1, missing}}),
                        "Surplus link from \"Shop 2\" to \"Shop 1\": the share");
        VERIFY_CONTAINS(problemOf({{1, 1, 0}}), "to itself: the share must");
        VERIFY_CONTAINS(problemOf({{1, 1, 0.2}}), "closes only 0.2 of its own gap");
        VERIFY_CONTAINS(problemOf({{0, 1, 1e15}, {0, 0, 1e-9}}), "too strong");
        scenario.correction.surplus = Table(3, 3, {1, 0, 0, 0, 1, 0, 0, 0, 1});
        VERIFY_CONTAINS(problemOf({{0, 1, 0.1}}), "both a table and a list");
    }

    void aListIsSavedAsItIsGiven()
    {
        Scenario scenario = generatedNetwork(1, 3, 1);
        scenario.correction.shortageLinks = {{2, 0, 0.25}, {1, 1, 2}};
        const std::string text = formatScenario(scenario);
        VERIFY_CONTAINS(text.c_str(), "\"version\": 2");
        VERIFY_CONTAINS(text.c_str(),
                        "\"shortage\": {\"links\": [\n      [2, 0, 0.25],\n      [1, 1, 2]\n    ]}");
        QVERIFY(parseScenario(text) == scenario);
        QCOMPARE(ownPenalties(termsOf(scenario).view())[1].shortage,
                 scenario.consumers[1].shortagePenalty / 2);
        for (const char* fault : {"[3, 0, 0.25]", "[1.5, 0, 0.25]", "[-1, 0, 0.25]", "[2, 0]", "7"}) {
            const std::string spoilt =
                QString::fromStdString(text).replace("[2, 0, 0.25]", fault).toStdString();
            VERIFY_CONTAINS(refusalOf([&] { std::ignore = parseScenario(spoilt); }),
                            "correction.shortage.links[0]: ");
        }
    }

    /// The tutorial's two shops, 10 and 8 short, and a third whose gap they overfill.
    void theValueOfLinksIsThatWorkedByHand()
    {
        const auto shop = [](const char* name, double demand) {
            return Consumer{name, {.type = DemandType::Fixed, .value = demand}, 10, 1};
        };
        const Scenario scenario{
            .suppliers = {{"Depot", 0}},
            .consumers = {shop("North", 10), shop("South", 8), shop("Kiosk", 1.5)},
            .routes = {Table(1, 3)},
            .correction = {.shortageLinks = {{1, 0, 0.5}, {0, 1, 0.5}, {2, 0, 0.25}, {2, 1, 0.25}}}};
        const LinkValue value = valueOfLinks(Model(termsOf(scenario)), Table(1, 3)).value_or(LinkValue());
        // North rushes 8 and South 4, in place of 19.5 in all.
        VERIFY_NEAR(value.savingOnSamePlan.value, 75, 1e-9);
        QCOMPARE(value.sides.size(), 1U);
        const SideHelp& help = value.sides.front();
        for (const auto& [j, closed, helper] :
             {std::tuple(0, 2.0, 1), std::tuple(1, 4.0, 0), std::tuple(2, 1.5, 0)}) {
            VERIFY_NEAR(help.consumers[j].closedByOthers.value, closed, 1e-9);
            QCOMPARE(help.consumers[j].mainHelper, helper);
        }
        VERIFY_NEAR(help.links[2].closed.value, 1, 1e-9);
        VERIFY_NEAR(help.links[3].closed.value, 0.5, 1e-9);
    }

    void theValueOfLinksAgreesWithRiskAndWithAPlainSolve()
    {
        const Scenario scenario = linkedNetwork(2, 20, 1, 0.15);
        const Model model(termsOf(scenario));
        const Result result = solve(scenario);
        const LinkValue value = valueOfLinks(model, result.plan).value_or(LinkValue());
        const Risk risk = assessRisk(model, result.plan, 100'000);
        for (int j = 0; j < scenario.consumerCount(); ++j) {
            const Estimate& closed = value.sides.at(1).consumers[j].closedByOthers;
            VERIFY_NEAR(closed.value, risk.consumers[j].surplus.value - risk.consumers[j].surplusAction.value,
                        3 * closed.halfWidth());
        }
        Scenario unlinked = scenario;
        unlinked.correction = {};
        VERIFY_NEAR(value.savingOnBestPlan.value_or(Estimate()).value,
                    solve(unlinked).expectedCost.value - result.expectedCost.value,
                    3 * result.expectedCost.halfWidth());
        QVERIFY(!valueOfLinks(Model(termsOf(unlinked)), result.plan));
    }

    void linksFollowTheirConsumers()
    {
        Scenario scenario = generatedNetwork(1, 4, 1);
        scenario.correction.shortageLinks = {{0, 1, 0.1}, {3, 2, 0.2}, {0, 3, 0.3}};
        filled(scenario, fields::surplusCorrection)(3, 0) = 0.4;
        editAsProject(scenario, [](Project& project) { removeConsumers(project, std::array{1}); });
        QVERIFY(scenario.correction.shortageLinks == (std::vector<Link>{{2, 1, 0.2}, {0, 2, 0.3}}));
        editAsProject(scenario,
                      [](Project& project) { addConsumers(project, 0, 1000); }); // Too many for a table.
        QVERIFY(scenario.correction.surplus.empty());
        QVERIFY(scenario.correction.surplusLinks == (std::vector<Link>{{2, 0, 0.4}}));
    }
};

const bool hasLinksTest = registerSuite<LinksTest>();

} // namespace stochtrans::test

#include "links_test.moc"
