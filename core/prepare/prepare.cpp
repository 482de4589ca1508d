#include "core/prepare/prepare.h"

#include "core/forecast/forecaster.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/support/parallel.h"
#include "core/validation/validate.h"

namespace stochtrans {

namespace {

/// All but its needs.
Terms termsOf(const Project& valid, int product, std::shared_ptr<const Outline> outline)
{
    const ProductInput& own = valid.products[product];
    const ProductView view = viewOf(valid, product);
    Terms terms{.outline = std::move(outline),
                .name = own.name,
                .size = own.size,
                .pack = view.pack,
                .supplies = own.supplies,
                .unsold = unsoldConsumers(valid, product),
                .number = valid.productCount() > 1 ? std::optional(product) : std::nullopt};
    for (const TableField& field : fields::tables)
        field.of(terms.tables) = &field == &fields::cost ? Matrix{pricedCosts(view)} : field.of(view);
    return terms;
}

ModelPointer compile(const Project& valid, int product, Terms terms, std::optional<Date> date,
                     const Interrupt& interrupt)
{
    const std::vector<Need>& needs = valid.products[product].needs;
    if (date && periodCount(needs) > 0) {
        terms.needs = forecastNeeds(Forecaster(valid, product, *date), interrupt);
        terms.forecast = {*date, valid.calendar.period};
    } else {
        terms.needs = needs;
        terms.historyWeights = valid.historyWeights;
        terms.zerosAreClosed = valid.zerosAreClosed;
    }
    return std::make_shared<const Model>(std::move(terms));
}

} // namespace

Instance prepare(const Project& project, const Preparation& preparation)
{
    throwErrors(preparation.problems != nullptr ? *preparation.problems : validate(project));
    const auto outline = std::make_shared<const Outline>(project);
    const std::optional<Date> date = needsForecast(project) ? plannedDate(project) : std::nullopt;
    std::vector<ModelPointer> models = preparation.kept;
    models.resize(project.products.size());
    forEachIndex(0, project.productCount(), [&](int product) {
        // Only a forecast is worth leaving. Without one, a run that is stopped still gets its first plan,
        // priced.
        if (date)
            preparation.interrupt.check();
        if (!models[product])
            models[product] =
                compile(project, product, termsOf(project, product, outline), date, preparation.interrupt);
    });
    return {std::move(models), project.limits};
}

std::vector<Terms> termsBeforeForecast(const Project& valid)
{
    const auto outline = std::make_shared<const Outline>(valid);
    std::vector<Terms> products;
    products.reserve(valid.products.size());
    for (int product = 0; product < valid.productCount(); ++product)
        products.emplace_back(termsOf(valid, product, outline)).needs =
            withoutHistory(valid.products[product].needs);
    return products;
}

} // namespace stochtrans
