#include "tests/bench/peers.h"

#include "core/io/export/mps_writer.h"
#include "core/io/files.h"
#include "core/model/model.h"
#include "tests/bench/timing.h"
#include "tests/support/networks.h"

#include <ClpSimplex.hpp>
#include <LCP_Solvers.h>
#include <LinearComplementarityProblem.h>
#include <NumericsMatrix.h>
#include <QTemporaryDir>
#include <SolverOptions.h>
#include <lcp_cst.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans::test {
namespace {

constexpr int quantiles = 100;

/// A flow problem in the whole numbers that LEMON needs. Arcs are in the order of their tails.
struct WholeFlow {
    static constexpr double perUnit = 1e3;
    static constexpr double perMoney = 1e4;

    explicit WholeFlow(const Scenario& scenario)
    {
        const Model model(termsOf(scenario));
        const int suppliers = scenario.supplierCount();
        const int sink = suppliers + scenario.consumerCount();
        const double stock = totalStock(model.product());
        for (int i = 0; i < suppliers; ++i) {
            supplies.push_back(std::llround(perUnit * scenario.suppliers[i].stock));
            for (int j = 0; j < scenario.consumerCount(); ++j)
                add(i, suppliers + j, stock, scenario.routes.cost(i, j));
        }
        for (int j = 0; j < scenario.consumerCount(); ++j) {
            const DeliveryCost& cost = model.ownCosts()[j];
            costOfNothing += cost(0);
            double from = 0;
            for (int k = 1; k <= quantiles + 1; ++k)
                if (const double to = k > quantiles ? stock : cost.demand->quantile(k / (quantiles + 1.0));
                    to > from) {
                    add(suppliers + j, sink, to - from, (cost(to) - cost(from)) / (to - from));
                    from = to;
                }
        }
        supplies.resize(sink + 1);
        supplies.back() = -std::accumulate(supplies.begin(), supplies.end(), 0LL);
    }

    void add(int from, int to, double capacity, double cost)
    {
        arcs.emplace_back(from, to);
        capacities.push_back(std::llround(perUnit * capacity));
        costs.push_back(std::llround(perMoney * cost));
    }

    std::vector<std::pair<int, int>> arcs;
    std::vector<long long> capacities;
    std::vector<long long> costs;
    std::vector<long long> supplies;
    double costOfNothing = 0;
};

struct SiconosSolver {
    const char* name;
    int identifier;
    void (*solve)(LinearComplementarityProblem*, double*, double*, int*, ::SolverOptions*);
};

/// Returns the sum of all amounts of the first problems.
double solveEach(const SiconosSolver& solver, const Table& matrix, const Table& gaps, int count)
{
    const int size = matrix.rows();
    std::vector<double> byColumns(matrix.values().size());
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            byColumns[column * size + row] = matrix(row, column);
    std::vector<double> offsets(size);
    std::vector<double> amounts(size);
    std::vector<double> slacks(size);
    LinearComplementarityProblem problem{size, NM_create_from_data(NM_DENSE, size, size, byColumns.data()),
                                         offsets.data()};
    ::SolverOptions* options = solver_options_create(solver.identifier);
    options->dparam[SICONOS_DPARAM_TOL] = 1e-8;
    double sum = 0;
    for (int k = 0; k < count; ++k) {
        for (int j = 0; j < size; ++j)
            offsets[j] = -gaps(j, k);
        std::ranges::fill(amounts, 0);
        int status = 0;
        solver.solve(&problem, amounts.data(), slacks.data(), &status, options);
        sum = std::accumulate(amounts.begin(), amounts.end(), sum);
    }
    solver_options_delete(options);
    return sum;
}

} // namespace

