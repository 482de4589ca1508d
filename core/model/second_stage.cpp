#include "core/model/second_stage.h"

#include "core/scenario/fields.h"
#include "core/support/linear_algebra.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// The one place that chooses a solver for a matrix.
std::unique_ptr<const CorrectionSide> makeSide(const Scenario& scenario, Side side)
{
    const bool isShortage = side == Side::Shortage;
    const TableField& field = isShortage ? fields::shortageCorrection : fields::surplusCorrection;
    if (scenario.meetDemand)
        return separableSide(side, std::vector(scenario.consumers.size(), 1.0),
                             std::vector(scenario.consumers.size(), 0.0));
    std::vector<double> penalties;
    std::vector<double> diagonal;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const Consumer& consumer = scenario.consumers[j];
        penalties.push_back(isShortage ? consumer.shortagePenalty : consumer.surplusPenalty);
        diagonal.push_back(field.at(scenario, j, j));
    }
    const Table& matrix = field.table(scenario);
    return isDiagonal(matrix) ? separableSide(side, diagonal, std::move(penalties))
                              : coupledSide(side, matrix, std::move(penalties));
}

/// Zeros if the table is wanted, and else an empty one.
void prepare(Table& table, bool isWanted, const Table& gaps)
{
    if (!isWanted)
        table = {};
    else if (table.empty())
        table = Table(gaps.rows(), gaps.columns());
    else
        std::ranges::fill(table.values(), 0);
}

} // namespace

SecondStage::SecondStage(const Scenario& valid)
    : shortage_(makeSide(valid, Side::Shortage)), surplus_(makeSide(valid, Side::Surplus))
{
}

double SecondStage::workPerDraw() const
{
    // The two sides divide the consumers between them, so the slower one sets the pace.
    return std::max(shortage_->workPerDraw(), surplus_->workPerDraw());
}

Corrector::Corrector(const SecondStage& stage)
    : shortage_(stage.shortage_->makeSolver()), surplus_(stage.surplus_->makeSolver())
{
}

Corrections& Corrector::correct(const Table& gaps, int count, const CorrectionRequest& request,
                                const Interrupt& interrupt)
{
    prepare(corrections_.slopes, request.slopes, gaps);
    const auto correctSide = [&](SideSolver& solver, SideCorrections& side) {
        side.costs.assign(count, 0);
        prepare(side.amounts, request.amounts, gaps);
        solver.correct({gaps, request.differenceStep, interrupt}, side, corrections_.slopes);
    };
    correctSide(*shortage_, corrections_.shortage);
    correctSide(*surplus_, corrections_.surplus);
    return corrections_;
}

double Corrector::jumpAt(std::span<const double> gaps, int consumer)
{
    return surplus_->costOfJoining(gaps, consumer) - shortage_->costOfJoining(gaps, consumer);
}

} // namespace stochtrans
