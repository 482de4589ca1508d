#include "core/model/second_stage.h"

#include "core/project/fields.h"
#include "core/project/links.h"

#include <algorithm>
#include <utility>

namespace stochtrans {
namespace {

/// Nothing beside any real gap, yet far from where arithmetic slows down.
constexpr double leastGap = 1e-100;

/// The one place that chooses a solver for a matrix.
std::unique_ptr<const CorrectionSide> makeSide(const Scenario& scenario, Side side)
{
    const bool isShortage = side == Side::Shortage;
    if (scenario.meetDemand)
        return separableSide(side, std::vector(scenario.consumers.size(), 1.0),
                             std::vector(scenario.consumers.size(), 0.0));
    std::vector<double> penalties;
    for (const Consumer& consumer : scenario.consumers)
        penalties.push_back(isShortage ? consumer.shortagePenalty : consumer.surplusPenalty);
    SparseMatrix matrix = couplingOf(scenario, correctionField(side));
    if (matrix.isDiagonal())
        return separableSide(side, matrix.diagonal(), std::move(penalties));
    return coupledSide(side, std::move(matrix), penalties);
}

} // namespace

const TableField& correctionField(Side side)
{
    return side == Side::Shortage ? fields::shortageCorrection : fields::surplusCorrection;
}

SecondStage::SecondStage(const Scenario& valid)
    : shortage_(makeSide(valid, Side::Shortage)), surplus_(makeSide(valid, Side::Surplus))
{
}

double SecondStage::workPerDraw() const
{
    return shortage_->workPerDraw() + surplus_->workPerDraw();
}

Corrector::Corrector(const SecondStage& stage)
    : shortage_(stage.shortage_->makeSolver()), surplus_(stage.surplus_->makeSolver()), stage_(stage)
{
}

void Corrector::prepare(Table& table, bool isWanted, const Table& gaps)
{
    if (!isWanted && !table.empty())
        spareTables_.push_back(std::exchange(table, {}));
    if (!isWanted)
        return;
    if (table.empty() && !spareTables_.empty()) {
        table = std::move(spareTables_.back());
        spareTables_.pop_back();
    }
    if (table.columns() == gaps.columns())
        std::ranges::fill(table.values(), 0);
    else
        table = Table(gaps.rows(), gaps.columns());
}

Corrections& Corrector::correct(const Table& gaps, int count, const CorrectionRequest& request,
                                const Interrupt& interrupt)
{
    prepare(corrections_.slopes, request.slopes, gaps);
    prepare(corrections_.jumps, request.jumps, gaps);
    const auto correctSide = [&](SideSolver& solver, SideCorrections& side) {
        side.costs.assign(count, 0);
        prepare(side.amounts, request.amounts, gaps);
        solver.correct({gaps, request.differenceStep, interrupt, request.slopes}, side, corrections_);
    };
    correctSide(*shortage_, corrections_.shortage);
    correctSide(*surplus_, corrections_.surplus);
    return corrections_;
}

std::vector<double> Corrector::exactJumps(Table& gaps, std::span<const int> consumers,
                                          const Interrupt& interrupt)
{
    // The least gap lets a consumer take part in one side, and leaves it out of the other.
    const auto costsAt = [&](SideSolver& solver, Side near) {
        for (int s = 0; s < std::ssize(consumers); ++s)
            gaps(consumers[s], s) = static_cast<int>(near) * leastGap;
        SideCorrections side{std::vector<double>(consumers.size()), {}};
        SharedCorrections nothing;
        solver.correct({gaps, std::nullopt, interrupt, true}, side, nothing);
        return std::move(side.costs);
    };
    std::vector<double> jumps(consumers.size());
    for (const auto& [side, solver] : {std::pair(stage_.shortage_.get(), shortage_.get()),
                                       std::pair(stage_.surplus_.get(), surplus_.get())}) {
        if (!side->jumps())
            continue;
        const std::vector<double> below = costsAt(*solver, Side::Surplus);
        const std::vector<double> above = costsAt(*solver, Side::Shortage);
        for (std::size_t s = 0; s < jumps.size(); ++s)
            jumps[s] += below[s] - above[s];
    }
    return jumps;
}

} // namespace stochtrans
