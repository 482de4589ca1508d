#include "core/presentation/result_tables.h"

#include "core/presentation/qt_text.h"
#include "core/presentation/run_sentences.h"

#include <utility>
#include <vector>

namespace stochtrans {

ReportTable planList(const Instance& instance, const Result& result)
{
    const Outline& outline = instance.outline();
    ReportRows rows;
    for (const int product : instance.numbers()) {
        const Plan& plan = result.products[product].plan;
        for (int i = 0; i < plan.rows(); ++i)
            for (int j = 0; j < plan.columns(); ++j)
                if (const double cost = listedCost(instance.model(product).product(), i, j); plan(i, j) > 0)
                    rows.push_back({toQt(outline.suppliers[i].name), toQt(outline.consumers[j].name),
                                    plan(i, j), cost == closedRoute ? ReportCell() : cost,
                                    cost == closedRoute ? ReportCell() : cost * plan(i, j),
                                    toQt(instance.terms(product).name)});
    }
    return tableOfRows({{"supplier", textStyle},
                        {"consumer", textStyle},
                        {"quantity"},
                        {"unit_cost"},
                        {"cost"},
                        shownIf(outline.listsProducts, {"product", textStyle})},
                       std::move(rows));
}

ReportTable planMatrix(const Instance& instance, const Result& result)
{
    const Outline& outline = instance.outline();
    std::vector<ReportColumn> columns{{"supplier", textStyle}};
    for (const Site& consumer : outline.consumers)
        columns.push_back({toQt(consumer.name)});
    if (outline.listsProducts)
        columns.push_back({"product", textStyle});
    const auto cell = [&](int row, int column) -> ReportCell {
        const int product = row / outline.supplierCount();
        const int supplier = row % outline.supplierCount();
        if (column == 0)
            return toQt(outline.suppliers[supplier].name);
        if (column > outline.consumerCount())
            return toQt(instance.terms(product).name);
        return result.products[product].plan(supplier, column - 1);
    };
    return {std::move(columns), instance.size() * outline.supplierCount(), cell};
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
