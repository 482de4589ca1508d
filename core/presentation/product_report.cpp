#include "core/presentation/product_report.h"

#include "core/analysis/plan_costs.h"
#include "core/analysis/service.h"
#include "core/presentation/figures.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/qt_text.h"
#include "core/presentation/result_tables.h"
#include "core/presentation/sentences.h"
#include "core/project/history.h"
#include "core/project/shared_limits.h"
#include "core/solver/products/solve_products.h"
#include "core/support/text.h"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>

namespace stochtrans {
namespace {

constexpr auto shareStyle = ReportColumn::Style::Percent;

ReportTable ofAllProducts(const Instance& instance, const Result& result,
                          const std::function<ReportTable(const Model&, const Plan&)>& tableOf)
{
    std::vector<ReportTable> tables;
    QStringList names;
    for (const int product : instance.numbers()) {
        tables.push_back(tableOf(instance.model(product), result.products[product].plan));
        names << toQt(instance.terms(product).name);
    }
    return instance.outline().listsProducts ? stacked(tables, names, "product") : tables.front();
}

/// The values of limits are those of the plan before it is rounded.
bool shipsPacks(const Instance& instance)
{
    return std::ranges::any_of(instance.models(), &Model::wholeUnits);
}

QString limitsSentence(const Instance& instance, const Result& result)
{
    const Outline& whole = instance.outline();
    std::optional<std::size_t> dearest;
    int binding = 0;
    for (std::size_t k = 0; k < result.limits.size(); ++k) {
        binding += binds(instance.limits()[k], result.limits[k]) ? 1 : 0;
        if (result.limits[k].value > (dearest ? result.limits[*dearest].value : 0))
            dearest = k;
    }
    if (binding == 0)
        return instance.limits().empty() ? "" : " No limit holds the plan back.";
    QString text = instance.limits().size() == 1 ? " The limit holds the plan back"
                                                 : QStringLiteral(" %L1 of %L2 limits %3 the plan back")
                                                       .arg(binding)
                                                       .arg(instance.limits().size())
                                                       .arg(binding == 1 ? "holds" : "hold");
    if (dearest)
        text += QStringLiteral("; one more unit %1 would save %2")
                    .arg(toQt(routesOf(whole, instance.limits()[*dearest])),
                         withUnit(figure(result.limits[*dearest].value.value_or(0)), whole.currency));
    return text + (dearest && shipsPacks(instance) ? ", if packs could be split." : ".");
}

} // namespace

QString explain(const Instance& instance, const Result& result)
{
    // The product about which least is known speaks for all.
    const Model& speaker = **std::ranges::max_element(instance.models(), {}, [](const ModelPointer& own) {
        return std::pair(!own->hasClosedForm(), periodCount(own->terms().needs));
    });
    return qualityOf(speaker, result) +
           (instance.size() == 1 ? noSalesSentence(speaker, result.plan) : QString()) +
           limitsSentence(instance, result);
}

ReportTable planList(const Instance& instance, const Result& result)
{
    return ofAllProducts(instance, result,
                         [](const Model& model, const Plan& plan) { return planList(model, plan); });
}

ReportTable planMatrix(const Instance& instance, const Result& result)
{
    return ofAllProducts(instance, result, [](const Model& model, const Plan& plan) {
        return planMatrix(model.outline(), plan);
    });
}

ReportTable productTable(const Instance& instance, const Result& result)
{
    constexpr int onHandColumn = 3;
    const bool hasOnHand = std::ranges::any_of(instance.models(), hasStockOnHand, &Model::product);
    ReportRows rows;
    for (int product = 0; const Result& own : result.products) {
        const Model& model = instance.model(product);
        const Service service = serviceOf(model, own.plan);
        const double sent = std::reduce(own.plan.values().begin(), own.plan.values().end());
        const double stock = totalStock(model.product());
        rows.push_back({toQt(model.terms().name), service.fillRate, service.demand, sent,
                        stock - sent > planRoundOff * stock ? stock - sent : 0,
                        std::isnan(own.expectedCost.value) ? ReportCell() : own.expectedCost});
        if (hasOnHand) {
            const std::vector<Need>& needs = model.terms().needs;
            rows.back().insert(rows.back().begin() + onHandColumn,
                               std::transform_reduce(needs.begin(), needs.end(), 0.0, std::plus(),
                                                     std::mem_fn(&Need::onHand)));
        }
        ++product;
    }
    std::ranges::stable_sort(rows, {},
                             [](const std::vector<ReportCell>& row) { return std::get<double>(row[1]); });
    std::vector<ReportColumn> columns{
        {"Product", textStyle},
        {"Fill rate", shareStyle, "The share of its expected demand that is met."},
        {"Mean demand"},
        {"Shipped"},
        {"Kept", ReportColumn::Style::Number, "What stays with the suppliers."},
        {"Expected cost"}};
    if (hasOnHand)
        columns.insert(columns.begin() + onHandColumn, {"On hand"});
    return tableOfRows(std::move(columns), std::move(rows));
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
                        {"VaR", ReportColumn::Style::Number, "The cost that 95% of its outcomes stay below."},
                        {"CVaR", ReportColumn::Style::Number, "The mean cost of its worst 5% of outcomes."},
                        {"Shortage cost"},
                        {"Surplus cost"}},
                       std::move(rows));
}

bool binds(const Limit& limit, const LimitUse& use)
{
    // In packs, a limit can hold the plan back and still have a little room.
    return use.value > 0 || use.load >= limit.load * (1 - planRoundOff);
}

TitledTable limitTable(const Instance& instance, const Result& result)
{
    const Outline& whole = instance.outline();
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

QString lockSentence(const Outline& outline, const LockCosts& costs, const QLocale& locale)
{
    if (costs.locks.empty())
        return {};
    const bool isOne = costs.locks.size() == 1;
    const QString subject =
        isOne ? "The lock costs" : QStringLiteral("The %1 locks cost").arg(costs.locks.size());
    if (costs.total.upper <= 0)
        return subject +
               QStringLiteral(" nothing: the best plan without %1 is no cheaper.").arg(isOne ? "it" : "them");
    return QStringLiteral("%1 %2 against the best plan without %3%4.")
        .arg(subject, withUnit(figure(costs.total, locale), outline.currency), isOne ? "it" : "them",
             isWithinNoise(costs.total) ? ", which is within the noise" : "");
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
