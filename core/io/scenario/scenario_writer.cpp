#include "core/io/scenario/date_runs.h"
#include "core/io/scenario/format_version.h"
#include "core/random/family.h"
#include "core/scenario/calendar.h"
#include "core/scenario/history.h"
#include "core/scenario/settings.h"
#include "core/scenario/unreadable.h"

#include <stochtrans/scenario_file.h>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace stochtrans {
namespace {

using Items = std::vector<std::string>;

std::string jsonText(std::string_view text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string member(std::string_view key, std::string_view value)
{
    return fmt::format("\"{}\": {}", key, value);
}

std::string inlineObject(const Items& members)
{
    return fmt::format("{{{}}}", fmt::join(members, ", "));
}

std::string inlineList(const Items& items)
{
    return fmt::format("[{}]", fmt::join(items, ", "));
}

class ScenarioWriter {
public:
    explicit ScenarioWriter(const Scenario& scenario) : scenario_(scenario) {}

    [[nodiscard]] std::string write()
    {
        open("{");
        line(member("format", jsonText(scenarioFormat)));
        line(member("version", std::to_string(versionOf(scenario_))));
        if (!scenario_.name.empty())
            line(member("name", jsonText(scenario_.name)));
        if (!scenario_.notes.empty())
            line(member("notes", jsonText(scenario_.notes)));
        if (!scenario_.quantityUnit.empty() || !scenario_.currency.empty())
            line(member("units", inlineObject({member("quantity", jsonText(scenario_.quantityUnit)),
                                               member("currency", jsonText(scenario_.currency))})));
        writeRows("suppliers", scenario_.suppliers);
        writeRows("consumers", scenario_.consumers);
        writeTables("routes", fields::tablesIn(Section::Routes));
        writeTables("correction", fields::tablesIn(Section::Correction));
        if (!fields::correlation.isDefault(scenario_))
            writeTable(fields::correlation);
        else if (scenario_.correlation.matrix.empty() && scenario_.correlation.common != 0)
            line(member("correlation", number(scenario_.correlation.common)));
        if (!scenario_.historyWeights.empty())
            line(member("history_weights", numbers(scenario_.historyWeights)));
        if (scenario_.zerosAreClosed)
            line(member("zeros_closed", "true"));
        if (isDated(scenario_))
            writeCalendar();
        if (scenario_.wholeUnits)
            line(member("whole_units", "true"));
        if (scenario_.pack)
            line(member("pack", number(*scenario_.pack)));
        if (scenario_.meetDemand)
            line(member("meet_demand", "true"));
        if (!scenario_.importChoices.empty()) {
            open(member("import_choices", "["));
            for (const std::string& choice : scenario_.importChoices)
                line(jsonText(choice));
            close(']');
        }
        line(member("solver", solver()));
        close('}');
        return std::move(text_ += '\n');
    }

private:
    /// Each item of an open list or object has a line, so that a changed row is one changed line in a diff.
    void line(std::string_view item)
    {
        if (depth_ > 0)
            text_.append(isEmpty_ ? "\n" : ",\n").append(2 * depth_, ' ');
        text_ += item;
        isEmpty_ = false;
    }

    void open(std::string_view opening)
    {
        line(opening);
        ++depth_;
        isEmpty_ = true;
    }

    void close(char bracket)
    {
        --depth_;
        if (!std::exchange(isEmpty_, false))
            text_.append("\n").append(2 * depth_, ' ');
        text_ += bracket;
    }

    [[nodiscard]] std::string number(double value) const
    {
        if (const auto text = unreadableText(scenario_, value))
            return jsonText(*text);
        return std::isfinite(value) ? fmt::to_string(value == 0 ? 0 : value) : "null";
    }

    [[nodiscard]] std::string numbers(std::span<const double> values) const
    {
        std::string list = "[";
        for (const double value : values)
            list.append(list.size() > 1 ? ", " : "").append(number(value));
        return list + "]";
    }

    /// Adds the numbers, and after them each yes or no.
    template <typename Row>
    [[nodiscard]] std::string withFields(Items members, const Row& row) const
    {
        for (const bool flags : {false, true})
            for (const RowField<Row>& field : fields::of<Row>())
                if (field.isFlag() == flags && !field.isBlank(row)) {
                    const double value = field.get(row).value_or(missing);
                    if (field.isUsedBy(scenario_) || !isBlank(value))
                        members.push_back(
                            member(field.key, flags ? fmt::to_string(value != 0) : number(value)));
                }
        return inlineObject(members);
    }

    [[nodiscard]] std::string object(const Supplier& supplier) const
    {
        return withFields({member("name", jsonText(supplier.name))}, supplier);
    }

    [[nodiscard]] std::string object(const Demand& demand) const
    {
        const Family& family = familyOf(demand.type);
        Items members{member("type", jsonText(family.key))};
        for (const Parameter& parameter : family.parameters)
            if (demand.*parameter.member != parameter.blank)
                members.push_back(member(parameter.key, number(demand.*parameter.member)));
        if (family.hasValues())
            members.push_back(member("values", numbers(demand.values)));
        if (demand.type == DemandType::Discrete)
            members.push_back(member("probabilities", numbers(demand.probabilities)));
        return inlineObject(members);
    }

    [[nodiscard]] std::string object(const Consumer& consumer) const
    {
        Items members{member("name", jsonText(consumer.name)), member("demand", object(consumer.demand))};
        if (!consumer.records.empty())
            members.push_back(member("records", numbers(consumer.records)));
        Items events;
        for (const Event& event : consumer.events)
            events.push_back(object(event));
        if (!events.empty())
            members.push_back(member("events", inlineList(events)));
        return withFields(std::move(members), consumer);
    }

    [[nodiscard]] std::string dates(std::span<const Date> list) const
    {
        Items runs = runsOf(list, scenario_.calendar.period);
        std::ranges::transform(runs, runs.begin(), jsonText);
        return inlineList(runs);
    }

    [[nodiscard]] std::string object(const Event& event) const
    {
        return inlineObject({member("name", jsonText(event.name)), member("dates", dates(event.dates))});
    }

    void writeCalendar()
    {
        const Calendar& calendar = scenario_.calendar;
        open(member("calendar", "{"));
        line(member("period", jsonText(keyOf(calendar.period))));
        line(member("dates", dates(calendar.dates)));
        if (!calendar.events.empty())
            writeRows("events", calendar.events);
        if (calendar.planFor != PlanFor::Unchosen)
            line(member("plan_for", jsonText(planForText(calendar))));
        close('}');
    }

    template <typename Row>
    void writeRows(std::string_view key, const std::vector<Row>& rows)
    {
        open(member(key, "["));
        for (const Row& row : rows)
            line(object(row));
        close(']');
    }

    void writeTable(const TableField& field)
    {
        const Table& table = field.table(scenario_);
        open(member(field.key, "["));
        for (int row = 0; row < table.rows(); ++row)
            line(numbers(table.row(row)));
        close(']');
    }

    void writeLinks(const TableField& field)
    {
        open(member(field.key, R"({"links": [)"));
        for (const Link& link : field.links(scenario_))
            line(fmt::format("[{}, {}, {}]", link.row, link.column, number(link.value)));
        close(']');
        text_ += '}';
    }

    void writeTables(std::string_view key, std::span<const TableField> group)
    {
        const auto isNeeded = [this](const TableField& field) {
            return &field == &fields::cost || !field.isDefault(scenario_);
        };
        if (std::ranges::none_of(group, isNeeded))
            return;
        open(member(key, "{"));
        for (const TableField& field : group)
            if (!field.links(scenario_).empty())
                writeLinks(field);
            else if (isNeeded(field))
                writeTable(field);
        close('}');
    }

    [[nodiscard]] std::string solver() const
    {
        const SolverOptions& options = scenario_.solver;
        Items members{member("method", jsonText(keyOf(options.method)))};
        for (const Setting& setting : solverSettings())
            if (const auto value = setting.value(options); value && value != setting.value({}))
                members.push_back(member(setting.key, number(*value)));
        for (const Choice& choice : solverChoices().subspan(1))
            if (!choice.isDefault(options))
                members.push_back(member(choice.key, jsonText(choice.word(options))));
        return inlineObject(members);
    }

    const Scenario& scenario_;
    std::string text_;
    std::size_t depth_ = 0;
    bool isEmpty_ = true; ///< Whether the open list or object has no item yet.
};

} // namespace

std::string formatScenario(const Scenario& scenario)
{
    return ScenarioWriter(scenario).write();
}

} // namespace stochtrans
