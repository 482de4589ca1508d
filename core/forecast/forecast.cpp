#include "core/forecast/forecast.h"

#include "core/project/history.h"
#include "core/support/parallel.h"

namespace stochtrans {

Scenario withoutHistory(Scenario scenario, Date planned)
{
    for (Consumer& consumer : scenario.consumers) {
        if (canBeForecast(consumer))
            consumer.demand = {.type = DemandType::History};
        consumer.records = std::vector<double>();
        consumer.events.clear();
    }
    scenario.historyWeights.clear();
    scenario.zerosAreClosed = false;
    scenario.calendar = {
        .period = scenario.calendar.period, .planFor = PlanFor::GivenDate, .planDate = planned};
    return scenario;
}

Scenario forecastScenario(const Forecaster& forecaster, const Interrupt& interrupt)
{
    const Timeline& timeline = forecaster.timeline();
    const int last = timeline.size() - 1;
    Scenario scenario = withoutHistory(timeline.scenario(), timeline.date(last));
    forEachIndex(0, scenario.consumerCount(), [&](int j) {
        interrupt.check();
        if (Demand& demand = scenario.consumers[j].demand; demand.type == DemandType::History) {
            const Track track = forecaster.track(j);
            demand.values = track.inJointOrder(track.outcomes(last), last, j);
        }
    });
    return scenario;
}

Scenario asPlanned(Scenario valid, const Interrupt& interrupt)
{
    if (!needsForecast(valid))
        return valid;
    return forecastScenario(Forecaster(valid, plannedDate(valid).value_or(Date())), interrupt);
}

} // namespace stochtrans
