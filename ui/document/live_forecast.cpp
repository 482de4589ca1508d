#include "ui/document/live_forecast.h"

#include "core/forecast/forecast.h"
#include "core/random/family.h"
#include "core/scenario/history.h"
#include "core/validation/validate.h"

#include <algorithm>

namespace stochtrans::ui {

Forecast::Forecast(Snapshot valid, const Interrupt& interrupt)
    : source(std::move(valid)), forecaster(*source, plannedDate(*source).value_or(Date())),
      planned(forecastScenario(forecaster, interrupt))
{
}

LiveForecast::LiveForecast(const Document& document) : document_(document)
{
    connect(&document, &Document::changed, this, &LiveForecast::follow);
    follow();
}

DistributionPointer LiveForecast::demandOf(int consumer) const
{
    return current_ && canBeForecast(current_->source->consumers[consumer])
               ? makeDistribution(current_->planned, consumer)
               : nullptr;
}

void LiveForecast::follow()
{
    const Scenario& scenario = document_.scenario();
    const bool isWanted = needsForecast(scenario) && !hasErrors(document_.problems());
    if (current_ && !(isWanted && std::ranges::equal(scenario.consumers, current_->source->consumers, {},
                                                     &Consumer::name, &Consumer::name)))
        current_.reset();
    if (!isWanted) {
        task_.cancel();
        return;
    }
    task_.start([this, snapshot = document_.snapshot()](const Progress& progress) {
        return [this, forecast = std::make_shared<const Forecast>(snapshot, progress.interrupt)] {
            current_ = forecast;
            emit changed();
        };
    });
}

} // namespace stochtrans::ui
