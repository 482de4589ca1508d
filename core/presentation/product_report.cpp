#include "core/presentation/product_report.h"

#include "core/analysis/service.h"
#include "core/presentation/qt_text.h"
#include "core/project/plan.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

namespace stochtrans {

ReportTable productTable(const Study& study)
{
    const Instance& instance = study.instance();
    ReportRows rows;
    for (int product = 0; const Result& own : study.total().products) {
        const Model& model = instance.model(product++);
        const Service service = serviceOf(model, own.plan);
        const std::vector<Need>& needs = model.terms().needs;
        const double onHand =
            std::transform_reduce(needs.begin(), needs.end(), 0.0, std::plus(), std::mem_fn(&Need::onHand));
        const double sent = std::reduce(own.plan.values().begin(), own.plan.values().end());
        const double stock = totalStock(model.product());
        rows.push_back({toQt(model.terms().name), service.fillRate, service.demand, onHand, sent,
                        stock - sent > planRoundOff * stock ? stock - sent : 0,
                        std::isnan(own.expectedCost.value) ? ReportCell() : own.expectedCost});
    }
    std::ranges::stable_sort(rows, {},
                             [](const std::vector<ReportCell>& row) { return std::get<double>(row[1]); });
    return tableOfRows(
        {{"Product", textStyle},
         {"Fill rate", percentStyle, "The share of its expected demand that is met."},
         {"Mean demand"},
         shownIf(std::ranges::any_of(instance.models(), hasStockOnHand, &Model::product), {"On hand"}),
         {"Shipped"},
         {"Kept", numberStyle, "What stays with the suppliers."},
         {"Expected cost"}},
        std::move(rows));
}

ReportTable productRiskTable(const Instance& instance, const TotalRisk& risk)
{
    ReportRows rows;
    for (int product = 0; const Risk& own : risk.products)
        rows.push_back({toQt(instance.terms(product++).name), own.cost, own.valueAtRisk,
                        own.conditionalValueAtRisk, own.split.shortage, own.split.surplus});
    std::ranges::stable_sort(rows, std::greater(), [](const std::vector<ReportCell>& row) {
        return std::get<Estimate>(row[3]).value;
    });
    return tableOfRows({{"Product", textStyle},
                        {"Expected cost"},
                        {"VaR", numberStyle, "The cost that 95% of its outcomes stay below."},
                        {"CVaR", numberStyle, "The mean cost of its worst 5% of outcomes."},
                        {"Shortage cost"},
                        {"Surplus cost"}},
                       std::move(rows));
}

bool shipsPacks(const Instance& instance)
{
    return std::ranges::any_of(instance.models(), &Model::wholeUnits);
}

bool binds(const Limit& limit, const LimitUse& use)
{
    // In packs, a limit can hold the plan back and still have a little room.
    return use.value > 0 || use.load >= limit.load * (1 - planRoundOff);
}

TitledTable limitTable(const Study& study)
{
    const Outline& whole = study.outline();
    const Instance& instance = study.instance();
    const Result& result = study.total();

    std::vector<int> order(result.limits.size());
    std::iota(order.begin(), order.end(), 0);
    const auto used = [&](int k) {
        return instance.limits()[k].load > 0 ? result.limits[k].load / instance.limits()[k].load : 1;
    };
    std::ranges::stable_sort(order, std::greater(), [&](int k) {
        return std::pair(result.limits[k].value.value_or(unlimited), used(k));
    });
    ReportRows rows;
    for (const int k : order) {
        const Limit& limit = instance.limits()[k];
        const LimitUse& use = result.limits[k];
        const bool meetsMore = !use.value && whole.meetDemand && result.status == Status::Converged;
        rows.push_back({limit.supplier ? toQt(whole.suppliers[*limit.supplier].name) : "(all)",
                        limit.consumer ? toQt(whole.consumers[*limit.consumer].name) : "(all)", limit.load,
                        use.load, QString(binds(limit, use) || meetsMore ? "yes" : "no"),
                        use.value   ? ReportCell(*use.value)
                        : meetsMore ? ReportCell(QString("meets more demand"))
                                    : ReportCell()});
    }
    return {"Limits",
            QStringLiteral("Which shared limits bind, that is, hold the plan back, and what one more unit of "
                           "load on each would save%1.")
                .arg(shipsPacks(instance)
                         ? ", if packs could be split. In whole packs the saving comes in steps"
                         : ""),
            tableOfRows({{"From", textStyle},
                         {"To", textStyle},
                         {"Limit"},
                         {"Load"},
                         {"Binds", textStyle},
                         {"Saving from one more unit"}},
                        std::move(rows))};
}

ReportTable stacked(const std::vector<ReportTable>& tables, const QStringList& products,
                    const QString& heading)
{
    std::vector<ReportColumn> columns;
    std::map<std::pair<QString, int>, int> places; // By the title, and how often it has come before.
    std::vector<int> ends;
    std::vector<std::map<int, int>> ownColumns;
    for (const ReportTable& table : tables) {
        ends.push_back((ends.empty() ? 0 : ends.back()) + table.rowCount);
        std::map<int, int>& own = ownColumns.emplace_back();
        std::map<QString, int> seen;
        for (const ReportColumn& column : table.columns) {
            const auto [place, isNew] =
                places.try_emplace({column.title, seen[column.title]++}, std::ssize(columns));
            if (isNew)
                columns.push_back(column);
            own.emplace(place->second, std::ssize(own));
        }
    }
    const int last = static_cast<int>(columns.size());
    columns.push_back({heading, textStyle});
    return {std::move(columns), ends.back(), [=](int row, int column) {
                const auto part = std::ranges::upper_bound(ends, row) - ends.begin();
                if (column == last)
                    return products[part].isEmpty() ? ReportCell() : ReportCell(products[part]);
                const auto own = ownColumns[part].find(column);
                return own == ownColumns[part].end()
                           ? ReportCell()
                           : tables[part].cell(row - (ends[part] - tables[part].rowCount), own->second);
            }};
}

} // namespace stochtrans
