// What each supplier must send, against what it has and what its routes carry.

#include "core/project/plan.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

namespace stochtrans {
namespace {

std::string packsOf(double pack)
{
    return pack == 1 ? "whole units" : "packs of " + brief(pack);
}

void checkRoute(ProductFindings& findings, int i, int j)
{
    const ProductView& product = findings.product();
    const bool hasLock = fields::locked.at(product, i, j) != unlimited;
    const Place place{Section::Routes, std::string((hasLock ? fields::locked : fields::minimum).key), i, j};
    const double least = minimumOf(product, i, j);
    const double most = capacityOf(product, i, j);
    if (!isOpen(product, i, j))
        findings.error(place, fmt::format("it must carry {}, but it is closed", brief(least)));
    else if (least > most)
        findings.error(place, fmt::format("it must carry {}, which is {} more than the {} that it may carry",
                                          brief(least), brief(least - most), brief(most)));
    else if (const auto [lowest, highest] = rangeOfRoute(product, i, j); lowest > highest)
        findings.error(place,
                       fmt::format("it must carry {}, which cannot be sent in {}. The nearest are {} and {}",
                                   brief(least), packsOf(product.pack.value_or(1)), brief(highest),
                                   brief(lowest)));
}

void checkMinimums(ProductFindings& findings, int i)
{
    const ProductView& product = findings.product();
    double needed = 0;
    for (int j = 0; j < product.consumerCount(); ++j)
        if (minimumOf(product, i, j) > 0) {
            checkRoute(findings, i, j);
            needed += rangeOfRoute(product, i, j).first;
        }
    if (const double stock = product.supplies[i].stock; needed > stock * (1 + 1e-12))
        findings.error(
            {Section::Suppliers, "stock", i},
            fmt::format("the minimums and locks of its routes need {}, which is {} more than its stock",
                        brief(needed), brief(needed - stock)));
}

void checkOutlets(ProductFindings& findings, int i)
{
    const ProductView& product = findings.product();
    const double stock = product.supplies[i].stock;
    const Place place{Section::Suppliers, "stock", i};
    if (const auto pack = product.pack; pack && packsWithin(stock, *pack) != packsFor(stock, *pack))
        findings.error(place, fmt::format("it must ship all {} in {}, which leaves {} over", stock,
                                          packsOf(*pack), brief(stock - *pack * packsWithin(stock, *pack))));
    double room = 0;
    for (int j = 0; j < product.consumerCount() && room < stock; ++j)
        room += rangeOfRoute(product, i, j).second;
    if (room < stock * (1 - 1e-12))
        findings.error(
            place,
            fmt::format("it must ship all {}, but its open routes carry at most {}, which is {} too little",
                        brief(stock), brief(room), brief(stock - room)));
}

} // namespace

std::pair<double, double> rangeOfRoute(const ProductView& product, int i, int j)
{
    const double least = minimumOf(product, i, j);
    const double most = capacityOf(product, i, j);
    const std::optional<double> pack = product.pack;
    return pack ? std::pair(*pack * packsFor(least, *pack), *pack * packsWithin(most, *pack))
                : std::pair(least, most);
}

void checkShipments(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    for (int i = 0; i < product.supplierCount(); ++i) {
        if (hasMinimums(product))
            checkMinimums(findings, i);
        if (mustShipAll(product.outline, product.supplies[i]))
            checkOutlets(findings, i);
    }
}

} // namespace stochtrans
