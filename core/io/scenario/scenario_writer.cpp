#include "core/io/scenario/project_file.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/locations.h"
#include "core/project/settings.h"
#include "core/project/unreadable.h"
#include "core/random/family.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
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
    /// `depth` indents a scenario that stands within another.
    explicit ScenarioWriter(const Project& project, std::size_t depth = 0) : project_(project), depth_(depth)
    {
    }

    [[nodiscard]] std::string write()
    {
        open("{");
        line(member("format", jsonText(scenarioFormat)));
        line(member("version", std::to_string(versionOf(project_))));
        if (!project_.name.empty())
            line(member("name", jsonText(project_.name)));
        if (!project_.notes.empty())
            line(member("notes", jsonText(project_.notes)));
        if (!project_.quantityUnit.empty() || !project_.currency.empty())
            line(member("units", inlineObject({member("quantity", jsonText(project_.quantityUnit)),
                                               member("currency", jsonText(project_.currency))})));
        const ProductInput* only = project_.listsProducts ? nullptr : &project_.products.front();
        writeSites("suppliers", project_.suppliers, only != nullptr ? &only->supplies : nullptr);
        writeSites("consumers", project_.consumers, only != nullptr ? &only->needs : nullptr);
        if (const std::optional<Tariff>& tariff = project_.tariff)
            line(member("tariff", inlineObject({member("rate", number(tariff->rate)),
                                                member("detour", number(tariff->detour))})));
        writeTables(project_.tables, [&](const TableField& field, const Matrix& shared) {
            return (&field == &fields::cost && only != nullptr) || !field.isDefault(shared);
        });
        if (project_.listsProducts)
            writeProducts();
        if (!project_.limits.empty())
            writeLimits();
        if (!project_.historyWeights.empty())
            line(member("history_weights", numbers(project_.historyWeights)));
        if (project_.zerosAreClosed)
            line(member("zeros_closed", "true"));
        if (isDated(project_))
            writeCalendar();
        if (project_.wholeUnits)
            line(member("whole_units", "true"));
        if (project_.pack)
            line(member("pack", number(*project_.pack)));
        if (project_.meetDemand)
            line(member("meet_demand", "true"));
        if (!project_.importChoices.empty()) {
            open(member("import_choices", "["));
            for (const std::string& choice : project_.importChoices)
                line(jsonText(choice));
            close(']');
        }
        line(member("solver", solver()));
        if (only != nullptr)
            writeOwnPlan(only->ownPlan);
        writePins();
        close('}');
        return std::move(text_);
    }

