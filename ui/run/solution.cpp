#include "ui/run/solution.h"

#include "core/analysis/analysis.h"

namespace stochtrans::ui {

const Risk& Solution::risk(const Progress& progress) const
{
    return risk_.get(progress.interrupt,
                     [&] { return assessRisk(scenario(), plan(), affordableSamples(scenario()), progress); });
}

const InformationValue& Solution::informationValue(const Progress& progress) const
{
    return informationValue_.get(progress.interrupt,
                                 [&] { return valueOfInformation(scenario(), plan(), progress); });
}

const MarginalValues& Solution::marginals(const Progress& progress) const
{
    return marginals_.get(progress.interrupt, [&] { return marginalValues(scenario(), plan(), progress); });
}

} // namespace stochtrans::ui
