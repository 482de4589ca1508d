#include "app/cli/link_output.h"

#include "app/cli/terminal.h"
#include "core/model/correction.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/sentences.h"

namespace stochtrans::cli {

Json linksJson(const Outline& outline, const std::optional<LinkValue>& value)
{
    if (!value)
        return {};
    Json object{{"saving", toJson(value->savingOnBestPlan)},
                {"saving_on_same_plan", toJson(value->savingOnSamePlan)}};
    for (const SideHelp& help : value->sides) {
        Json& side = object[std::string(correctionField(help.side).key)];
        for (int j = 0; j < outline.consumerCount(); ++j)
            side["consumers"].push_back({{"name", outline.consumers[j].name},
                                         {"gap", help.consumers[j].gap},
                                         {"closed_by_others", toJson(help.consumers[j].closedByOthers)}});
        for (const Help& own : help.links)
            side["links"].push_back({{"from", outline.consumers[own.from].name},
                                     {"to", outline.consumers[own.to].name},
                                     {"closed", toJson(own.closed)}});
    }
    return object;
}

void printLinks(const Outline& outline, const std::optional<LinkValue>& value)
{
    // The JSON has every row.
    constexpr int mostRows = 20;
    if (!value)
        return;
    print("\n" + linksSentence(outline, *value, QLocale::c()).toStdString() + "\n");
    for (TitledTable& titled : linkTables(outline, *value)) {
        titled.table.rowCount = std::min(titled.table.rowCount, mostRows);
        printTable(titled.table);
    }
}

} // namespace stochtrans::cli
