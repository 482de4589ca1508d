#include "core/random/distribution.h"

#include "core/random/special_functions.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {

ScoreTransform Distribution::scoreTransform() const
{
    return [this](std::span<double> scores) {
        for (double& score : scores)
            score = quantile(math::normalCdf(score));
    };
}

double Distribution::surplus(double x) const
{
    return std::max(0.0, shortage(x) + (x - mean()));
}

double Distribution::scale() const
{
    const double size = std::abs(mean());
    if (sd() > 1e-9 * size)
        return sd();
    return size > 0 ? size / 10 : 1;
}

} // namespace stochtrans
