#pragma once

// The project's one door to Boost.Math, whose headers are slow to compile. Nothing here throws.

#include <functional>

namespace stochtrans::math {

[[nodiscard]] double normalDensity(double x);
[[nodiscard]] double normalCdf(double x);
[[nodiscard]] double normalQuantile(double p);
/// E(X - x)+ for a standard normal X.
[[nodiscard]] double normalLoss(double x);

[[nodiscard]] double logGamma(double x);
/// The regularised incomplete gamma functions P and Q = 1 - P.
[[nodiscard]] double gammaP(double shape, double x);
[[nodiscard]] double gammaQ(double shape, double x);
/// The derivative of P in x.
[[nodiscard]] double gammaDensity(double shape, double x);
[[nodiscard]] double gammaQuantile(double shape, double p);
/// The regularised incomplete beta function I_x(a, b). Giving y = 1 - x too keeps the digits of a small y.
[[nodiscard]] double betaI(double a, double b, double x, double y);
/// The derivative of I_x(a, b) in x.
[[nodiscard]] double betaDensity(double a, double b, double x, double y);

[[nodiscard]] double studentQuantile(double degrees, double p);
[[nodiscard]] double fisherQuantile(double numeratorDegrees, double denominatorDegrees, double p);

/// The least x in [low, high] at which a condition that stays true once true holds; `high` if there is none.
[[nodiscard]] double firstWhere(double low, double high, const std::function<bool(double)>& condition);
/// A local minimiser in [low, high] by Brent's method, to about five digits.
[[nodiscard]] double minimiser(double low, double high, const std::function<double(double)>& function);

} // namespace stochtrans::math
