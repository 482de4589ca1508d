#include "core/model/terms.h"

#include "core/project/fields.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <cmath>

namespace stochtrans {

namespace {

std::optional<Problem> checkShipment(const Terms& terms, const ProductView& product, int i, int j,
                                     double quantity)
{
    const auto problem = [&](Severity severity, const TableField& rule, std::string_view fault) {
        return Problem{severity,
                       {Section::Routes, std::string(rule.key), i, j},
                       fmt::format("The shipment from {} to {} {}.",
                                   inQuotes(product.outline.suppliers[i].name),
                                   inQuotes(product.outline.consumers[j].name), fault)};
    };
    if (const auto fault = rangeFault(quantity, Range::NotNegative))
        return problem(Severity::Error, fields::cost, *fault);
    if (!isOpen(product, i, j))
        return problem(Severity::Error, fields::cost, "uses a closed route");
    if (const double capacity = fields::capacity.at(product, i, j); quantity > capacity * (1 + planRoundOff))
        return problem(Severity::Error, fields::capacity,
                       fmt::format("is {} over the route's capacity of {}", briefAmount(quantity - capacity),
                                   brief(capacity)));
    // The rest binds the solver. Nothing keeps a lorry from doing otherwise.
    if (const double lock = fields::locked.at(product, i, j);
        lock != unlimited && std::abs(quantity - lock) > planRoundOff * lock)
        return problem(
            Severity::Warning, fields::locked,
            fmt::format("is {}, though it is locked at {}", briefAmount(quantity), briefAmount(lock)));
    if (const double least = minimumOf(product, i, j); quantity < least * (1 - planRoundOff))
        return problem(Severity::Warning, fields::minimum,
                       fmt::format("is {} below the route's minimum of {}", briefAmount(least - quantity),
                                   brief(least)));
    if (const auto pack = product.pack; pack && packsWithin(quantity, *pack) != packsFor(quantity, *pack))
        return problem(Severity::Warning, fields::cost,
                       pack == 1 ? "is not a whole number" : "is no multiple of the pack of " + brief(*pack));
    if (isUnsoldRoute(terms, i, j))
        return problem(Severity::Warning, fields::cost, "goes where the product has never sold");
    return std::nullopt;
}

} // namespace

bool isUnsoldRoute(const Terms& terms, int supplier, int consumer)
{
    return terms.unsold[consumer] && minimumOf(terms.view(), supplier, consumer) == 0;
}

std::vector<Problem> checkPlan(const Terms& terms, const Plan& plan)
{
    const ProductView product = terms.view();
    const bool mustCarry = hasMinimums(product);
    std::vector<Problem> problems;
    for (int i = 0; i < plan.rows(); ++i) {
        for (int j = 0; j < plan.columns(); ++j)
            if (plan(i, j) != 0 || (mustCarry && minimumOf(product, i, j) > 0))
                if (auto problem = checkShipment(terms, product, i, j, plan(i, j)))
                    problems.push_back(std::move(*problem));
        const double stock = terms.supplies[i].stock;
        const double kept = stock - shipped(plan, i);
        const std::string& name = product.outline.suppliers[i].name;
        const Place place{Section::Suppliers, "stock", i};
        if (kept < -planRoundOff * stock)
            problems.push_back({Severity::Error, place,
                                fmt::format("Supplier {} ships {} more than its stock of {}.", inQuotes(name),
                                            briefAmount(-kept), brief(stock))});
        else if (mustShipAll(product.outline, terms.supplies[i]) && kept > planRoundOff * stock)
            problems.push_back({Severity::Warning, place,
                                fmt::format("Supplier {} must ship all its stock, but keeps {}.",
                                            inQuotes(name), briefAmount(kept))});
    }
    return problems;
}

} // namespace stochtrans
