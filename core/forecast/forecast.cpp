#include "core/forecast/forecast.h"

#include "core/project/history.h"
#include "core/support/parallel.h"

namespace stochtrans {

std::vector<Need> withoutHistory(std::span<const Need> needs)
{
    std::vector<Need> bare;
    bare.reserve(needs.size());
    for (const Need& need : needs)
        bare.push_back({.demand = canBeForecast(need) ? Demand{.type = DemandType::History} : need.demand,
                        .shortagePenalty = need.shortagePenalty,
                        .surplusPenalty = need.surplusPenalty,
                        .serviceLevel = need.serviceLevel,
                        .onHand = need.onHand});
    return bare;
}

std::vector<Need> forecastNeeds(const Forecaster& forecaster, const Interrupt& interrupt)
{
    const int last = forecaster.timeline().size() - 1;
    std::vector<Need> needs = withoutHistory(forecaster.timeline().needs());
    forEachIndex(0, static_cast<int>(needs.size()), [&](int j) {
        interrupt.check();
        if (Demand& demand = needs[j].demand; demand.type == DemandType::History) {
            const Track track = forecaster.track(j);
            demand.values = track.inJointOrder(track.outcomes(last), last, j);
        }
    });
    return needs;
}

} // namespace stochtrans
