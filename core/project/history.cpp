#include "core/project/history.h"

#include "core/project/calendar.h"

#include <algorithm>
#include <utility>

namespace stochtrans {

void setDemand(Need& need, Demand demand)
{
    std::vector<double> records = std::exchange(recordsOf(need), {});
    need.demand = std::move(demand);
    if (!records.empty())
        recordsOf(need) = std::move(records);
}

int periodCount(std::span<const Need> needs)
{
    std::size_t longest = 0;
    for (const Need& need : needs)
        longest = std::max(longest, recordsOf(need).size());
    return static_cast<int>(longest);
}

int periodCount(const Project& project)
{
    int longest = 0;
    for (const ProductInput& product : project.products)
        longest = std::max(longest, periodCount(product.needs));
    return longest;
}

std::vector<bool> drawsPeriods(const ProductView& product)
{
    std::vector<bool> isHistory;
    for (const Need& need : product.needs)
        isHistory.push_back(need.demand.type == DemandType::History);
    const Table& matrix = product.matrix(&Tables::correlation).table;
    std::vector<bool> isUntied = isHistory;
    bool isTiedToFit = false;
    for (int j = 0; j < matrix.rows(); ++j)
        for (int other = 0; isHistory[j] && other < matrix.columns(); ++other)
            if (other != j && matrix(j, other) != 0) {
                isUntied[j] = false;
                isTiedToFit = isTiedToFit || !product.needs[other].records.empty();
            }
    return isTiedToFit ? isUntied : isHistory;
}

std::vector<int> recordedPeriods(const Project& project, std::optional<int> product)
{
    const std::vector<Date>& dates = project.calendar.dates;
    std::vector<int> periods;
    for (int period = 0; period < std::ssize(dates); ++period) {
        const auto hasRecord = [period](const Need& need) {
            return period < std::ssize(recordsOf(need)) && !std::isnan(recordsOf(need)[period]);
        };
        if ((period >= std::ssize(project.historyWeights) || project.historyWeights[period] != 0) &&
            (product ? std::ranges::any_of(project.products[*product].needs, hasRecord)
                     : anyNeed(project, hasRecord)))
            periods.push_back(period);
    }
    std::ranges::sort(periods, {}, [&](int period) { return dates[period]; });
    return periods;
}

Date nextDate(const Project& project)
{
    std::vector<Date> dates;
    for (const int period : recordedPeriods(project))
        dates.push_back(project.calendar.dates[period]);
    return dateAfter(dates.empty() ? project.calendar.dates : dates, project.calendar.period);
}

bool hasWholeHistory(const Project& project)
{
    constexpr double mostFractions = 0.01; // A till has the odd half loaf.
    double sales = 0;
    double fractions = 0;
    forAllNeeds(project, [&](const Need& need) {
        for (const double record : recordsOf(need)) {
            sales += record > 0 ? 1 : 0;
            fractions += record > std::floor(record) ? 1 : 0;
        }
    });
    return fractions < mostFractions * sales;
}

bool needsForecast(const Project& project)
{
    const PlanFor planFor = project.calendar.planFor;
    return isDated(project) && (planFor == PlanFor::NextPeriod || planFor == PlanFor::GivenDate);
}

bool offersForecast(const Project& project)
{
    return isDated(project) && (!project.meetDemand || anyNeed(project, canBeForecast));
}

std::optional<Date> plannedDate(const Project& project)
{
    if (project.calendar.planFor == PlanFor::GivenDate)
        return project.calendar.planDate;
    return project.calendar.planFor == PlanFor::NextPeriod && isDated(project)
               ? std::optional(nextDate(project))
               : std::nullopt;
}

} // namespace stochtrans
