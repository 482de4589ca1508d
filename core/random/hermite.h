#pragma once

namespace stochtrans {

/// The cubic on [0, 1] with given values and slopes at both ends.
struct HermiteCubic {
    HermiteCubic() = default;
    HermiteCubic(double start, double startSlope, double end, double endSlope)
        : constant(start), linear(startSlope), quadratic(3 * (end - start) - 2 * startSlope - endSlope),
          cubic(2 * (start - end) + startSlope + endSlope)
    {
    }

    double operator()(double t) const { return constant + t * (linear + t * (quadratic + t * cubic)); }

    double constant = 0;
    double linear = 0;
    double quadratic = 0;
    double cubic = 0;
};

} // namespace stochtrans
