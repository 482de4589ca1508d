#include "core/io/import/reading/penalties.h"
#include "core/io/import/reading/product_import.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"

#include <algorithm>
#include <functional>
#include <utility>

// What an import of products does once its tables are read.

namespace stochtrans {

void ProductImport::readPenaltiesOfProducts()
{
    const bool overwrites = std::ranges::none_of(tables_, [](const ImportTable& table) {
        return table.kind == TableKind::Consumers && bringsPenalties(table);
    });
    for (const ImportTable& table : tables_)
        if (table.kind == TableKind::Products && !table.isVerbatim) {
            TableReader reader(table, options_, log_);
            const std::size_t first = wanted_.value_or(0);
            const std::size_t count = wanted_ ? 1 : products_.size();
            const auto begin = products_.begin() + static_cast<std::ptrdiff_t>(first);
            importProductPenalties(reader,
                                   NameIndex(std::vector(begin, begin + static_cast<std::ptrdiff_t>(count))),
                                   std::span(singles_).subspan(first, count), overwrites);
        }
}

void ProductImport::warnOfEmptyProducts()
{
    const auto warnOf = [this](const QString& lack, const std::function<bool(const Scenario&)>& lacks) {
        QStringList names;
        for (std::size_t product = 0; product < singles_.size(); ++product)
            if (lacks(singles_[product]))
                names << toQt(products_[product].name);
        if (!names.isEmpty())
            log_.warn(QStringLiteral("No table gives %1 for %2. Check the spelling in each.")
                          .arg(lack, quotations(names)));
    };
    warnOf("a stock",
           [](const Scenario& own) { return std::ranges::all_of(own.suppliers, isBlank, &Supplier::stock); });
    warnOf("a demand", [](const Scenario& own) { return std::ranges::all_of(own.consumers, lacksDemand); });
    warnOf("a cost", [](const Scenario& own) { return fields::cost.isDefault(own); });
}

std::span<Scenario> ProductImport::completed()
{
    readPenaltiesOfProducts();
    if (!isVerbatim_)
        warnOfEmptyProducts();
    // With no demand for any product, it is for the caller to say that there is none.
    const bool hasDemand = std::ranges::any_of(
        singles_, [](const Scenario& own) { return !std::ranges::all_of(own.consumers, lacksDemand); });
    long long unsold = 0;
    for (Scenario& single : singles_) {
        for (Supplier& supplier : single.suppliers)
            if (isBlank(supplier.stock) && !isVerbatim_)
                supplier.stock = 0;
        const bool hasPenalties =
            !std::ranges::all_of(single.consumers, isBlank, &Consumer::shortagePenalty) ||
            (!single.meetDemand && std::ranges::all_of(single.consumers, hasNeverSold));
        for (Consumer& consumer : single.consumers) {
            if (std::ranges::all_of(consumer.records, isBlank))
                consumer.records.clear();
            if (lacksDemand(consumer) && hasDemand && !isVerbatim_) {
                consumer.demand = consumerWithoutDemand().demand;
                ++unsold;
            }
            if (hasPenalties && !isVerbatim_ && isBlank(consumer.shortagePenalty) &&
                consumer.demand == consumerWithoutDemand().demand)
                consumer.shortagePenalty = consumer.surplusPenalty = 0;
        }
    }
    if (unsold > 0)
        log_.note(
            QStringLiteral(
                "A product is not sent to a consumer that has no demand or history of it, which is so in %1.")
                .arg(toQt(counted(unsold, "case"))));
    return singles_;
}

Scenario ProductImport::joined()
{
    Scenario whole = std::move(shared_);
    const auto dated = std::ranges::max_element(singles_, {}, periodCount);
    whole.historyWeights = dated->historyWeights;
    const Calendar before = std::exchange(whole.calendar, dated->calendar);
    whole.calendar.events.clear();
    whole.calendar.planFor = isDated(whole) ? before.planFor : PlanFor::Unchosen;
    whole.calendar.planDate = isDated(whole) ? before.planDate : Date();
    // A product without any demand has no say in whether there are penalties.
    const auto firstThat = [this](bool meetsDemand) {
        return std::ranges::find_if(singles_, [=](const Scenario& own) {
            return own.meetDemand == meetsDemand && !std::ranges::all_of(own.consumers, hasNeverSold);
        });
    };
    const auto meeting = firstThat(true);
    const auto penalised = firstThat(false);
    whole.meetDemand =
        meeting != singles_.end() || (penalised == singles_.end() && singles_.front().meetDemand);
    if (meeting != singles_.end() && penalised != singles_.end())
        log_.error(QStringLiteral("The product %1 has penalties, but %2 has none. Give them for all, or for "
                                  "none (--shortage-penalty, --surplus-penalty).")
                       .arg(quotation(toQt(products_[penalised - singles_.begin()].name)),
                            quotation(toQt(products_[meeting - singles_.begin()].name))));
    whole.ownPlan.clear();
    whole.suppliers = sitesOf(whole.suppliers);
    whole.consumers = sitesOf(whole.consumers);
    whole.products = std::move(products_);
    for (int product = 0; Scenario & single : singles_) {
        // The limit of one product on a route is a capacity.
        for (Limit& limit : single.limits)
            limit.load /= whole.products[product].size;
        if (!single.limits.empty())
            single = soleProduct(single, 0);
        if (!single.limits.empty())
            log_.error("A limit on a supplier or a consumer is shared by all products, and cannot name one. "
                       "Leave its product out.");
        storeProduct(whole, product++, std::move(single));
    }
    shareWhatIsCommon(whole);
    if (whole.products.size() > 1 || (isVerbatim_ && !isOnlyOne_))
        return whole;
    Scenario sole = soleProduct(whole, 0);
    if (isOnlyOne_)
        closeUnsoldRoutes(sole);
    return sole;
}

} // namespace stochtrans
