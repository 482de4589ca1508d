#include "core/model/lcp_solver.h"
#include "core/model/lemke.h"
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

    void fastPathAgreesWithLemke()
    {
        Dice dice(2);
        for (int trial = 0; trial < 600; ++trial) {
            const int size = trial % 100 == 99 ? 150 : 1 + trial % 55;
            const Table matrix = definiteMatrix(size, 0.7 * (trial % 4), dice);
            std::vector<double> gaps(size);
            std::vector<double> penalties(size);
            std::vector<int> members(size);
            std::ranges::generate(gaps, [&] { return dice.between(0, 3); });
            std::ranges::generate(penalties, [&] { return dice.between(1, 9); });
            std::iota(members.begin(), members.end(), 0);
            const auto lemkeCost = [&] {
                return std::inner_product(penalties.begin(), penalties.end(),
                                          solveByLemke(matrix, gaps).amounts.begin(), 0.0);
            };
            const LcpData data(matrix, penalties);
            LcpSolver solver(data);
            const double cost = solver.solve(members, gaps);
            VERIFY_NEAR(cost, lemkeCost(), 1e-8 * cost);
            gaps[solver.active().front()] += 1e-7;
            VERIFY_NEAR(solver.slopes().front(), (lemkeCost() - cost) / 1e-7,
                        1e-3 * (1 + std::abs(solver.slopes().front())));
        }
    }
};

const bool hasLcpTest = registerSuite<LcpTest>();

} // namespace stochtrans::test

#include "lcp_test.moc"
