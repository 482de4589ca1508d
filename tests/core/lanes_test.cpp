#include "core/model/correction.h"
#include "core/model/lcp/lane_solver.h"
#include "core/model/lcp/lemke.h"
#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/random/stream.h"
#include "core/support/linear_algebra.h"
#include "core/validation/validate.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans::test {

/// Draws that are solved side by side, against Lemke's method on each by itself.
class LanesTest : public QObject {
    Q_OBJECT

    static Table linked(int size, double share, int neighbours = 5)
    {
        return couplingOf(projectOf(linkedNetwork(1, size, 1, share, neighbours)).tables.shortage, size)
            .dense();
    }

    /// Definite whatever the strength, as M + M' is twice the identity.
    static Table twisted(Table matrix)
    {
        for (int a = 0; a < matrix.rows(); ++a)
            for (int b = 0; b < a; ++b)
                matrix(b, a) = -(matrix(a, b) = std::max(matrix(a, b), matrix(b, a)));
        return matrix;
    }

    static Table chain(int size, double share)
    {
        Table matrix = identityMatrix(size);
        for (int j = 1; j < size; ++j)
            matrix(j, j - 1) = matrix(j - 1, j) = share;
        return matrix;
    }

    /// With random signs, and each consumer's action in a unit of its own.
    static Table scrambled(Table matrix)
    {
        Dice dice(5);
        std::vector<double> units(matrix.rows());
        std::ranges::generate(units, [&] { return std::exp(dice.normal()); });
        for (int a = 0; a < matrix.rows(); ++a)
            for (int b = 0; b < matrix.rows(); ++b)
                matrix(a, b) *= units[a] * units[b] * (a != b && dice.chance(0.5) ? -1 : 1);
        return matrix;
    }

    static Table among(const Table& matrix, const std::vector<int>& members)
    {
        const auto count = static_cast<int>(members.size());
        Table part(count, count);
        for (int a = 0; a < count; ++a)
            for (int b = 0; b < count; ++b)
                part(a, b) = matrix(members[a], members[b]);
        return part;
    }

    /// Checks one side of one draw. The slopes must solve B[A,A]' slopes = penalties on Lemke's set A.
    static void compareSide(const Scenario& scenario, const Table& gaps, const Corrections& found, int draw,
                            Side side, double tolerance)
    {
        const bool isShortage = side == Side::Shortage;
        const double sign = static_cast<int>(side);
        const Table& matrix = scenario.correction.shortage;
        const SideCorrections& own = isShortage ? found.shortage : found.surplus;
        std::vector<int> members;
        std::vector<double> ownGaps;
        for (int j = 0; j < gaps.rows(); ++j)
            if (sign * gaps(j, draw) > 0) {
                members.push_back(j);
                ownGaps.push_back(sign * gaps(j, draw));
            }
        const LcpSolution expected = solveByLemke(among(matrix, members), ownGaps);
        QCOMPARE(expected.status, LcpStatus::Solved);
        double cost = 0;
        for (std::size_t a = 0; a < members.size(); ++a) {
            const int j = members[a];
            const double penalty =
                isShortage ? scenario.consumers[j].shortagePenalty : scenario.consumers[j].surplusPenalty;
            cost += penalty * expected.amounts[a];
            VERIFY_NEAR(own.amounts(j, draw), expected.amounts[a],
                        300 * tolerance * (1 + expected.amounts[a]));
            double priced = 0;
            for (const int k : members)
                priced -= sign * found.slopes(k, draw) * matrix(k, j);
            if (expected.amounts[a] > 0)
                VERIFY_NEAR(priced, penalty, 300 * tolerance * penalty);
            else
                QCOMPARE(found.slopes(j, draw), 0.0);
        }
        VERIFY_NEAR(own.costs[draw], cost, tolerance * cost);
    }

    struct RandomLanes {
        explicit RandomLanes(int size) : gaps(size), amounts(size), slopes(size)
        {
            Dice dice(1);
            for (LaneRow& row : gaps)
                std::ranges::generate(row, [&] { return dice.between(1, 40); });
        }
        LaneDraws draws() { return {gaps, amounts, slopes}; }

        std::vector<LaneRow> gaps;
        std::vector<LaneRow> amounts;
        std::vector<LaneRow> slopes;
    };

