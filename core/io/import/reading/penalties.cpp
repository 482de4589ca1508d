#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/project/history.h"
#include "core/project/products.h"
#include "core/project/unreadable.h"
#include "core/validation/validate.h"

#include <algorithm>

namespace stochtrans {
namespace {

bool hasCertainDemand(const ProductView& product)
{
    for (int j = 0; j < product.consumerCount(); ++j)
        if (const DistributionPointer demand = validDistribution(product, j); demand && !isCertain(*demand))
            return false;
    return true;
}

/// Returns whether it has them all. Certain demand needs none for a surplus.
bool requirePenalties(const Outline& outline, std::span<Need> needs, bool isAllCertain, ImportLog& log)
{
    QStringList lacking;
    bool lacksShortage = false;
    for (int j = 0; j < std::ssize(needs); ++j) {
        Need& need = needs[j];
        if (isAllCertain && isBlank(need.surplusPenalty))
            need.surplusPenalty = 0;
        lacksShortage = lacksShortage || isBlank(need.shortagePenalty);
        if (isBlank(need.shortagePenalty) || isBlank(need.surplusPenalty))
            lacking << toQt(outline.consumers[j].name);
    }
    if (!lacking.isEmpty())
        log.error(QStringLiteral("%1 no %2. Add the columns Price, Purchase cost and Salvage value, or give "
                                 "penalties for all at once.")
                      .arg(lacking.size() == outline.consumerCount()
                               ? QString("Demand is uncertain, and there is")
                               : "For " + quotations(lacking) + " there is",
                           lacksShortage ? "cost for a unit that is short or left over"
                                         : "cost for a unit that is left over"),
                  {{ImportOption::Penalties}});
    return lacking.isEmpty();
}

} // namespace

void readPenalties(TableReader& reader, int row, Need& need)
{
    const auto cell = [&](std::string_view role, Range range) {
        return reader.has(row, role) ? std::optional(reader.number(row, role, range)) : std::nullopt;
    };
    const bool hasPrices = reader.has(row, "price") && reader.has(row, "purchase_cost");
    // Beside a penalty and a salvage value, the purchase is in the costs of the routes.
    const bool isPaidFor = reader.has(row, "shortage_penalty") && reader.has(row, "salvage");
    const auto purchase = [&] {
        return hasPrices && !isPaidFor ? reader.number(row, "purchase_cost", Range::Any) : 0;
    };
    if (const auto shortage = cell("shortage_penalty", Range::NotNegative)) {
        need.shortagePenalty = *shortage;
        if (hasPrices)
            reader.warn(
                isPaidFor
                    ? "the penalty and the salvage value are taken as they stand, so the prices are not used"
                    : "the shortage penalty is taken to include the margin that is lost, so the price is not "
                      "used");
    } else if (hasPrices) {
        need.shortagePenalty = std::max(0.0, reader.number(row, "price", Range::NotNegative) - purchase());
        reader.note("the shortage penalty is the price less the purchase cost");
    }

    const bool isMerged = reader.merges() && !isBlank(need.surplusPenalty);
    const auto salvage = cell("salvage", Range::Any);
    if (const auto surplus = cell("surplus_penalty", Range::Any)) {
        need.surplusPenalty = *surplus - salvage.value_or(0);
        if (salvage)
            reader.warn("the salvage value is subtracted from the surplus penalty. If that is net of it "
                        "already, leave it out");
    } else if (const auto overage = cell("overage", Range::Any)) {
        need.surplusPenalty = *overage;
        if (salvage)
            reader.note("an overage cost is net of the salvage value, which is not subtracted again");
    } else if (const auto holding = cell("holding", Range::Any);
               holding || salvage || hasPrices || (reader.column("salvage") && !isMerged)) {
        if (isMerged && !hasPrices)
            reader.warn("the surplus penalty is replaced by the holding cost less the salvage value, without "
                        "any purchase cost");
        need.surplusPenalty = purchase() + holding.value_or(0) - salvage.value_or(0);
        reader.note("the surplus penalty is any purchase and holding cost, less the salvage value");
    }
}

bool bringsPenalties(const ImportTable& table)
{
    return (table.kind == TableKind::Consumers || table.kind == TableKind::Products) &&
           (table.layout.column("shortage_penalty") || table.layout.column("purchase_cost"));
}

void importProductPenalties(TableReader& reader, Project& project, std::optional<int> only, bool overwrites)
{
    const NameIndex products(project.products);
    const int names = reader.column(roles::product).value_or(0);
    for (const int row : reader.dataRows(names, &products))
        if (const std::optional<int> product = products.find(reader.grid().text(row, names));
            product && (!only || product == only)) {
            Need given{.shortagePenalty = missing, .surplusPenalty = missing};
            readPenalties(reader, row, given);
            for (Need& need : project.products[*product].needs)
                for (const auto penalty : {&Need::shortagePenalty, &Need::surplusPenalty})
                    if (!isBlank(given.*penalty) && (overwrites || isBlank(need.*penalty)))
                        need.*penalty = given.*penalty;
        }
}

bool settlePenalties(Project& project, const ImportOptions& options, bool werePenaltiesRead, ImportLog& log)
{
    forAllNeeds(project, [&](Need& need) {
        if (isBlank(need.shortagePenalty) && options.shortagePenalty)
            need.shortagePenalty = *options.shortagePenalty;
        if (isBlank(need.surplusPenalty) && options.surplusPenalty)
            need.surplusPenalty = *options.surplusPenalty;
    });
    const bool wasMeeting = project.meetDemand;
    const bool ignoresPenalties = wasMeeting && !options.shortagePenalty && !werePenaltiesRead;
    const ProductInput* meeting = nullptr;
    const ProductInput* penalised = nullptr;
    for (int product = 0; product < project.productCount(); ++product) {
        ProductInput& own = project.products[product];
        const bool isAllCertain = hasCertainDemand(viewOf(project, product));
        const bool meetsDemand =
            isAllCertain &&
            (ignoresPenalties || std::ranges::all_of(own.needs, isBlank, &Need::shortagePenalty));
        if (!meetsDemand && !requirePenalties(project, own.needs, isAllCertain, log))
            return true;
        // A product without any demand has no say in whether there are penalties, unless none has any.
        const bool hasSay = !std::ranges::all_of(own.needs, hasNeverSold);
        if (const ProductInput*& first = meetsDemand ? meeting : penalised; hasSay && first == nullptr)
            first = &own;
        if (hasSay || product == 0)
            project.meetDemand = meetsDemand;
    }
    if (project.meetDemand && !wasMeeting)
        log.note("Demand is certain and has no penalties, so it is to be met at least cost. Suppliers keep "
                 "what is left.");
    if (meeting != nullptr && penalised != nullptr)
        log.error(
            QStringLiteral("The product %1 has penalties, but %2 has none. Give them for all, or for none.")
                .arg(quotation(toQt(penalised->name)), quotation(toQt(meeting->name))),
            {{ImportOption::Penalties}});
    return false;
}

} // namespace stochtrans
