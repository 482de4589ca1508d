#include "core/model/instance.h"

#include "core/forecast/forecast.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/support/parallel.h"

#include <numeric>

namespace stochtrans {
namespace {

ModelPointer compiled(const Scenario& whole, int product, Scenario planned)
{
    return std::make_shared<const PlannedProduct>(
        std::move(planned), whole.products.empty() ? std::nullopt : std::optional(product));
}

} // namespace

Instance::Instance(const Scenario& whole, std::vector<Scenario> products) : whole_(whole)
{
    for (Scenario& product : products)
        products_.push_back(compiled(whole, size(), std::move(product)));
}

std::vector<int> Instance::numbers(std::optional<int> only) const
{
    std::vector<int> all(only ? 1 : size());
    std::iota(all.begin(), all.end(), only.value_or(0));
    return all;
}

ModelPointer plannedProduct(const Scenario& valid, int product, const Interrupt& interrupt,
                            UnsoldRoutes unsold)
{
    Scenario single = withDistancesPriced(productScenario(valid, product));
    if (!valid.products.empty() && unsold == UnsoldRoutes::Closed)
        closeUnsoldRoutes(single);
    if (needsForecast(single))
        single = forecastScenario(Forecaster(single, plannedDate(single).value_or(Date()), valid), interrupt);
    return compiled(valid, product, std::move(single));
}

Instance plannedAssortment(const Scenario& valid, const Interrupt& interrupt, UnsoldRoutes unsold)
{
    std::vector<ModelPointer> products(productCount(valid));
    forEachIndex(0, productCount(valid),
                 [&](int product) { products[product] = plannedProduct(valid, product, interrupt, unsold); });
    return {valid, std::move(products)};
}

} // namespace stochtrans
