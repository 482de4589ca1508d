#include "core/io/export/result_tables.h"

#include "core/io/files.h"
#include "core/model/plan.h"
#include "core/support/text.h"

#include <array>
#include <cmath>

namespace stochtrans {
namespace {

QString proof(const Result& result, double bound)
{
    const double gap = result.expectedCost.value - bound;
    if (result.expectedCost.value == 0 && gap > 0)
        return QStringLiteral("No plan costs less than %1.").arg(bound);
    const double percent = gap > 0 ? 100 * gap / std::abs(result.expectedCost.value) : 0;
    // Rounded up to one digit, so that the claim stays true.
    const double unit = std::pow(10.0, std::floor(std::log10(std::max(percent, 1e-7))));
    const int decimals = std::max(0, -static_cast<int>(std::lround(std::log10(unit))));
    return QStringLiteral("Proven within %1% of the optimum.")
        .arg(std::max(1.0, std::ceil(percent / unit)) * unit, 0, 'f', decimals);
}

QString convergence(const Scenario& scenario, const Result& result)
{
    const QString local =
        isSeparable(scenario) ? "" : " Locally optimal: with coupled corrections a better plan may exist.";
    if (result.method == Method::FeasibleDirections)
        return "The gradient is zero within sampling error, and the interval is as narrow as asked." + local;
    return result.lowerBound ? QString() : "What could still be saved nearby is negligible." + local;
}

} // namespace

ReportTable planList(const Scenario& scenario, const Plan& plan)
{
    ReportRows rows;
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (const double cost = scenario.routes.cost(i, j); plan(i, j) > 0)
                rows.push_back({toQt(scenario.suppliers[i].name), toQt(scenario.consumers[j].name),
                                plan(i, j), cost, cost * plan(i, j)});
    return tableOfRows(
        {{"supplier", textStyle}, {"consumer", textStyle}, {"quantity"}, {"unit_cost"}, {"cost"}},
        std::move(rows));
}

ReportTable shipmentTable(const Scenario& scenario, const Plan& plan)
{
    ReportTable table = planList(scenario, plan);
    table.columns = {
        {"Supplier", textStyle}, {"Consumer", textStyle}, {"Quantity"}, {"Unit cost"}, {"Freight"}};
    return table;
}

ReportTable planMatrix(const Scenario& scenario, const Plan& plan)
{
    std::vector<ReportColumn> columns{{"supplier", textStyle}};
    for (const Consumer& consumer : scenario.consumers)
        columns.push_back({toQt(consumer.name)});
    return {std::move(columns), plan.rows(), [&](int row, int column) {
                return column == 0 ? ReportCell(toQt(scenario.suppliers[row].name))
                                   : ReportCell(plan(row, column - 1));
            }};
}

ReportTable traceTable(std::span<const Iteration> iterations)
{
    ReportRows rows;
    for (const Iteration& it : iterations)
        rows.push_back({static_cast<double>(it.number), it.cost.value, it.cost.lower, it.cost.upper,
                        static_cast<double>(it.cost.samples), it.test.statistic, it.test.threshold,
                        it.lowerBound ? ReportCell(*it.lowerBound) : ReportCell(), it.seconds});
    return tableOfRows({{"iteration"},
                        {"estimate"},
                        {"lower"},
                        {"upper"},
                        {"samples"},
                        {"statistic"},
                        {"threshold"},
                        {"lower_bound"},
                        {"seconds"}},
                       std::move(rows));
}

std::string_view keyOf(Status status)
{
    constexpr std::array<std::string_view, 5> keys{"converged", "stalled", "iteration_limit", "time_limit",
                                                   "stopped"};
    return keys.at(static_cast<std::size_t>(status));
}

QString runSummary(const Result& result)
{
    constexpr std::array words{"Converged", "Stalled", "Iteration limit", "Time limit", "Stopped"};
    const Estimate& cost = result.expectedCost;
    return QStringLiteral("%1 after %2 in %L3 s")
               .arg(words.at(static_cast<std::size_t>(result.status)),
                    toQt(counted(std::ssize(result.iterations), "iteration")))
               .arg(std::max(result.seconds, 0.001), 0, 'f', result.seconds < 0.1 ? 3 : 1) +
           (cost.isExact() ? "; the cost is exact"
                           : QStringLiteral("; %L1% interval from %L2 draws")
                                 .arg(100 * cost.confidence)
                                 .arg(cost.samples));
}

QString explain(const Scenario& scenario, const Result& result)
{
    const std::array<QString, 5> reasons{
        convergence(scenario, result),
        "The run made no more progress, or the largest sample cannot reach the tolerance. The plan is "
        "feasible and may be close to the best.",
        "The iteration limit was reached. The plan is feasible, but may not be the best.",
        "The time limit was reached. The plan is feasible, but may not be the best.",
        "The run was stopped. The plan is feasible, but may not be the best."};
    const QString& reason = reasons.at(static_cast<std::size_t>(result.status));
    return result.lowerBound ? (reason + " " + proof(result, *result.lowerBound)).trimmed() : reason;
}

} // namespace stochtrans
