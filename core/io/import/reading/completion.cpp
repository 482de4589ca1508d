#include "core/io/import/reading/project_reader.h"
#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"

#include <algorithm>

namespace stochtrans {

namespace {

void warnOfEmptyProducts(const Project& project, ImportLog& log)
{
    const auto warnOf = [&](const QString& lack, bool (*lacks)(const ProductView&)) {
        QStringList names;
        for (int product = 0; product < project.productCount(); ++product)
            if (lacks(viewOf(project, product)))
                names << toQt(project.products[product].name);
        if (!names.isEmpty())
            log.warn(QStringLiteral("No table gives %1 for %2. Check the spelling in each.")
                         .arg(lack, quotations(names)));
    };
    warnOf("a stock",
           [](const ProductView& own) { return std::ranges::all_of(own.supplies, isBlank, &Supply::stock); });
    warnOf("a demand", [](const ProductView& own) { return std::ranges::all_of(own.needs, lacksDemand); });
    warnOf("a cost", [](const ProductView& own) { return fields::cost.isDefault(own); });
}

/// Tables by product leave out the sites that have nothing to do with it.
void fillUnlistedRows(Project& project, ImportLog& log)
{
    // With no demand for any product, a table is missing.
    const bool hasDemand = anyNeed(project, std::not_fn(lacksDemand));
    long long unsold = 0;
    for (ProductInput& product : project.products) {
        for (Supply& supply : product.supplies)
            if (isBlank(supply.stock))
                supply.stock = 0;
        const bool hasPenalties = !std::ranges::all_of(product.needs, isBlank, &Need::shortagePenalty) ||
                                  (!project.meetDemand && std::ranges::all_of(product.needs, hasNeverSold));
        for (Need& need : product.needs) {
            if (std::ranges::all_of(need.records, isBlank))
                need.records.clear();
            if (lacksDemand(need) && hasDemand) {
                need.demand = noNeed().demand;
                ++unsold;
            }
            if (hasPenalties && isBlank(need.shortagePenalty) && need.demand == noNeed().demand)
                need.shortagePenalty = need.surplusPenalty = 0;
        }
        if (periodCount(product.needs) == 0)
            product.events.clear();
    }
    if (unsold > 0)
        log.note("A product is not sent to a consumer that has no demand or history of it, which is so in " +
                 toQt(counted(unsold, "case")) + ".");
}

void requireDemands(const Project& project, ImportLog& log)
{
    for (const ProductInput& product : project.products) {
        QStringList lacking;
        for (int j = 0; j < project.consumerCount(); ++j)
            if (lacksDemand(product.needs[j]))
                lacking << toQt(project.consumers[j].name);
        if (!lacking.isEmpty())
            log.error(QStringLiteral("There is no demand for %1. Give a column Demand, or a history.")
                          .arg(quotations(lacking)));
    }
}

/// The paper's suppliers ship all that they have, unless a column says otherwise.
void settleShipAll(const ImportTable& suppliers, Project& project, ImportLog& log)
{
    const bool hasColumn = suppliers.layout.column("ship_all").has_value();
    for (ProductInput& product : project.products)
        if (project.meetDemand && !hasColumn)
            for (Supply& supply : product.supplies)
                supply.shipAll = false;
        else if (project.meetDemand && std::ranges::any_of(product.supplies, &Supply::shipAll))
            log.warn(suppliers.grid->source +
                     ": \"Ship all\" has no effect without penalties, as nobody takes more than its demand.");
    if (!project.meetDemand && !hasColumn && !suppliers.isMargin)
        log.note(suppliers.grid->source +
                 ": there is no column \"Ship all\", so every supplier ships all its stock.");
}

} // namespace

bool completeProject(std::span<const ImportTable> tables, const ImportOptions& options, bool hadSuppliers,
                     Project& project, ImportLog& log)
{
    if (project.listsProducts) {
        warnOfEmptyProducts(project, log);
        fillUnlistedRows(project, log);
    }

    requireDemands(project, log);
    const bool needsPenalties =
        log.errors.empty() &&
        settlePenalties(project, options, std::ranges::any_of(tables, bringsPenalties), log);
    if (const auto suppliers = std::ranges::find(tables, TableKind::Suppliers, &ImportTable::kind);
        log.errors.empty() && !hadSuppliers && suppliers != tables.end())
        settleShipAll(*suppliers, project, log);
    shareWhatIsCommon(project);
    return needsPenalties;
}

} // namespace stochtrans
