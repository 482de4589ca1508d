#pragma once

#include "core/model/model.h"

#include <memory>
#include <vector>

namespace stochtrans {

/// One product as it is solved, and its model.
struct PlannedProduct {
    /// `number` is its place among several products.
    explicit PlannedProduct(Scenario planned, std::optional<int> number = {})
        : scenario(std::move(planned)), model(scenario, number)
    {
    }

    const Scenario scenario;
    const Model model;
};

using ProductPointer = std::shared_ptr<const PlannedProduct>;

/// A scenario compiled product by product. One without products is an assortment of one. Threads can share
/// it.
class Assortment {
public:
    /// `whole` gives the names, the sizes, the limits and the options, and must outlive it.
    Assortment(const Scenario& whole, std::vector<ProductPointer> products)
        : whole_(whole), products_(std::move(products))
    {
    }
    /// From the valid scenario of each product.
    Assortment(const Scenario& whole, std::vector<Scenario> products);

    [[nodiscard]] const Scenario& whole() const { return whole_; }
    [[nodiscard]] bool hasProducts() const { return !whole_.products.empty(); }
    [[nodiscard]] int size() const { return static_cast<int>(products_.size()); }
    /// The number of that one product, or of each.
    [[nodiscard]] std::vector<int> numbers(std::optional<int> only) const;
    [[nodiscard]] const std::vector<ProductPointer>& products() const { return products_; }
    [[nodiscard]] const ProductPointer& product(int number) const { return products_[number]; }
    [[nodiscard]] const Scenario& scenario(int product) const { return products_[product]->scenario; }
    [[nodiscard]] const Model& model(int product) const { return products_[product]->model; }

private:
    const Scenario& whole_;
    std::vector<ProductPointer> products_;
};

/// A plan that is only to be priced may send a product where it has never sold.
enum class UnsoldRoutes { Closed, Open };

/// One product of a valid scenario, with its demand forecast if there is a date to plan for. Throws
/// Interrupted.
[[nodiscard]] ProductPointer plannedProduct(const Scenario& valid, int product,
                                            const Interrupt& interrupt = {},
                                            UnsoldRoutes unsold = UnsoldRoutes::Closed);
/// The same for all of them.
[[nodiscard]] Assortment plannedAssortment(const Scenario& valid, const Interrupt& interrupt = {},
                                           UnsoldRoutes unsold = UnsoldRoutes::Closed);
Assortment plannedAssortment(Scenario&&) = delete;

} // namespace stochtrans
