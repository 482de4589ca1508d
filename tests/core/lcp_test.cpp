#include "core/model/correction.h"
#include "core/model/lcp/lcp_solver.h"
#include "core/model/lcp/lemke.h"
#include "tests/support/networks.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans::test {

class LcpTest : public QObject {
    Q_OBJECT

    /// Tries every set of positive amounts, solving by Gauss-Jordan elimination.
    static std::vector<double> byEnumeration(const Table& matrix, const std::vector<double>& gaps)
    {
        const int size = matrix.rows();
        for (int set = 0; set < 1 << size; ++set) {
            std::vector<double> y = solveOnSet(matrix, gaps, set);
            bool holds = true;
            for (int i = 0; i < size; ++i)
                holds = holds && y[i] > -1e-10 &&
                        std::inner_product(y.begin(), y.end(), matrix.row(i).begin(), 0.0) > gaps[i] - 1e-10;
            if (holds)
                return y;
        }
        return {};
    }

    static std::vector<double> solveOnSet(Table system, std::vector<double> y, int set)
    {
        const int size = system.rows();
        for (int i = 0; i < size; ++i)
            if ((set >> i & 1) == 0) {
                std::ranges::fill(system.row(i), 0);
                system(i, i) = 1;
                y[i] = 0;
            }
        for (int p = 0; p < size; ++p)
            for (int i = 0; i < size; ++i) {
                const double multiple = i == p ? 1 - 1 / system(p, p) : system(i, p) / system(p, p);
                y[i] -= multiple * y[p];
                for (int j = 0; j < size; ++j)
                    system(i, j) -= multiple * system(p, j);
            }
        return y;
    }

    /// The amounts of one draw, among the consumers whose gap has this sign. The others are cut off from
    /// them.
    static std::vector<double> onSubset(Table matrix, const Table& gaps, int draw, double sign)
    {
        std::vector<double> own(gaps.rows());
        for (int j = 0; j < gaps.rows(); ++j) {
            own[j] = sign * gaps(j, draw);
            for (int k = 0; k < gaps.rows() && own[j] <= 0; ++k)
                matrix(j, k) = matrix(k, j) = j == k ? 1 : 0;
        }
        return byEnumeration(matrix, own);
    }

private slots:
    void lemkeAgreesWithEnumeration()
    {
        Dice dice(1);
        for (int trial = 0; trial < 600; ++trial) {
            const Table matrix = definiteMatrix(1 + trial % 10, trial % 3, dice);
            std::vector<double> gaps(matrix.rows());
            std::ranges::generate(gaps, [&] { return trial % 4 == 0 ? dice.below(2) : dice.between(-1, 3); });
            const LcpSolution solution = solveByLemke(matrix, gaps);
            const std::vector<double> expected = byEnumeration(matrix, gaps);
            QCOMPARE(solution.status, LcpStatus::Solved);
            for (std::size_t i = 0; i < gaps.size(); ++i)
                VERIFY_NEAR(solution.amounts[i], expected.at(i), 1e-7);
        }
    }

    void lemkeSurvivesTiesAndReportsARay()
    {
        const LcpSolution tied =
            solveByLemke(Table(3, 3, {1, 2, 0, 0, 1, 2, 2, 0, 1}), std::vector{1.0, 1.0, 1.0});
        for (const double amount : tied.amounts)
            VERIFY_NEAR(amount, 1.0 / 3, 1e-12);
        QCOMPARE(solveByLemke(Table(1, 1, -1.0), std::vector{1.0}).status, LcpStatus::Ray);
    }

    void theSecondStageSolvesEachSideOnItsOwnConsumers()
    {
        Dice dice(3);
        for (int trial = 0; trial < 12; ++trial) {
            const int size = 2 + trial % 6;
            Scenario scenario = generatedNetwork(1, size, trial);
            scenario.correction = {definiteMatrix(size, trial % 2, dice), definiteMatrix(size, 0, dice)};
            for (int k = 0; k < size * size && trial % 3 == 0; ++k)
                scenario.correction.surplus.values()[k] *= k % (size + 1) == 0 ? 1 : 0;
            Table gaps(size, 20);
            std::ranges::generate(gaps.values(), [&] { return dice.chance(0.1) ? 0 : dice.between(-3, 3); });
            const Terms terms = termsOf(scenario);
            const auto stage = makeCorrection(terms.view());
            const auto corrector = stage->makeCorrector();
            const Corrections& found = corrector->correct(gaps, gaps.columns(), {.amounts = true}, {});
            for (int s = 0; s < gaps.columns(); ++s) {
                const std::vector<double> rushed = onSubset(scenario.correction.shortage, gaps, s, 1);
                const std::vector<double> cleared = onSubset(scenario.correction.surplus, gaps, s, -1);
                double cost = 0;
                for (int j = 0; j < size; ++j) {
                    VERIFY_NEAR(found.shortage.amounts(j, s), rushed[j], 1e-7);
                    VERIFY_NEAR(found.surplus.amounts(j, s), cleared[j], 1e-7);
                    cost += scenario.consumers[j].shortagePenalty * rushed[j] +
                            scenario.consumers[j].surplusPenalty * cleared[j];
                }
                VERIFY_NEAR(found.cost(s), cost, 1e-6);
            }
        }
    }

    void fastPathAgreesWithLemke()
    {
        Dice dice(2);
        for (int trial = 0; trial < 600; ++trial) {
            const int size = trial % 100 == 99 ? 150 : 1 + trial % 55;
            const Table matrix = definiteMatrix(size, 0.7 * (trial % 4), dice);
            SingleDraw draw(size);
            std::vector<double>& gaps = draw.gaps;
            std::vector<double> penalties(size);
            draw.members.resize(size);
            std::ranges::generate(gaps, [&] { return dice.between(0, 3); });
            std::ranges::generate(penalties, [&] { return dice.between(1, 9); });
            std::iota(draw.members.begin(), draw.members.end(), 0);
            const auto lemkeCost = [&] {
                return std::inner_product(penalties.begin(), penalties.end(),
                                          solveByLemke(matrix, gaps).amounts.begin(), 0.0);
            };
            const LcpData data(SparseMatrix(matrix).transposed(), penalties);
            LcpSolver(data).solve(draw);
            const double cost =
                std::inner_product(penalties.begin(), penalties.end(), draw.amounts.begin(), 0.0);
            VERIFY_NEAR(cost, lemkeCost(), 1e-8 * cost);
            const auto acting = std::ranges::find_if(draw.amounts, [](double amount) { return amount > 0; }) -
                                draw.amounts.begin();
            gaps[acting] += 1e-7;
            VERIFY_NEAR(draw.slopes[acting], (lemkeCost() - cost) / 1e-7,
                        1e-3 * (1 + std::abs(draw.slopes[acting])));
        }
    }
};

const bool hasLcpTest = registerSuite<LcpTest>();

} // namespace stochtrans::test

#include "lcp_test.moc"