PeerRun solveWithClp(const Scenario& scenario, int pieces)
{
    const QTemporaryDir folder;
    writeBytes(folder.filePath("model.mps"), mpsModel(instanceOf(scenario), pieces));
    ClpSimplex model;
    model.setLogLevel(0);
    model.readMps(qPrintable(folder.filePath("model.mps")));
    const auto presolved = [](ClpSolve::SolveType type) {
        return [type](ClpSimplex& program) {
            ClpSolve options;
            options.setSolveType(type);
            program.initialSolve(options);
        };
    };
    const std::vector<std::pair<const char*, std::function<void(ClpSimplex&)>>> methods{
        {"dual simplex", [](ClpSimplex& program) { program.dual(); }},
        {"primal simplex", [](ClpSimplex& program) { program.primal(); }},
        {"presolved dual simplex", presolved(ClpSolve::useDual)},
        {"presolved primal simplex", presolved(ClpSolve::usePrimal)},
        {"sifting", presolved(ClpSolve::usePrimalorSprint)},
        {"barrier", presolved(ClpSolve::useBarrierNoCross)}};
    PeerRun best;
    for (const auto& method : methods)
        for (int k = 0; k < 3; ++k) {
            ClpSimplex fresh(model);
            // A method that is far behind the best is given up.
            if (std::isfinite(best.seconds))
                fresh.setMaximumSeconds(1.5 * best.seconds);
            const double seconds = bestTime(1, [&] { method.second(fresh); });
            if (!fresh.isProvenOptimal())
                break;
            if (seconds < best.seconds)
                best = {method.first, seconds, fresh.objectiveValue()};
        }
    return best;
}

PeerRun solveWithLemon(const Scenario& scenario)
{
    using Graph = lemon::StaticDigraph;
    using Simplex = lemon::NetworkSimplex<Graph, long long>;
    const WholeFlow flow(scenario);
    Graph graph;
    graph.build(static_cast<int>(flow.supplies.size()), flow.arcs.begin(), flow.arcs.end());
    Graph::ArcMap<long long> capacities(graph);
    Graph::ArcMap<long long> costs(graph);
    Graph::NodeMap<long long> supplies(graph);
    for (int k = 0; k < graph.arcNum(); ++k) {
        capacities[Graph::arc(k)] = flow.capacities[k];
        costs[Graph::arc(k)] = flow.costs[k];
    }
    for (int k = 0; k < graph.nodeNum(); ++k)
        supplies[Graph::node(k)] = flow.supplies[k];

    PeerRun best;
    for (const auto& rule : {std::pair("block search", Simplex::BLOCK_SEARCH),
                             std::pair("candidate list", Simplex::CANDIDATE_LIST),
                             std::pair("altering list", Simplex::ALTERING_LIST)})
        for (const bool mixesArcs : {false, true}) {
            Simplex simplex(graph, mixesArcs);
            simplex.upperMap(capacities).costMap(costs).supplyMap(supplies);
            if (const double seconds = bestTime(3, [&] { simplex.run(rule.second); }); seconds < best.seconds)
                best = {rule.first, seconds,
                        flow.costOfNothing +
                            simplex.totalCost<double>() / WholeFlow::perUnit / WholeFlow::perMoney};
        }
    return best;
}

PeerRun solveWithSiconos(const Table& matrix, const Table& gaps, double expected)
{
    // lcp_psor is left out: it ignores its factor, and so is lcp_pgs with a warning for each problem.
    const std::array solvers{SiconosSolver{"pgs", SICONOS_LCP_PGS, lcp_pgs},
                             SiconosSolver{"rpgs", SICONOS_LCP_RPGS, lcp_rpgs},
                             SiconosSolver{"cpg", SICONOS_LCP_CPG, lcp_cpg},
                             SiconosSolver{"newton_min", SICONOS_LCP_NEWTONMIN, lcp_newton_min},
                             SiconosSolver{"pivot", SICONOS_LCP_PIVOT, lcp_pivot},
                             SiconosSolver{"lexicolemke", SICONOS_LCP_LEMKE, lcp_lexicolemke}};
    // A solver that is this much slower on the first problems gets no more.
    constexpr double hopeless = 5;
    constexpr int firstProblems = 2;
    PeerRun best;
    for (const SiconosSolver& solver : solvers) {
        if (bestTime(2, [&] { solveEach(solver, matrix, gaps, firstProblems); }) >
            hopeless * firstProblems * best.seconds)
            continue;
        double sum = 0;
        const double seconds =
            bestTime(5, [&] { sum = solveEach(solver, matrix, gaps, gaps.columns()); }) / gaps.columns();
        if (seconds < best.seconds && std::abs(sum / expected - 1) < 1e-6)
            best = {solver.name, seconds, sum};
    }
    return best;
}

} // namespace stochtrans::test
