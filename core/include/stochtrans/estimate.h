#pragma once

#include <cstdint>

namespace stochtrans {

/// A figure with its confidence interval. A closed-form figure has no samples and equal limits.
struct Estimate {
    double value = 0;
    double lower = 0;
    double upper = 0;
    double confidence = 0.95;
    std::int64_t samples = 0;

    [[nodiscard]] double halfWidth() const { return (upper - lower) / 2; }
    [[nodiscard]] bool isExact() const { return samples == 0; }
};

} // namespace stochtrans
