#pragma once

#include "core/model/model.h"

namespace stochtrans {

/// A project that has been prepared: a model for each of its products, and the limits that they share. It is
/// all that the solvers and the analyses see. It cannot be changed, and threads can share it.
class Instance {
public:
    Instance(std::vector<ModelPointer> models, std::vector<Limit> limits)
        : models_(std::move(models)), limits_(std::move(limits))
    {
    }
    /// Compiles each.
    Instance(std::vector<Terms> products, std::vector<Limit> limits);

    [[nodiscard]] const Outline& outline() const { return model(0).outline(); }
    [[nodiscard]] const std::vector<Limit>& limits() const { return limits_; }
    [[nodiscard]] int size() const { return static_cast<int>(models_.size()); }
    /// The number of that one product, or of each.
    [[nodiscard]] std::vector<int> numbers(std::optional<int> only = {}) const;
    [[nodiscard]] const std::vector<ModelPointer>& models() const { return models_; }
    [[nodiscard]] const Model& model(int product) const { return *models_[product]; }
    [[nodiscard]] const Terms& terms(int product) const { return model(product).terms(); }
    [[nodiscard]] bool hasClosedForm() const;

    /// For each limit, with a plan for each product.
    [[nodiscard]] std::vector<double> loads(std::span<const Plan> plans) const;
    /// One product by itself, in the room that the plans of the others leave it on the limits.
    [[nodiscard]] Instance part(int product, std::span<const Plan> plans) const;

private:
    std::vector<ModelPointer> models_;
    std::vector<Limit> limits_;
};

} // namespace stochtrans
