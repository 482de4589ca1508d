#include "app/cli/day_output.h"

#include "app/cli/output.h"
#include "app/cli/terminal.h"
#include "core/presentation/day_report.h"
#include "core/project/calendar.h"
#include "core/support/text.h"

#include <algorithm>

namespace stochtrans::cli {

namespace {

Json dayCostsJson(const DayCosts& costs)
{
    return {{"cost", costs.total()},
            {"cost_split",
             {{"freight", costs.freight},
              {"holding", costs.holding},
              {"shortage", costs.shortage},
              {"surplus", costs.surplus}}}};
}

Json dayConsumersJson(const Model& model, const ProductDay& day)
{
    const std::vector<Site>& sites = model.outline().consumers;
    Json list = Json::array();
    for (int j = 0; j < model.consumerCount(); ++j) {
        const ConsumerDay& own = day.consumers[j];
        Json helpers = Json::array();
        for (const Helper& helper : own.helpers)
            helpers.push_back({{"name", sites[helper.consumer].name}, {"closed", helper.closed}});
        list.push_back({{"name", sites[j].name},
                        {"on_hand", model.network().onHand(j)},
                        {"delivered", own.delivered},
                        {"demand", own.demand},
                        {"demand_assumed", own.isAssumed},
                        {"gap", own.gap},
                        {"y", own.action},
                        {"w", own.slack},
                        {"closed_by_others", own.closedByOthers},
                        {"helpers", std::move(helpers)},
                        {"cost", own.cost}});
    }
    return list;
}

} // namespace

DayChoice dayChoiceOf(const std::string& text)
{
    if (const auto* key = std::ranges::find(drawRankKeys, text); key != drawRankKeys.end())
        return static_cast<DrawRank>(key - drawRankKeys.begin());
    if (const std::optional<Date> date = isoDate(text))
        return *date;
    throw InputError("--draw must be typical, bad, worst or a date, YYYY-MM-DD, and not " + inQuotes(text) +
                     ".");
}

void printDay(const Project& project, const Instance& instance, const OneDay& day)
{
    print(daySentence(instance, day, project.calendar.period, QLocale::c()).toStdString() + "\n");
    printTable(dayTable(instance, day));
}

void printDayAsJson(const Instance& instance, const OneDay& day)
{
    const auto* date = std::get_if<Date>(&day.choice);
    Json object{{"draw", date != nullptr ? isoText(*date)
                                         : std::string(drawRankKeys.at(
                                               static_cast<std::size_t>(std::get<DrawRank>(day.choice))))},
                {"seed", instance.outline().solver.seed},
                {"dearer_share", day.dearerShare}};
    object.update(dayCostsJson(day.costs));
    object["products"] = Json::array();
    for (const ProductDay& own : day.products) {
        const Model& model = instance.model(own.product);
        Json& entry = instance.outline().listsProducts
                          ? object["products"].emplace_back(Json{{"name", model.terms().name}})
                          : object;
        entry.update(dayCostsJson(own.costs));
        entry["consumers"] = dayConsumersJson(model, own);
    }
    printJson(object);
}

} // namespace stochtrans::cli
