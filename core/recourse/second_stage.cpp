#include "core/recourse/second_stage.h"

#include "core/scenario/fields.h"
#include "core/support/linear_algebra.h"

#include <algorithm>

namespace stochtrans {

CorrectionSide::CorrectionSide(const Scenario& scenario, Kind kind) : sign(kind == Kind::Shortage ? 1 : -1)
{
    const TableField& field = kind == Kind::Shortage ? fields::shortageCorrection : fields::surplusCorrection;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        const Consumer& consumer = scenario.consumers[j];
        penalties.push_back(kind == Kind::Shortage ? consumer.shortagePenalty : consumer.surplusPenalty);
        unitAmounts.push_back(1 / field.at(scenario, j, j));
    }
    const Table& matrix = field.table(scenario);
    if (!isDiagonal(matrix))
        coupling.emplace(matrix, penalties);
    jumps = std::ranges::any_of(matrix.values(), [](double entry) { return entry < 0; });
}

Corrector::Corrector(const CorrectionSide& side)
    : side_(side), ownGaps_(side.penalties.size()), members_(side.penalties.size())
{
    if (side.coupling)
        solver_.emplace(*side.coupling);
}

double Corrector::cost(std::span<const double> gaps, std::optional<int> joining)
{
    const int forced = joining.value_or(-1);
    std::size_t count = 0;
    for (int j = 0; j < std::ssize(gaps); ++j) {
        const double gap = ownGaps_[j] = side_.sign * gaps[j];
        members_[count] = j;
        count += static_cast<std::size_t>(gap > 0) |
                 static_cast<std::size_t>(j == forced); // No branch to mispredict.
    }
    memberCount_ = count;
    return solveOnMembers();
}

double Corrector::solveOnMembers()
{
    if (solver_)
        return solver_->solve(members(), ownGaps_);
    double total = 0;
    for (const int j : members())
        total += side_.penalties[j] * side_.unitAmounts[j] * std::max(0.0, ownGaps_[j]);
    return total;
}

void Corrector::addSlopes(std::span<double> slopes) const
{
    if (solver_)
        for (std::size_t a = 0; a < solver_->active().size(); ++a)
            slopes[solver_->active()[a]] -= side_.sign * solver_->slopes()[a];
    else
        for (const int j : members())
            slopes[j] -= side_.sign * side_.penalties[j] * side_.unitAmounts[j];
}

void Corrector::addAmounts(std::span<double> amounts) const
{
    if (solver_)
        for (std::size_t a = 0; a < solver_->active().size(); ++a)
            amounts[solver_->active()[a]] += solver_->amounts()[a];
    else
        for (const int j : members())
            amounts[j] += side_.unitAmounts[j] * ownGaps_[j];
}

double Corrector::costOfJoining(std::span<const double> gaps, int consumer)
{
    if (!solver_ || !side_.jumps)
        return 0;
    const double without = cost(gaps);
    return solver_->coverage(consumer) >= 0 ? 0 : cost(gaps, consumer) - without;
}

void Corrector::addDifferences(std::span<const double> gaps, double step, std::span<double> slopes,
                               const Interrupt& interrupt)
{
    const double base = cost(gaps);
    for (const int j : members()) {
        interrupt.check();
        ownGaps_[j] = side_.sign * (gaps[j] - step);
        slopes[j] += (solveOnMembers() - base) / step;
        ownGaps_[j] = side_.sign * gaps[j];
    }
}

} // namespace stochtrans
