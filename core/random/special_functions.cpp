#include "core/random/special_functions.h"

#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace stochtrans::math {
namespace {

namespace policies = boost::math::policies;
using Policy =
    policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>,
                     policies::pole_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>>;

/// Above this shape Boost's series need thousands of terms, while the cube root of a gamma variable is normal
/// to within 1e-9 in probability (Wilson and Hilferty).
constexpr double hugeShape = 1e7;

double cubeRootScore(double shape, double x)
{
    return 3 * std::sqrt(shape) * (std::expm1(std::log1p((x - shape) / shape) / 3) + 1 / (9 * shape));
}

/// Boost overflows on its way to a result that underflows.
bool isFarBelow(double shape, double x)
{
    return x <= 0 || (shape > 100 && x < 1e-5 * shape);
}

} // namespace

double normalDensity(double x)
{
    return std::exp(-x * x / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

double normalCdf(double x)
{
    return std::erfc(-x / std::numbers::sqrt2) / 2;
}

double normalQuantile(double p)
{
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * std::clamp(p, 1e-300, 1 - 1e-16), Policy());
}

double normalLoss(double x)
{
    return x > 38 ? 0 : normalDensity(x) - x * normalCdf(-x);
}

double logGamma(double x)
{
    return boost::math::lgamma(x, Policy());
}

double gammaP(double shape, double x)
{
    if (isFarBelow(shape, x))
        return 0;
    return shape > hugeShape ? normalCdf(cubeRootScore(shape, x)) : boost::math::gamma_p(shape, x, Policy());
}

double gammaQ(double shape, double x)
{
    if (isFarBelow(shape, x))
        return 1;
    return shape > hugeShape ? normalCdf(-cubeRootScore(shape, x)) : boost::math::gamma_q(shape, x, Policy());
}

double gammaDensity(double shape, double x)
{
    if (isFarBelow(shape, x))
        return 0;
    if (shape > hugeShape)
        return normalDensity(cubeRootScore(shape, x)) / std::sqrt(shape) * std::pow(x / shape, -2.0 / 3);
    return boost::math::gamma_p_derivative(shape, x, Policy());
}

double gammaQuantile(double shape, double p)
{
    if (shape > hugeShape)
        return shape * std::pow(1 - 1 / (9 * shape) + normalQuantile(p) / (3 * std::sqrt(shape)), 3);
    return p <= 0 ? 0 : boost::math::gamma_p_inv(shape, std::min(p, 1 - 1e-16), Policy());
}

double betaI(double a, double b, double x, double y)
{
    return x < y ? boost::math::ibeta(a, b, x, Policy()) : boost::math::ibetac(b, a, y, Policy());
}

double betaDensity(double a, double b, double x, double y)
{
    return x < y ? boost::math::ibeta_derivative(a, b, x, Policy())
                 : boost::math::ibeta_derivative(b, a, y, Policy());
}

double studentQuantile(double degrees, double p)
{
    return quantile(boost::math::students_t_distribution<double, Policy>(degrees), p);
}

double fisherQuantile(double numeratorDegrees, double denominatorDegrees, double p)
{
    return quantile(boost::math::fisher_f_distribution<double, Policy>(numeratorDegrees, denominatorDegrees),
                    p);
}

double firstWhere(double low, double high, const std::function<bool(double)>& condition)
{
    if (condition(low))
        return low;
    for (int halving = 0; halving < 100; ++halving) {
        const double middle = low + (high - low) / 2;
        if (middle <= low || middle >= high)
            break;
        (condition(middle) ? high : low) = middle;
    }
    return high;
}

double minimiser(double low, double high, const std::function<double(double)>& function)
{
    constexpr int bits = 16;
    std::uintmax_t evaluations = 60;
    return boost::math::tools::brent_find_minima(function, low, high, bits, evaluations).first;
}

} // namespace stochtrans::math
