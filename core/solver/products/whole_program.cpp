#include "core/solver/products/whole_program.h"

#include <stochtrans/scenario.h>

#include <CbcEventHandler.hpp>
#include <CbcHeuristicDiveFractional.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <OsiClpSolverInterface.hpp>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Nodes times columns: about a second of work.
constexpr double mostWork = 3e6;
constexpr int mostNodes = 5000;
/// Cbc's code for cutting at the root, and further down for as long as that pays. It counts cuts, not time.
constexpr int cutsWhileTheyPay = -1;

class InterruptHandler final : public CbcEventHandler {
public:
    explicit InterruptHandler(const Interrupt& interrupt) : interrupt_(interrupt) {}

    using CbcEventHandler::event;
    CbcAction event(CbcEvent /*event*/) override { return interrupt_.due() ? stop : noAction; }
    [[nodiscard]] CbcEventHandler* clone() const override { return new InterruptHandler(*this); }

private:
    Interrupt interrupt_;
};

} // namespace

WholeSolution solveWholeProgram(ClpSimplex& program, std::span<const int> wholeColumns, double toBeat,
                                double enough, const Interrupt& interrupt)
{
    program.setMaximumIterations(COIN_INT_MAX);
    OsiClpSolverInterface solver(&program);
    solver.messageHandler()->setLogLevel(0);
    for (const int column : wholeColumns)
        solver.setInteger(column);
    CbcModel search(solver);
    search.setLogLevel(0);
    search.setMaximumNodes(std::min(mostNodes, static_cast<int>(mostWork / program.numberColumns())));
    search.setNumberStrong(0);
    search.setNumberBeforeTrust(0);
    search.setAllowableGap(enough);
    search.setCutoffIncrement(0);
    if (toBeat != unlimited)
        search.setCutoff(toBeat);
    // A limit that packs cannot fill exactly leaves the relaxation a part of a pack. Branching only moves
    // that part from one route to the next, and the bound stays where it is; a cut rounds it off on all at
    // once.
    CglMixedIntegerRounding2 rounding;
    CglGomory gomory;
    search.addCutGenerator(&rounding, cutsWhileTheyPay);
    search.addCutGenerator(&gomory, cutsWhileTheyPay);
    CbcHeuristicDiveFractional dive(search);
    search.addHeuristic(&dive);
    const InterruptHandler handler(interrupt);
    search.passInEventHandler(&handler);
    search.branchAndBound();
    interrupt.check();

    WholeSolution found;
    if (const double* best = search.bestSolution()) {
        found.values.assign(best, best + program.numberColumns());
        for (const int column : wholeColumns)
            found.values[column] = std::round(found.values[column]);
    }
    const double left = search.isProvenInfeasible() ? unlimited : search.getBestPossibleObjValue();
    found.bound = search.isAbandoned() ? -unlimited : std::min(left, toBeat);
    return found;
}

} // namespace stochtrans
