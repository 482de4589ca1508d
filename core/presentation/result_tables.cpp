#include "core/presentation/result_tables.h"

#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"

#include <utility>
#include <vector>

namespace stochtrans {

ReportTable planList(const Model& model, const Plan& plan)
{
    const Outline& outline = model.outline();
    ReportRows rows;
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (const double cost = listedCost(model.product(), i, j); plan(i, j) > 0)
                rows.push_back({toQt(outline.suppliers[i].name), toQt(outline.consumers[j].name), plan(i, j),
                                cost == closedRoute ? ReportCell() : cost,
                                cost == closedRoute ? ReportCell() : cost * plan(i, j)});
    return tableOfRows(
        {{"supplier", textStyle}, {"consumer", textStyle}, {"quantity"}, {"unit_cost"}, {"cost"}},
        std::move(rows));
}

ReportTable planMatrix(const Outline& outline, const Plan& plan)
{
    std::vector<ReportColumn> columns{{"supplier", textStyle}};
    for (const Site& consumer : outline.consumers)
        columns.push_back({toQt(consumer.name)});
    return {std::move(columns), plan.rows(), [&](int row, int column) {
                return column == 0 ? ReportCell(toQt(outline.suppliers[row].name))
                                   : ReportCell(plan(row, column - 1));
            }};
}

ReportTable traceTable(std::span<const Iteration> iterations)
{
    ReportRows rows;
    for (const Iteration& it : iterations)
        rows.push_back({static_cast<double>(it.number), it.cost.value, it.cost.lower, it.cost.upper,
                        static_cast<double>(it.cost.samples), it.test.statistic, it.test.threshold,
                        it.lowerBound ? ReportCell(*it.lowerBound) : ReportCell(), it.seconds,
                        it.step ? ReportCell(toQt(keyOf(*it.step))) : ReportCell(),
                        it.stepLength ? ReportCell(it.stepLength->taken) : ReportCell(),
                        it.test.rank ? ReportCell(static_cast<double>(*it.test.rank)) : ReportCell()});
    return tableOfRows({{"iteration"},
                        {"estimate"},
                        {"lower"},
                        {"upper"},
                        {"samples"},
                        {"statistic"},
                        {"threshold"},
                        {"lower_bound"},
                        {"seconds"},
                        {"step", textStyle},
                        {"step_length"},
                        {"rank"}},
                       std::move(rows));
}

} // namespace stochtrans
