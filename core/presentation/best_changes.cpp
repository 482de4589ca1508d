#include "core/presentation/best_changes.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/plan.h"
#include "core/project/shared_limits.h"

#include <algorithm>

namespace stochtrans {
namespace {

constexpr std::size_t mostChanges = 8;

struct Saving {
    QString change;
    Estimate amount;
};

void addSavings(const Model& model, const MarginalValues& values, std::vector<Saving>& savings)
{
    const Outline& whole = model.outline();
    const QString of = whole.listsProducts ? toQt(model.terms().name) + ": " : QString();
    const auto route = [&](const RouteValue& own) {
        return QStringLiteral("from %1 to %2")
            .arg(toQt(whole.suppliers[own.supplier].name), toQt(whole.consumers[own.consumer].name));
    };
    for (int i = 0; i < std::ssize(values.stock); ++i)
        if (const std::optional<Estimate>& saving = values.stock[i])
            savings.push_back(
                {of + (saving->value > 0 ? "One more unit of stock at " : "One unit less of stock at ") +
                     toQt(whole.suppliers[i].name),
                 inSize(*saving)});
    for (const RouteValue& own : values.fullRoutes)
        savings.push_back({of + "One more unit of capacity " + route(own), own.value});
    for (const RouteValue& own : values.minimums)
        savings.push_back({of + "One unit less as the minimum " + route(own), own.value});
    for (const ServicePrice& own : values.serviceLevels)
        savings.push_back(
            {of + "One unit less for the service level of " + toQt(whole.consumers[own.consumer].name),
             own.perUnit});
}

} // namespace

ReportTable bestChanges(const Study& study, const Progress& progress)
{
    const StudyPointer solved = study.solvers();
    const Instance& instance = study.instance();
    const Outline& whole = study.outline();
    const Result& total = solved->total();
    std::vector<Saving> savings;
    for (int product = 0; product < instance.size() && !solved->whyNot(Job::Insights); ++product)
        addSavings(instance.model(product),
                   solved->of(product)->marginals(progress.step(product, instance.size())), savings);
    for (std::size_t k = 0; k < total.limits.size(); ++k) {
        const double value = total.limits[k].value.value_or(0);
        savings.push_back({"One more unit for the limit " + toQt(routesOf(whole, instance.limits()[k])),
                           {value, value, value}});
    }
    std::ranges::stable_sort(savings, std::greater(), [](const Saving& own) { return own.amount.value; });

    ReportRows rows;
    for (const Saving& own : savings)
        if (rows.size() < mostChanges && own.amount.lower > planRoundOff * savings.front().amount.value)
            rows.push_back({own.change, own.amount});
    return tableOfRows(
        {{"Change", textStyle}, {whole.currency.empty() ? "Saving" : "Saving, " + toQt(whole.currency)}},
        std::move(rows));
}

} // namespace stochtrans