private:
    /// Each item of an open list or object has a line, so that a changed row is one changed line in a diff.
    void line(std::string_view item)
    {
        if (!text_.empty())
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
        if (const auto text = unreadableText(project_, value))
            return jsonText(*text);
        if (value == byDistance)
            return jsonText(byDistanceWord);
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
    [[nodiscard]] Items withFields(Items members, const Row& row) const
    {
        for (const bool flags : {false, true})
            for (const RowField<Row>& field : fields::of<Row>())
                if (field.isFlag() == flags && !field.isBlank(row)) {
                    const double value = field.get(row).value_or(missing);
                    if (field.isUsedBy(project_) || !isBlank(value))
                        members.push_back(
                            member(field.key, flags ? fmt::to_string(value != 0) : number(value)));
                }
        return members;
    }

    [[nodiscard]] std::string object(Items members, const Supply& supply) const
    {
        return inlineObject(withFields(std::move(members), supply));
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

    [[nodiscard]] std::string object(Items members, const Need& need) const
    {
        members.push_back(member("demand", object(need.demand)));
        if (!need.records.empty())
            members.push_back(member("records", numbers(need.records)));
        Items events;
        for (const Event& event : need.events)
            events.push_back(object(event));
        if (!events.empty())
            members.push_back(member("events", inlineList(events)));
        return inlineObject(withFields(std::move(members), need));
    }

    [[nodiscard]] std::string dates(std::span<const Date> list) const
    {
        Items runs = runsOf(list, project_.calendar.period);
        std::ranges::transform(runs, runs.begin(), jsonText);
        return inlineList(runs);
    }

    [[nodiscard]] std::string object(const Event& event) const
    {
        return inlineObject({member("name", jsonText(event.name)), member("dates", dates(event.dates))});
    }

    void writeCalendar()
    {
        const Calendar& calendar = project_.calendar;
        open(member("calendar", "{"));
        line(member("period", jsonText(keyOf(calendar.period))));
        line(member("dates", dates(calendar.dates)));
        writeEvents(calendar.events);
        if (calendar.planFor != PlanFor::Unchosen)
            line(member("plan_for", jsonText(planForText(calendar))));
        close('}');
    }

    void writeEvents(std::span<const Event> events)
    {
        if (events.empty())
            return;
        open(member("events", "["));
        for (const Event& event : events)
            line(object(event));
        close(']');
    }

    /// The names of `sites` with the contents of `rows`, if any. A listed product's rows have no locations.
    template <typename Row>
    void writeSites(std::string_view key, const std::vector<Site>& sites, const std::vector<Row>* rows)
    {
        open(member(key, "["));
        for (std::size_t k = 0; k < (rows != nullptr ? rows->size() : sites.size()); ++k) {
            Items name{member("name", jsonText(k < sites.size() ? sites[k].name : ""))};
            if (const auto location =
                    rows == nullptr || !project_.listsProducts ? sites[k].location : std::nullopt)
                for (const Coordinate& own : coordinates)
                    name.push_back(member(own.key, number(*location.*own.member)));
            line(rows != nullptr ? object(std::move(name), (*rows)[k]) : inlineObject(name));
        }
        close(']');
    }

    void writeProducts()
    {
        open(member("products", "["));
        for (const ProductInput& product : project_.products) {
            open("{");
            for (const std::string& item : withFields({member("name", jsonText(product.name))}, product))
                line(item);
            writeSites("suppliers", project_.suppliers, &product.supplies);
            writeSites("consumers", project_.consumers, &product.needs);
            writeTables(product.tables, [](const TableField&, const Matrix& own) {
                return !own.table.empty() || !own.links.empty();
            });
            writeEvents(product.events);
            writeOwnPlan(product.ownPlan);
            close('}');
        }
        close(']');
    }

    /// Each site as a limit or a shipment names it: by its name, or by its row where an earlier one has that
    /// name too.
    [[nodiscard]] static Items referencesTo(const std::vector<Site>& sites)
    {
        Items references;
        for (const std::optional<int>& first : matchByName(sites, sites))
            references.push_back(first == std::ssize(references) ? jsonText(sites[references.size()].name)
                                                                 : std::to_string(references.size()));
        return references;
    }

    void writeLimits()
    {
        const Items suppliers = referencesTo(project_.suppliers);
        const Items consumers = referencesTo(project_.consumers);
        open(member("limits", "["));
        for (const Limit& limit : project_.limits) {
            Items members;
            if (limit.supplier)
                members.push_back(member("from", suppliers.at(*limit.supplier)));
            if (limit.consumer)
                members.push_back(member("to", consumers.at(*limit.consumer)));
            members.push_back(member("limit", number(limit.load)));
            line(inlineObject(members));
        }
        close(']');
    }

    void writeOwnPlan(std::span<const Shipment> shipments)
    {
        if (shipments.empty())
            return;
        const Items suppliers = referencesTo(project_.suppliers);
        const Items consumers = referencesTo(project_.consumers);
        open(member("own_plan", "["));
        for (const Shipment& own : shipments)
            line(fmt::format("[{}, {}, {}{}]", suppliers.at(own.supplier), consumers.at(own.consumer),
                             number(own.quantity), own.isTyped ? R"(, "typed")" : ""));
        close(']');
    }

    void writePins()
    {
        if (project_.pins.empty())
            return;
        open(member("pins", "["));
        for (const PinnedPlan& pin : project_.pins) {
            open("{");
            line(member("name", jsonText(pin.name)));
            line(member("made_by", jsonText(pin.isSolvers ? "solver" : "user")));
            line(member("scenario", ScenarioWriter(*pin.project, depth_).write()));
            close('}');
        }
        close(']');
    }

    void writeTable(std::string_view key, const Table& table)
    {
        if (!table.empty() && std::ranges::count(table.values(), byDistance) == std::ssize(table.values())) {
            line(member(key, number(byDistance)));
            return;
        }
        open(member(key, "["));
        for (int row = 0; row < table.rows(); ++row)
            line(numbers(table.row(row)));
        close(']');
    }

    void writeLinks(std::string_view key, std::span<const Link> links)
    {
        open(member(key, R"({"links": [)"));
        for (const Link& link : links)
            line(fmt::format("[{}, {}, {}]", link.row, link.column, number(link.value)));
        close(']');
        text_ += '}';
    }

    void writeTables(const Tables& tables,
                     const std::function<bool(const TableField&, const Matrix&)>& counts)
    {
        const auto isWritten = [&](const TableField& field) { return counts(field, field.of(tables)); };
        for (const auto& [key, section] :
             {std::pair("routes", Section::Routes), {"correction", Section::Correction}}) {
            const std::span<const TableField> group = fields::tablesIn(section);
            if (std::ranges::none_of(group, isWritten))
                continue;
            open(member(key, "{"));
            for (const TableField& field : group)
                if (!field.of(tables).links.empty())
                    writeLinks(field.key, field.of(tables).links);
                else if (isWritten(field))
                    writeTable(field.key, field.of(tables).table);
            close('}');
        }
        if (isWritten(fields::correlation))
            writeTable(fields::correlation.key, tables.correlation.table);
        else if (tables.correlation.table.empty() && tables.correlation.common != 0)
            line(member("correlation", number(tables.correlation.common)));
    }

    [[nodiscard]] std::string solver() const
    {
        const SolverOptions& options = project_.solver;
        Items members{member("method", jsonText(keyOf(options.method)))};
        for (const Setting& setting : solverSettings())
            if (const auto value = setting.value(options); value && value != setting.value({}))
                members.push_back(member(setting.key, number(*value)));
        for (const Choice& choice : solverChoices().subspan(1))
            if (!choice.isDefault(options))
                members.push_back(member(choice.key, jsonText(choice.word(options))));
        return inlineObject(members);
    }

    const Project& project_;
    std::string text_;
    std::size_t depth_;
    bool isEmpty_ = true; ///< Whether the open list or object has no item yet.
};

} // namespace

std::string formatProject(const Project& project)
{
    return ScenarioWriter(project).write() + '\n';
}

} // namespace stochtrans
