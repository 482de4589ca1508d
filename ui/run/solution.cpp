#include "ui/run/solution.h"

#include "core/analysis/analysis.h"

namespace stochtrans::ui {

const Risk& Solution::risk(const Progress& progress) const
{
    return risk_.get(progress.interrupt,
                     [&] { return assessRisk(model_, plan(), affordableSamples(model_), progress); });
}

const InformationValue& Solution::informationValue(const Progress& progress) const
{
    return informationValue_.get(progress.interrupt,
                                 [&] { return valueOfInformation(model_, plan(), progress); });
}

const MarginalValues& Solution::marginals(const Progress& progress) const
{
    return marginals_.get(progress.interrupt, [&] { return marginalValues(model_, plan(), progress); });
}

const std::optional<LinkValue>& Solution::linkValue(const Progress& progress) const
{
    return linkValue_.get(progress.interrupt, [&] { return valueOfLinks(model_, plan(), progress); });
}

} // namespace stochtrans::ui
