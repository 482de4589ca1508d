#include "ui/document/live_forecast.h"

#include "core/forecast/forecaster.h"
#include "core/project/equality.h"
#include "core/project/history.h"
#include "core/random/family.h"
#include "core/validation/validate.h"

#include <algorithm>
#include <utility>

namespace stochtrans::ui {

namespace {

/// Of two projects with the same consumers.
bool forecastsAlike(const Project& a, const Project& b, int product)
{
    const auto sellAlike = [](const Need& first, const Need& second) {
        return canBeForecast(first) == canBeForecast(second) && first.events == second.events &&
               sameNumbers(recordsOf(first), recordsOf(second));
    };
    return a.calendar == b.calendar && plannedDate(a) == plannedDate(b) &&
           sameNumbers(a.historyWeights, b.historyWeights) &&
           a.products[product].events == b.products[product].events &&
           std::ranges::equal(a.products[product].needs, b.products[product].needs, sellAlike);
}

} // namespace

Forecast::Forecast(Snapshot valid, int number, const Interrupt& interrupt)
    : source(std::move(valid)), product(number),
      forecaster(*source, product, plannedDate(*source).value_or(Date()))
{
    const std::vector<Need> needs = forecastNeeds(forecaster, interrupt);
    for (std::size_t j = 0; j < needs.size(); ++j)
        demands.push_back(
            canBeForecast(source->products[product].needs[j]) ? makeDistribution(needs[j].demand) : nullptr);
}

LiveForecast::LiveForecast(const Document& document) : document_(document)
{
    connect(&document, &Document::shownChanged, this, &LiveForecast::follow);
    follow();
}

DistributionPointer LiveForecast::demandOf(int consumer) const
{
    return current_ ? current_->demands[consumer] : nullptr;
}

void LiveForecast::follow()
{
    const Project& project = document_.project();
    const int product = document_.product().value_or(0);
    const bool isWanted = needsForecast(project) && periodCount(document_.shown().needs) > 0 &&
                          !hasErrors(document_.problems());
    if (current_ &&
        !(isWanted && current_->product == product &&
          std::ranges::equal(project.consumers, current_->source->consumers, {}, &Site::name, &Site::name)))
        current_.reset();
    if (!isWanted || (current_ && forecastsAlike(*current_->source, project, product))) {
        task_.cancel();
        return;
    }
    task_.start([this, snapshot = document_.snapshot(), product](const Progress& progress) {
        return [this, forecast = std::make_shared<const Forecast>(snapshot, product, progress.interrupt)] {
            current_ = forecast;
            emit changed();
        };
    });
}

} // namespace stochtrans::ui
