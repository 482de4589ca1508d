#pragma once

#include "core/project/product_view.h"

#include <stochtrans/validation.h>

namespace stochtrans {

struct ForecastPeriod {
    Date date;
    PeriodLength length = PeriodLength::Day;
};

/// One product as prepare() leaves it: valid, with all of its tables its own, a number for each cost, and any
/// forecast as its demand. A Model is compiled from it. An analysis that asks "what if" changes a copy.
struct Terms {
    std::shared_ptr<const Outline> outline;
    std::string name = {};
    double size = 1;
    std::optional<double> pack = {}; ///< It is 1 in whole units.
    std::vector<Supply> supplies = {};
    std::vector<Need> needs = {};
    Tables tables = {};
    std::vector<bool> unsold = {}; ///< See unsoldConsumers().
    std::vector<double> historyWeights = {};
    bool zerosAreClosed = false;
    std::optional<ForecastPeriod> forecast = {}; ///< Only to say what its demand stands for.
    /// Its place among several products. They draw the same periods of history, and all else independently.
    std::optional<int> number = {};

    [[nodiscard]] ProductView view() const
    {
        return {*outline, tables, tables, supplies, needs, pack, historyWeights, zerosAreClosed};
    }
};

/// Whether the solver keeps off an open route because the product has never sold at its end.
[[nodiscard]] bool isUnsoldRoute(const Terms& terms, int supplier, int consumer);

/// What keeps a plan from being priced (errors), and the rules that it breaks though it can be (warnings).
[[nodiscard]] std::vector<Problem> checkPlan(const Terms& terms, const Plan& plan);

} // namespace stochtrans
