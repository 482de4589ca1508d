#include "ui/document/live_forecast.h"

#include "core/forecast/forecast.h"
#include "core/project/equality.h"
#include "core/project/history.h"
#include "core/random/family.h"
#include "core/validation/validate.h"

#include <algorithm>

namespace stochtrans::ui {
namespace {

/// Of two scenarios with the same consumers.
bool forecastsAlike(const Project& a, const Project& b)
{
    return a.calendar == b.calendar && sameNumbers(a.historyWeights, b.historyWeights) &&
           std::ranges::equal(a.consumers, b.consumers, [](const Consumer& first, const Consumer& second) {
               return canBeForecast(first) == canBeForecast(second) && first.events == second.events &&
                      sameNumbers(recordsOf(first), recordsOf(second));
           });
}

} // namespace

Forecast::Forecast(Snapshot valid, const Project& whole, const Interrupt& interrupt)
    : source(std::move(valid)), forecaster(*source, plannedDate(*source).value_or(Date()), whole),
      demands(makeDistributions(forecastScenario(forecaster, interrupt)))
{
}

LiveForecast::LiveForecast(const Document& document) : document_(document)
{
    connect(&document, &Document::shownChanged, this, &LiveForecast::follow);
    follow();
}

DistributionPointer LiveForecast::demandOf(int consumer) const
{
    return current_ && canBeForecast(current_->source->consumers[consumer]) ? current_->demands[consumer]
                                                                            : nullptr;
}

void LiveForecast::follow()
{
    const Project& project = *document_.shown();
    const bool isWanted =
        needsForecast(project) && project.products.empty() && !hasErrors(document_.problems());
    if (std::exchange(product_, document_.product()) != document_.product())
        current_.reset();
    if (current_ && !(isWanted && std::ranges::equal(project.consumers, current_->source->consumers, {},
                                                     &Consumer::name, &Consumer::name)))
        current_.reset();
    if (!isWanted || (current_ && forecastsAlike(*current_->source, project))) {
        task_.cancel();
        return;
    }
    task_.start([this, snapshot = document_.shown(), whole = document_.snapshot()](const Progress& progress) {
        return [this, forecast = std::make_shared<const Forecast>(snapshot, *whole, progress.interrupt)] {
            current_ = forecast;
            emit changed();
        };
    });
}

} // namespace stochtrans::ui
