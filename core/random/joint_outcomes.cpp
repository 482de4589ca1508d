#include "core/random/joint_outcomes.h"

#include "core/project/fields.h"
#include "core/project/history.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// Each outcome so far, combined with each of `count` choices.
template <typename Choose>
void branch(std::vector<JointOutcome>& outcomes, std::size_t count, Choose choose)
{
    std::vector<JointOutcome> combined;
    for (const JointOutcome& outcome : outcomes)
        for (std::size_t k = 0; k < count; ++k)
            choose(combined.emplace_back(outcome), k);
    outcomes = std::move(combined);
}

} // namespace

std::vector<JointOutcome> allOutcomes(const ProductView& product, std::span<const DistributionPointer> own,
                                      std::size_t most)
{
    const std::size_t periods =
        std::ranges::count(drawsPeriods(product), true) > 0 ? periodCount(product.needs) : 0;
    if (fields::correlation.of(product).common != 0 || !fields::correlation.isDefault(product) ||
        periods > most)
        return {};
    std::vector<JointOutcome> outcomes{{std::vector<double>(own.size())}};
    if (periods > 0)
        branch(outcomes, periods, [&](JointOutcome& outcome, std::size_t period) {
            outcome.probability = periodWeight(product.historyWeights, period);
            for (std::size_t j = 0; j < own.size(); ++j)
                if (const Demand& demand = product.needs[j].demand; demand.type == DemandType::History)
                    outcome.demands[j] = demand.values[period];
        });
    for (std::size_t j = 0; j < own.size(); ++j) {
        if (const Demand& demand = product.needs[j].demand; demand.type == DemandType::History) {
            if (std::ranges::any_of(demand.values, [&](double value) { return isLeftOut(product, value); }))
                return {};
            continue;
        }
        if (own[j]->support() != Support::Finite)
            return {};
        const std::vector<Atom> atoms = own[j]->atoms(-unlimited, unlimited);
        if (outcomes.size() * atoms.size() > most)
            return {};
        branch(outcomes, atoms.size(), [&](JointOutcome& outcome, std::size_t k) {
            outcome.demands[j] = atoms[k].value;
            outcome.probability *= atoms[k].probability;
        });
    }
    return outcomes;
}

} // namespace stochtrans
