#include "core/model/correction.h"

#include "core/model/correction_side.h"
#include "core/project/fields.h"
#include "core/project/links.h"

#include <algorithm>
#include <utility>

namespace stochtrans {
namespace {

/// Nothing beside any real gap, yet far from where arithmetic slows down.
constexpr double leastGap = 1e-100;

CorrectionSide makeSide(const ProductView& product, Side side)
{
    const int count = product.consumerCount();
    std::vector<double> penalties(count);
    if (product.outline.meetDemand)
        return {side, SparseMatrix(count, {}), penalties};
    std::ranges::transform(product.needs, penalties.begin(),
                           side == Side::Shortage ? &Need::shortagePenalty : &Need::surplusPenalty);
    return {side, couplingOf(correctionField(side).of(product), count), penalties};
}

class SidewiseCorrector final : public Corrector {
public:
    SidewiseCorrector(const CorrectionSide& shortage, const CorrectionSide& surplus)
        : shortage_(shortage), surplus_(surplus)
    {
    }

    Corrections& correct(const Table& gaps, int count, const CorrectionRequest& request,
                         const Interrupt& interrupt) override;
    std::vector<double> exactJumps(Table& gaps, std::span<const int> consumers,
                                   const Interrupt& interrupt) override;

private:
    /// Zeros if the table is wanted, and else an empty one.
    void prepare(Table& table, bool isWanted, const Table& gaps);

    SideSolver shortage_;
    SideSolver surplus_;
    Corrections corrections_;
    std::vector<Table> spareTables_;
};

void SidewiseCorrector::prepare(Table& table, bool isWanted, const Table& gaps)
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

Corrections& SidewiseCorrector::correct(const Table& gaps, int count, const CorrectionRequest& request,
                                        const Interrupt& interrupt)
{
    prepare(corrections_.slopes, request.slopes, gaps);
    prepare(corrections_.jumps, request.jumps, gaps);
    const auto correctSide = [&](SideSolver& solver, SideCorrections& side) {
        side.costs.assign(count, 0);
        prepare(side.amounts, request.amounts, gaps);
        solver.correct({gaps, request.differenceStep, interrupt, request.slopes}, side, corrections_);
    };
    correctSide(shortage_, corrections_.shortage);
    correctSide(surplus_, corrections_.surplus);
    return corrections_;
}

std::vector<double> SidewiseCorrector::exactJumps(Table& gaps, std::span<const int> consumers,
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
    for (SideSolver* solver : {&shortage_, &surplus_}) {
        if (!solver->jumps())
            continue;
        const std::vector<double> below = costsAt(*solver, Side::Surplus);
        const std::vector<double> above = costsAt(*solver, Side::Shortage);
        for (std::size_t s = 0; s < jumps.size(); ++s)
            jumps[s] += below[s] - above[s];
    }
    return jumps;
}

class CorrectionStage final : public SecondStage {
public:
    explicit CorrectionStage(const ProductView& product)
        : shortage_(makeSide(product, Side::Shortage)), surplus_(makeSide(product, Side::Surplus))
    {
    }

    [[nodiscard]] bool isSeparable(Side side) const override
    {
        return (side == Side::Shortage ? shortage_ : surplus_).isSeparable();
    }
    [[nodiscard]] bool jumps() const override { return shortage_.jumps || surplus_.jumps; }
    [[nodiscard]] double workPerDraw() const override
    {
        return shortage_.workPerDraw() + surplus_.workPerDraw();
    }
    [[nodiscard]] std::unique_ptr<Corrector> makeCorrector() const override
    {
        return std::make_unique<SidewiseCorrector>(shortage_, surplus_);
    }

private:
    CorrectionSide shortage_;
    CorrectionSide surplus_;
};

} // namespace

const TableField& correctionField(Side side)
{
    return side == Side::Shortage ? fields::shortageCorrection : fields::surplusCorrection;
}

std::unique_ptr<const SecondStage> makeCorrection(const ProductView& product)
{
    return std::make_unique<CorrectionStage>(product);
}

} // namespace stochtrans
