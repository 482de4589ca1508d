#include "app/cli/output.h"

#include "app/cli/terminal.h"
#include "core/model/correction.h"
#include "core/presentation/analysis_tables.h"
#include "core/presentation/figures.h"
#include "core/presentation/product_report.h"
#include "core/presentation/sentences.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans::cli {

Json toJson(const Estimate& estimate)
{
    return {{"estimate", estimate.value},
            {"lower", estimate.lower},
            {"upper", estimate.upper},
            {"confidence", estimate.confidence},
            {"samples", estimate.samples}};
}

Json toJson(const std::optional<Estimate>& estimate)
{
    return estimate ? toJson(*estimate) : Json();
}

Json limitsJson(const Instance& instance, const Result& result)
{
    const Outline& outline = instance.outline();
    Json limits = Json::array();
    for (std::size_t k = 0; k < instance.limits().size(); ++k) {
        const Limit& limit = instance.limits()[k];
        const LimitUse& use = result.limits[k];
        limits.push_back({{"from", limit.supplier ? Json(outline.suppliers[*limit.supplier].name) : Json()},
                          {"to", limit.consumer ? Json(outline.consumers[*limit.consumer].name) : Json()},
                          {"limit", limit.load},
                          {"load", use.load},
                          {"binds", binds(limit, use)},
                          {"value", orNull(use.value)}});
    }
    return limits;
}

void printJson(const Json& object)
{
    print(object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
}

std::string money(const Estimate& estimate, const Outline& outline)
{
    const std::string unit = outline.currency.empty() ? "" : " " + outline.currency;
    if (estimate.isExact())
        return fmt::format("{:.9g}{}", estimate.value, unit);
    return fmt::format("{}{} ({:g}%, {} samples)", figure(estimate, QLocale::c()).toStdString(), unit,
                       100 * estimate.confidence, estimate.samples);
}

void printTable(const ReportTable& table)
{
    constexpr int mostRows = 60;
    const int shown = std::min(table.rowCount, mostRows);
    std::vector<QString> lines(shown + 1);
    const std::vector<CellFormatter> formatters = formattersOf(table, QLocale::c());
    for (int column = 0; column < table.columnCount(); ++column) {
        std::vector<QString> texts{table.columns[column].title};
        for (int row = 0; row < shown; ++row)
            texts.push_back(formatters[column](table.cell(row, column)).simplified());
        const qsizetype width = std::ranges::max(texts, {}, &QString::size).size();
        for (std::size_t k = 0; k < lines.size(); ++k)
            lines[k] += "  " + (table.columns[column].style == ReportColumn::Style::Text
                                    ? texts[k].leftJustified(width)
                                    : texts[k].rightJustified(width));
    }
    print("\n");
    for (const QString& line : lines)
        print(line.toStdString() + "\n");
    if (shown < table.rowCount)
        print(fmt::format("  ... and {} more rows; --json gives them all.\n", table.rowCount - shown));
}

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
