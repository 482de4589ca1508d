#include "core/project/plan.h"

#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/links.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

/// What sums and quotients of decimal fractions can be off by. It never amounts to a pack.
double slackInPacks(double packs)
{
    return std::min(1e-12 * (1 + std::abs(packs)), 0.1);
}

} // namespace

double yieldOf(const ProductView& product, int supplier, int consumer)
{
    return fields::yield.at(product, supplier, consumer);
}

double capacityOf(const ProductView& product, int supplier, int consumer)
{
    return isOpen(product, supplier, consumer) ? std::min(fields::capacity.at(product, supplier, consumer),
                                                          fields::locked.at(product, supplier, consumer))
                                               : 0;
}

double minimumOf(const ProductView& product, int supplier, int consumer)
{
    const double lock = fields::locked.at(product, supplier, consumer);
    return lock != unlimited ? lock : fields::minimum.at(product, supplier, consumer);
}

bool hasMinimums(const ProductView& product)
{
    return !fields::minimum.of(product).empty() || !fields::locked.of(product).empty();
}

bool isLocked(const ProductView& product, int supplier, int consumer)
{
    const double least = minimumOf(product, supplier, consumer);
    return fields::locked.at(product, supplier, consumer) != unlimited ||
           (least > 0 && least == capacityOf(product, supplier, consumer));
}

bool keepsLock(const ProductView& product, int supplier, int consumer, double quantity)
{
    return isLocked(product, supplier, consumer) &&
           std::abs(quantity - minimumOf(product, supplier, consumer)) <= planRoundOff * quantity;
}

void setLock(Tables& tables, const Outline& outline, const Lock& lock)
{
    const auto& [supplier, consumer, quantity] = lock;
    fields::locked.filled(tables.locked, outline)(supplier, consumer) = quantity.value_or(unlimited);
    if (!quantity && isLocked({outline, tables, tables}, supplier, consumer))
        tables.minimum.table(supplier, consumer) = 0;
    if (!quantity && fields::locked.isDefault(tables.locked))
        tables.locked = {};
}

double packsWithin(double quantity, double pack)
{
    return std::floor(quantity / pack + slackInPacks(quantity / pack));
}

double packsFor(double quantity, double pack)
{
    return std::ceil(quantity / pack - slackInPacks(quantity / pack));
}

double withoutRoundOff(double quantity)
{
    const double rounded = std::round(quantity * 1e4) / 1e4;
    return std::abs(rounded - quantity) < 1e-13 * quantity ? rounded : quantity;
}

bool isSeparable(const ProductView& product)
{
    return product.outline.meetDemand ||
           (!isCoupled(product.matrix(&Tables::shortage)) && !isCoupled(product.matrix(&Tables::surplus)));
}

bool hasStockOnHand(const ProductView& product)
{
    return std::ranges::any_of(product.needs, [](const Need& own) { return own.onHand != 0; });
}

double totalStock(const ProductView& product)
{
    double total = 0;
    for (const Supply& supply : product.supplies)
        total += supply.stock;
    return total;
}

std::vector<Penalties> ownPenalties(const ProductView& product)
{
    const std::vector<double> shortage =
        diagonalOf(product.matrix(&Tables::shortage), product.consumerCount());
    const std::vector<double> surplus = diagonalOf(product.matrix(&Tables::surplus), product.consumerCount());
    std::vector<Penalties> penalties(product.needs.size());
    for (std::size_t j = 0; j < penalties.size() && !product.outline.meetDemand; ++j)
        penalties[j] = {product.needs[j].shortagePenalty / shortage[j],
                        product.needs[j].surplusPenalty / surplus[j]};
    return penalties;
}

std::vector<double> deliveries(const ProductView& product, const Plan& plan)
{
    return deliveriesWith(plan, [&](int i, int j) { return yieldOf(product, i, j); });
}

double shipped(const Plan& plan, int supplier)
{
    const auto row = plan.row(supplier);
    return std::accumulate(row.begin(), row.end(), 0.0);
}

Plan carryOver(const Outline& from, const Plan& plan, const Outline& to)
{
    return rearranged(plan, matchByName(from.suppliers, to.suppliers),
                      matchByName(from.consumers, to.consumers), [](int, int) { return 0.0; });
}

} // namespace stochtrans
