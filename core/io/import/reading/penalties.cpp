#include "core/io/import/reading/penalties.h"

#include "core/presentation/qt_text.h"
#include "core/project/unreadable.h"
#include "core/validation/validate.h"

#include <algorithm>

namespace stochtrans {

void readPenalties(TableReader& reader, int row, Consumer& consumer)
{
    const auto has = [&](std::string_view role) {
        return !reader.isBlank(row, reader.layout().column(role));
    };
    const auto cell = [&](std::string_view role, Range range) {
        return has(role) ? std::optional(reader.number(row, role, range)) : std::nullopt;
    };
    const bool hasPrices = has("price") && has("purchase_cost");
    // Beside a penalty and a salvage value, the purchase is in the costs of the routes.
    const bool isPaidFor = has("shortage_penalty") && has("salvage");
    const auto purchase = [&] {
        return hasPrices && !isPaidFor ? reader.number(row, "purchase_cost", Range::Any) : 0;
    };
    if (const auto shortage = cell("shortage_penalty", Range::NotNegative)) {
        consumer.shortagePenalty = *shortage;
        if (hasPrices)
            reader.warn(
                isPaidFor
                    ? "the penalty and the salvage value are taken as they stand, so the prices are not used"
                    : "the shortage penalty is taken to include the margin that is lost, so the price is not "
                      "used");
    } else if (hasPrices) {
        consumer.shortagePenalty =
            std::max(0.0, reader.number(row, "price", Range::NotNegative) - purchase());
        reader.note("the shortage penalty is the price less the purchase cost");
    }

    const bool isMerged = reader.merges() && !isBlank(consumer.surplusPenalty);
    const auto salvage = cell("salvage", Range::Any);
    if (const auto surplus = cell("surplus_penalty", Range::Any)) {
        consumer.surplusPenalty = *surplus - salvage.value_or(0);
        if (salvage)
            reader.warn("the salvage value is subtracted from the surplus penalty. If that is net of it "
                        "already, leave it out");
    } else if (const auto overage = cell("overage", Range::Any)) {
        consumer.surplusPenalty = *overage;
        if (salvage)
            reader.note("an overage cost is net of the salvage value, which is not subtracted again");
    } else if (const auto holding = cell("holding", Range::Any);
               holding || salvage || hasPrices || (reader.layout().column("salvage") && !isMerged)) {
        if (isMerged && !hasPrices)
            reader.warn("the surplus penalty is replaced by the holding cost less the salvage value, without "
                        "any purchase cost");
        consumer.surplusPenalty = purchase() + holding.value_or(0) - salvage.value_or(0);
        reader.note("the surplus penalty is any purchase and holding cost, less the salvage value");
    }
}

bool bringsPenalties(const ImportTable& table)
{
    return (table.kind == TableKind::Consumers || table.kind == TableKind::Products) && !table.isVerbatim &&
           (table.layout.column("shortage_penalty") || table.layout.column("purchase_cost"));
}

void importProductPenalties(TableReader& reader, const NameIndex& products, std::span<Scenario> singles,
                            bool overwrites)
{
    const int names = reader.layout().column(roles::product).value_or(0);
    for (const int row : reader.dataRows(names, &products))
        if (const std::optional<int> product = products.find(reader.name(row, names))) {
            Consumer given{.shortagePenalty = missing, .surplusPenalty = missing};
            readPenalties(reader, row, given);
            for (Consumer& consumer : singles[*product].consumers)
                for (const auto penalty : {&Consumer::shortagePenalty, &Consumer::surplusPenalty})
                    if (!isBlank(given.*penalty) && (overwrites || isBlank(consumer.*penalty)))
                        consumer.*penalty = given.*penalty;
        }
}

bool settlePenalties(Scenario& scenario, const ImportOptions& options, bool werePenaltiesRead, ImportLog& log)
{
    bool isAllCertain = true;
    bool hasPenalty = false;
    for (int j = 0; j < scenario.consumerCount(); ++j) {
        Consumer& own = scenario.consumers[j];
        if (isBlank(own.shortagePenalty) && options.shortagePenalty)
            own.shortagePenalty = *options.shortagePenalty;
        if (isBlank(own.surplusPenalty) && options.surplusPenalty)
            own.surplusPenalty = *options.surplusPenalty;
        const DistributionPointer demand = isAllCertain ? validDistribution(scenario, j) : nullptr;
        isAllCertain = isAllCertain && (!demand || isCertain(*demand));
        hasPenalty = hasPenalty || !isBlank(own.shortagePenalty);
    }
    const bool wasMeeting = scenario.meetDemand;
    scenario.meetDemand =
        isAllCertain && (!hasPenalty || (wasMeeting && !options.shortagePenalty && !werePenaltiesRead));
    if (scenario.meetDemand) {
        if (!wasMeeting)
            log.note("Demand is certain and has no penalties, so it is to be met at least cost. Suppliers "
                     "keep what is left.");
        return false;
    }
    QStringList lacking;
    bool lacksShortage = false;
    for (Consumer& own : scenario.consumers) {
        if (isAllCertain && isBlank(own.surplusPenalty))
            own.surplusPenalty = 0;
        lacksShortage = lacksShortage || isBlank(own.shortagePenalty);
        if (isBlank(own.shortagePenalty) || isBlank(own.surplusPenalty))
            lacking << toQt(own.name);
    }
    if (!lacking.isEmpty())
        log.error(QStringLiteral("%1 no %2. Add the columns Price, Purchase cost and Salvage value, or give "
                                 "penalties for all at once (--shortage-penalty, --surplus-penalty).")
                      .arg(lacking.size() == scenario.consumerCount()
                               ? QString("Demand is uncertain, and there is")
                               : "For " + quotations(lacking) + " there is",
                           lacksShortage ? "cost for a unit that is short or left over"
                                         : "cost for a unit that is left over"));
    return !lacking.isEmpty();
}

} // namespace stochtrans
