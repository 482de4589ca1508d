#include "core/io/scenario/format_version.h"
#include "core/model/settings.h"
#include "core/model/unreadable.h"
#include "core/random/family.h"

#include <stochtrans/scenario_file.h>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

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

/// One item a line, so that a changed row is one changed line in a diff.
std::string block(std::string_view brackets, const Items& items, int depth)
{
    if (items.empty())
        return std::string(brackets);
    const std::string outer = "\n" + std::string(2 * static_cast<std::size_t>(depth), ' ');
    const std::string inner = outer + "  ";
    return fmt::format("{}{}{}{}{}", brackets[0], inner, fmt::join(items, "," + inner), outer, brackets[1]);
}

class ScenarioWriter {
public:
    explicit ScenarioWriter(const Scenario& scenario) : scenario_(scenario) {}

    [[nodiscard]] std::string write() const
    {
        Items top{member("format", jsonText(scenarioFormat)),
                  member("version", std::to_string(scenarioVersion))};
        if (!scenario_.name.empty())
            top.push_back(member("name", jsonText(scenario_.name)));
        if (!scenario_.notes.empty())
            top.push_back(member("notes", jsonText(scenario_.notes)));
        if (!scenario_.quantityUnit.empty() || !scenario_.currency.empty())
            top.push_back(member("units", inlineObject({member("quantity", jsonText(scenario_.quantityUnit)),
                                                        member("currency", jsonText(scenario_.currency))})));
        top.push_back(member("suppliers", rows(scenario_.suppliers)));
        top.push_back(member("consumers", rows(scenario_.consumers)));
        top.push_back(member("routes", block("{}", tables(fields::routeTables), 1)));
        if (const Items corrections = tables(fields::correctionTables); !corrections.empty())
            top.push_back(member("correction", block("{}", corrections, 1)));
        if (!fields::correlation.isDefault(scenario_))
            top.push_back(member("correlation", table(fields::correlation, 1)));
        else if (scenario_.correlation.matrix.empty() && scenario_.correlation.common != 0)
            top.push_back(member("correlation", number(scenario_.correlation.common)));
        if (!scenario_.historyWeights.empty())
            top.push_back(member("history_weights", numbers(scenario_.historyWeights)));
        if (scenario_.wholeUnits)
            top.push_back(member("whole_units", "true"));
        top.push_back(member("solver", solver()));
        return block("{}", top, 0) + "\n";
    }

private:
    [[nodiscard]] std::string number(double value) const
    {
        if (const auto text = unreadableText(scenario_, value))
            return jsonText(*text);
        return std::isfinite(value) ? fmt::to_string(value) : "null";
    }

    [[nodiscard]] std::string numbers(std::span<const double> values) const
    {
        std::string list = "[";
        for (const double value : values)
            list.append(list.size() > 1 ? ", " : "").append(number(value));
        return list + "]";
    }

    template <typename Row>
    void addNumber(Items& members, const NumberField<Row>& field, const Row& row) const
    {
        if (row.*field.member != field.blank)
            members.push_back(member(field.key, number(row.*field.member)));
    }

    [[nodiscard]] std::string object(const Supplier& supplier) const
    {
        Items members{member("name", jsonText(supplier.name))};
        for (const auto* field : fields::supplierNumbers)
            addNumber(members, *field, supplier);
        if (!supplier.shipAll)
            members.push_back(member("ship_all", "false"));
        return inlineObject(members);
    }

    [[nodiscard]] std::string object(const Demand& demand) const
    {
        const Family& family = familyOf(demand.type);
        Items members{member("type", jsonText(family.key))};
        for (const Parameter& parameter : family.parameters)
            addNumber(members, parameter, demand);
        if (family.hasValues())
            members.push_back(member("values", numbers(demand.values)));
        if (demand.type == DemandType::Discrete)
            members.push_back(member("probabilities", numbers(demand.probabilities)));
        return inlineObject(members);
    }

    [[nodiscard]] std::string object(const Consumer& consumer) const
    {
        Items members{member("name", jsonText(consumer.name)), member("demand", object(consumer.demand))};
        for (const auto* field : fields::consumerNumbers)
            addNumber(members, *field, consumer);
        if (consumer.serviceLevel)
            members.push_back(member("service_level", number(*consumer.serviceLevel)));
        return inlineObject(members);
    }

    template <typename Row>
    [[nodiscard]] std::string rows(const std::vector<Row>& list) const
    {
        Items lines;
        for (const Row& row : list)
            lines.push_back(object(row));
        return block("[]", lines, 1);
    }

    [[nodiscard]] std::string table(const TableField& field, int depth) const
    {
        const Table& values = field.table(scenario_);
        Items lines;
        for (int row = 0; row < values.rows(); ++row)
            lines.push_back(numbers(values.row(row)));
        return block("[]", lines, depth);
    }

    [[nodiscard]] Items tables(std::span<const TableField* const> group) const
    {
        Items members;
        for (const TableField* field : group)
            if (field == &fields::cost || !field->isDefault(scenario_))
                members.push_back(member(field->key, table(*field, 2)));
        return members;
    }

    [[nodiscard]] std::string solver() const
    {
        const SolverOptions& options = scenario_.solver;
        Items members{member("method", jsonText(keyOf(options.method)))};
        for (const Setting& setting : solverSettings())
            if (const auto value = setting.value(options); value && value != setting.value({}))
                members.push_back(member(setting.key, number(*value)));
        if (options.gradient != GradientRule::Exact)
            members.push_back(
                member("gradient", jsonText(gradientKeys.at(static_cast<std::size_t>(options.gradient)))));
        return inlineObject(members);
    }

    const Scenario& scenario_;
};

} // namespace

std::string formatScenario(const Scenario& scenario)
{
    return ScenarioWriter(scenario).write();
}

} // namespace stochtrans