    static std::size_t pivotedLanes(const Table& matrix)
    {
        const LaneProblem problem(SparseMatrix(matrix), std::vector(matrix.rows(), 1.0));
        return LaneSolver(problem).solve(RandomLanes(matrix.rows()).draws(), {}).count();
    }

private slots:
    void agreesWithLemke_data()
    {
        QTest::addColumn<Table>("matrix");
        QTest::addColumn<double>("shortShare");
        QTest::addColumn<double>("tolerance");
        const auto add = [](const char* name, const Table& matrix, double shortShare = 0.5,
                            double tolerance = 1e-7) {
            QTest::newRow(name) << matrix << shortShare << tolerance;
        };
        Dice dice(1);
        add("sparse", linked(150, 0.08));
        add("sparse and strong", linked(150, 0.3), 0.9);
        add("small clusters", linked(150, 0.4, 1));
        add("negative", linked(150, -0.13), 0.9);
        add("mixed signs and units", scrambled(linked(150, 0.15)));
        add("full and weak", generatedNetwork(1, 101, 1, 0.02).correction.shortage);
        add("full and strong", generatedNetwork(1, 61, 1, 0.9).correction.shortage);
        add("full, for a working set", generatedNetwork(1, 260, 1, 0.25).correction.shortage, 0.95);
        add("full and negative", generatedNetwork(1, 50, 1, -0.1).correction.shortage);
        add("full and asymmetric", definiteMatrix(42, 0.1, dice));
        add("full, and sweeps diverge", definiteMatrix(130, 2, dice), 0.9);
        add("sparse, and sweeps diverge", twisted(linked(200, 1.5)), 0.9);
        add("sparse, and damped sweeps crawl", twisted(linked(200, 40)), 0.97);
        add("full and nearly singular", uniformMatrix(30, 1 - 1e-7), 0.5, 1e-6);
        add("full, negative and nearly singular", uniformMatrix(12, -(1 - 1e-5) / 11), 0.9, 1e-6);
        add("sparse and nearly singular", chain(200, -0.5), 0.995, 1e-6);
    }

    void agreesWithLemke()
    {
        QFETCH(Table, matrix);
        QFETCH(double, shortShare);
        QFETCH(double, tolerance);
        Scenario scenario = generatedNetwork(1, matrix.rows(), 2);
        scenario.correction = {matrix, matrix};
        QVERIFY(!hasErrors(validate(scenario)));
        Dice dice(3);
        Table gaps(matrix.rows(), batchSize);
        std::ranges::generate(gaps.values(),
                              [&] { return dice.between(0, 40) * (dice.chance(shortShare) ? 1 : -1); });
        const Terms terms = termsOf(scenario);
        const auto stage = makeCorrection(terms.view());
        const auto corrector = stage->makeCorrector();
        constexpr int count = laneCount + 5;
        const Corrections& found = corrector->correct(gaps, count, {.slopes = true, .amounts = true}, {});
        for (int draw = 0; draw < count && !QTest::currentTestFailed(); draw += 3)
            for (const Side side : {Side::Shortage, Side::Surplus})
                compareSide(scenario, gaps, found, draw, side, tolerance);
    }

    void pivotingIsLeftOnlyWhatSweepsCannotSettle()
    {
        const Table diverging = twisted(linked(200, 1.5));
        const SweepMatrix plain{SparseMatrix(diverging)};
        RandomLanes lanes(diverging.rows());
        PerLane<double> changes{};
        for (int sweep = 0; sweep < 200; ++sweep)
            changes = plain.sweepAmounts(lanes.draws(), 1);
        QVERIFY(!(changes.front() < 1));

        QCOMPARE(pivotedLanes(diverging), 0U);
        QCOMPARE(pivotedLanes(linked(300, 0.08)), 0U);
        QCOMPARE(pivotedLanes(twisted(linked(200, 40))), std::size_t{laneCount});
        QCOMPARE(pivotedLanes(chain(200, -0.5)), std::size_t{laneCount});
    }

    void aWorkingSetSettlesALargeFullMatrix()
    {
        const Table matrix = generatedNetwork(1, 300, 1, 0.1).correction.shortage;
        const LcpData data(SparseMatrix(matrix).transposed(), std::vector(matrix.rows(), 1.0));
        SingleDraw draw(matrix.rows());
        Dice dice(1);
        std::ranges::generate(draw.gaps, [&] { return dice.between(0, 40); });
        draw.members.resize(matrix.rows());
        std::iota(draw.members.begin(), draw.members.end(), 0);
        QVERIFY(WorkingSet(data).solve(draw));
        const std::vector<double> expected = solveByLemke(matrix, draw.gaps).amounts;
        for (int j = 0; j < matrix.rows(); ++j)
            VERIFY_NEAR(draw.amounts[j], expected[j], 1e-5);
        // The cost is homogeneous in the gaps, so by Euler's rule the slopes give it too.
        const double cost = std::accumulate(expected.begin(), expected.end(), 0.0);
        VERIFY_NEAR(std::inner_product(draw.gaps.begin(), draw.gaps.end(), draw.slopes.begin(), 0.0), cost,
                    1e-7 * cost);
    }

    void theFormOfTheMatrixAndTheThreadsChangeNothing()
    {
        Scenario scenario = linkedNetwork(3, 60, 1, -0.08);
        scenario.correlation.common = 0.2;
        scenario.solver.tolerance = 0.01;
        const Result listed = solve(scenario, {.threads = 1});
        QCOMPARE(listed.status, Status::Converged);
        for (const TableField& field : fields::tablesIn(Section::Correction))
            filled(scenario, field);
        const Result tabled = solve(scenario, {.threads = 2});
        QVERIFY(listed.plan == tabled.plan);
        QVERIFY(listed.expectedCost.value == tabled.expectedCost.value);
    }

    void aLargeNetworkConvergesOnFewDraws()
    {
        for (const double share : {0.08, -0.08}) {
            const Result result = solve(linkedNetwork(5, 1200, 2, share));
            QCOMPARE(result.status, Status::Converged);
            QVERIFY(drawsOf(result) < 20'000);
        }
    }
};

const bool hasLanesTest = registerSuite<LanesTest>();

} // namespace stochtrans::test

#include "lanes_test.moc"
