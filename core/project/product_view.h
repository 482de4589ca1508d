#pragma once

#include "core/project/project.h"

namespace stochtrans {

/// Reads one product, whether it is part of a Project or has been prepared. It owns nothing.
struct ProductView {
    const Outline& outline;
    const Tables& own;
    const Tables& shared;
    std::span<const Supply> supplies = {};
    std::span<const Need> needs = {};
    /// What every shipment is a multiple of: the pack, or 1 in whole units. None where any quantity will do.
    std::optional<double> pack = {};
    std::span<const double> historyWeights = {};
    bool zerosAreClosed = false;
    /// These two are left unset once it has been prepared.
    std::optional<Tariff> tariff = {};
    bool awaitsForecast = false;

    [[nodiscard]] int supplierCount() const { return outline.supplierCount(); }
    [[nodiscard]] int consumerCount() const { return outline.consumerCount(); }
    [[nodiscard]] const Matrix& matrix(Matrix Tables::*member) const
    {
        return (own.*member).empty() ? shared.*member : own.*member;
    }
};

/// Without a product, it has the shared tables, and neither supplies nor needs.
[[nodiscard]] ProductView viewOf(const Project& project, std::optional<int> product);
ProductView viewOf(Project&&, std::optional<int>) = delete;

/// Whether it holds for the view of any product.
template <typename Predicate>
[[nodiscard]] bool anyProduct(const Project& project, Predicate holds)
{
    for (int product = 0; product < project.productCount(); ++product)
        if (holds(viewOf(project, product)))
            return true;
    return false;
}

} // namespace stochtrans
