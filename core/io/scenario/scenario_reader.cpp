#include "core/io/scenario/json_document.h"
#include "core/io/scenario/json_reader.h"
#include "core/io/scenario/project_file.h"
#include "core/project/calendar.h"
#include "core/project/decisions.h"
#include "core/project/locations.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/project/size_caps.h"
#include "core/project/unreadable.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <stochtrans/validation.h>

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace stochtrans {
namespace {

using Json = nlohmann::json;
using Keys = std::vector<std::string_view>;
using Node = JsonNode;

/// The keys of a list of descriptions, after those given.
template <typename Description>
Keys keysOf(std::span<const Description> list, Keys keys = {})
{
    std::ranges::transform(list, std::back_inserter(keys), &Description::key);
    return keys;
}

Keys siteKeys(Keys keys = {})
{
    keys.emplace_back("name");
    return keysOf<Coordinate>(coordinates, std::move(keys));
}

class ScenarioReader : JsonReader {
public:
    Project read(const Json& root)
    {
        checkFormat(root);
        const Node top{root, ""};
        expectObject(top, {"format",          "version",      "name",     "notes",       "units",
                           "suppliers",       "consumers",    "routes",   "correction",  "correlation",
                           "history_weights", "whole_units",  "pack",     "meet_demand", "import_choices",
                           "calendar",        "zeros_closed", "products", "limits",      "tariff",
                           "own_plan",        "pins",         "solver"});
        project_.name = text(top["name"]);
        project_.notes = text(top["notes"]);
        expectObject(top["units"], {"quantity", "currency"});
        project_.quantityUnit = text(top["units"]["quantity"]);
        project_.currency = text(top["units"]["currency"]);
        readCalendar(top["calendar"]);
        readTariff(top["tariff"]);
        const std::size_t supplierCount = requiredLength(top["suppliers"]);
        const std::size_t consumerCount = requiredLength(top["consumers"]);
        const std::size_t productCount = length(top["products"]);
        caps::requireProductsFit(static_cast<std::int64_t>(productCount),
                                 static_cast<std::int64_t>(supplierCount),
                                 static_cast<std::int64_t>(consumerCount));
        project_.listsProducts = productCount > 0;
        for (std::size_t k = 0; k < supplierCount; ++k)
            project_.suppliers.push_back(site(top["suppliers"].row(k)));
        for (std::size_t k = 0; k < consumerCount; ++k)
            project_.consumers.push_back(site(top["consumers"].row(k)));
        project_.products.resize(std::max<std::size_t>(productCount, 1));
        for (std::size_t k = 0; k < productCount; ++k)
            project_.products[k] = product(top["products"].row(k));
        if (!project_.listsProducts)
            project_.products.front() = onlyProduct(top);
        else if (!top["own_plan"].json.is_null())
            fail(top["own_plan"], "with products, each has its own.");
        project_.tables = tables(top);
        fields::cost.filled(project_.tables.cost, project_);
        readLimits(top["limits"]);
        project_.historyWeights = numbers(top["history_weights"]);
        project_.zerosAreClosed = flag(top["zeros_closed"], false);
        project_.wholeUnits = flag(top["whole_units"], false);
        if (const Json& pack = top["pack"].json; !pack.is_null())
            project_.pack = number(pack, missing);
        project_.meetDemand = flag(top["meet_demand"], false);
        for (std::size_t k = 0;
             !top["import_choices"].json.is_null() && k < requiredLength(top["import_choices"]); ++k)
            project_.importChoices.push_back(text(top["import_choices"].row(k)));
        readSolver(top["solver"]);

        readPins(top["pins"]);

        if (std::vector<Problem> problems = takeProblems(); !problems.empty()) {
            std::ranges::move(validate(project_), std::back_inserter(problems));
            throwErrors(std::move(problems));
        }
        return std::move(project_);
    }

private:
    static void checkFormat(const Json& root)
    {
        const Node top{root, ""};
        if (top["format"].json != scenarioFormat)
            throw InputError(
                fmt::format("This is not a scenario file: \"format\" must be \"{}\".", scenarioFormat));
        const Json& version = top["version"].json;
        if (version.is_number() && version > newestVersion)
            throw InputError(fmt::format(
                "The file is of version {}, from a newer StochTrans; this one reads up to version {}.",
                version.dump(), newestVersion));
        if (!version.is_number() || version < 1 || version != version.get<int>())
            throw InputError(fmt::format("\"version\" must be a whole number from 1 to {}.", newestVersion));
    }

    double number(const Json& json, double blank)
    {
        if (json.is_number())
            return json.get<double>();
        if (json.is_null())
            return blank;
        return keepUnreadable(project_, json.is_string() ? json.get<std::string>() : json.dump());
    }

    std::vector<double> numbers(const Node& node)
    {
        std::vector<double> values(length(node));
        for (std::size_t k = 0; k < values.size(); ++k)
            values[k] = number(node.json[k], missing);
        return values;
    }

    template <typename Row>
    Row withFields(const Node& node, Row row)
    {
        for (const RowField<Row>& field : fields::of<Row>())
            if (const Node entry = node[field.key]; entry.json.is_null())
                field.set(row, std::nullopt);
            else
                field.set(row,
                          field.isFlag() ? flag(entry, field.blank() != 0) : number(entry.json, missing));
        return row;
    }

    Supply supply(const Node& node)
    {
        static const Keys keys = keysOf(fields::of<Supply>(), siteKeys());
        expectObject(node, keys);
        return withFields(node, Supply());
    }

    Need need(const Node& node)
    {
        static const Keys keys = keysOf(fields::of<Need>(), siteKeys({"demand", "records", "events"}));
        expectObject(node, keys);
        Need own{.demand = demand(node["demand"]),
                 .records = numbers(node["records"]),
                 .events = events(node["events"])};
        if (own.demand.type == DemandType::History && !own.records.empty())
            fail(node["records"], R"(a demand of the type "history" has its records in "values".)");
        return withFields(node, std::move(own));
    }

    std::optional<Location> location(const Node& node)
    {
        std::optional<Location> found;
        for (const Coordinate& own : coordinates)
            if (const auto entry = node.json.find(own.key); entry != node.json.end())
                setCoordinate(found, own, number(*entry, missing));
        return found;
    }

    /// Beside products, a row has only its name and its location.
    Site site(const Node& node)
    {
        if (project_.listsProducts)
            expectObject(node, siteKeys());
        return {text(node["name"]), location(node)};
    }

    void readTariff(const Node& node)
    {
        expectObject(node, {"rate", "detour"});
        if (!node.json.is_null())
            project_.tariff = {number(node["rate"].json, missing), number(node["detour"].json, 1)};
    }

    /// A product's row for each site. One that its list leaves out has nothing to do with it.
    template <typename Row>
    std::vector<Row> rowsFor(const Node& list, const std::vector<Site>& sites,
                             Row (ScenarioReader::*readRow)(const Node&), const Row& absent)
    {
        std::vector<Row> rows(sites.size(), absent);
        auto next = sites.begin();
        for (std::size_t k = 0, count = requiredLength(list); k < count; ++k) {
            Row row = (this->*readRow)(list.row(k));
            if (location(list.row(k)))
                fail(list.row(k), "the coordinates belong to the site at the top of the file.");
            const auto found = std::ranges::find(next, sites.end(), text(list.row(k)["name"]), &Site::name);
            if (found == sites.end()) {
                fail(list.row(k), "expected one of the names at the top of the file, in their order.");
                continue;
            }
            rows[found - sites.begin()] = std::move(row);
            next = found + 1;
        }
        return rows;
    }

    /// Where none are listed, its rows are those at the top of the file.
    ProductInput onlyProduct(const Node& top)
    {
        ProductInput only{.ownPlan = shipments(top["own_plan"])};
        for (std::size_t k = 0; k < project_.suppliers.size(); ++k)
            only.supplies.push_back(supply(top["suppliers"].row(k)));
        for (std::size_t k = 0; k < project_.consumers.size(); ++k)
            only.needs.push_back(need(top["consumers"].row(k)));
        if (top["routes"]["cost"].json.is_null())
            fail(top["routes"]["cost"], "this key is required.");
        return only;
    }

    ProductInput product(const Node& node)
    {
        static const Keys keys =
            keysOf(fields::of<ProductInput>(), {"name", "suppliers", "consumers", "routes", "correction",
                                                "correlation", "events", "own_plan"});
        expectObject(node, keys);
        return withFields(node, ProductInput{.name = text(node["name"]),
                                             .supplies = rowsFor(node["suppliers"], project_.suppliers,
                                                                 &ScenarioReader::supply, noSupply()),
                                             .needs = rowsFor(node["consumers"], project_.consumers,
                                                              &ScenarioReader::need, noNeed()),
                                             .tables = tables(node),
                                             .events = events(node["events"]),
                                             .ownPlan = shipments(node["own_plan"])});
    }

    /// Reads the supplier or the consumer of a limit or a shipment: a name, a row, or nothing.
    auto endReader(const std::vector<Site>& sites, std::string_view noun)
    {
        std::unordered_map<std::string_view, int> rows;
        for (int k = 0; k < std::ssize(sites); ++k)
            rows.emplace(sites[k].name, k);
        return [this, rows = std::move(rows), count = std::ssize(sites),
                noun](const Node& node) -> std::optional<int> {
            if (node.json.is_number_unsigned() && node.json < count)
                return node.json.get<int>();
            if (node.json.is_string())
                if (const auto found = rows.find(node.json.get_ref<const std::string&>());
                    found != rows.end())
                    return found->second;
            if (!node.json.is_null())
                fail(node, fmt::format("expected the name of a {}.", noun));
            return std::nullopt;
        };
    }

    void readLimits(const Node& node)
    {
        if (node.json.is_null())
            return;
        const auto from = endReader(project_.suppliers, "supplier");
        const auto to = endReader(project_.consumers, "consumer");
        for (std::size_t k = 0, count = length(node); k < count; ++k) {
            const Node limit = node.row(k);
            expectObject(limit, {"from", "to", "limit"});
            project_.limits.push_back(
                {from(limit["from"]), to(limit["to"]), number(limit["limit"].json, missing)});
        }
    }

    std::vector<Shipment> shipments(const Node& node)
    {
        std::vector<Shipment> all;
        if (node.json.is_null())
            return all;
        const auto from = endReader(project_.suppliers, "supplier");
        const auto to = endReader(project_.consumers, "consumer");
        for (std::size_t k = 0, count = length(node); k < count; ++k) {
            const Node entry = node.row(k);
            const Json& parts = entry.json;
            const bool isTyped = parts.is_array() && parts.size() == 4 && parts[3] == "typed";
            if (!parts.is_array() || (parts.size() != 3 && !isTyped) || parts[0].is_null() ||
                parts[1].is_null() || !parts[2].is_number() ||
                !isInRange(parts[2].get<double>(), Range::NotNegative))
                fail(
                    entry,
                    R"(expected [supplier, consumer, quantity], and perhaps "typed", with a quantity of zero or more.)");
            else if (const auto supplier = from(entry.row(0)), consumer = to(entry.row(1));
                     supplier && consumer)
                all.push_back({*supplier, *consumer, parts[2].get<double>(), isTyped});
        }
        const std::size_t listed = all.size();
        sortShipments(all);
        if (all.size() < listed)
            fail(node, "a route is listed twice.");
        return all;
    }

    void readPins(const Node& node)
    {
        constexpr std::array<std::string_view, 2> authors{"solver", "user"};
        const std::size_t count = length(node);
        if (count > caps::pins)
            throw InputError(fmt::format("The file has {} pins; the limit is {}.", count, caps::pins));
        for (std::size_t k = 0; k < count; ++k) {
            const Node pin = node.row(k);
            expectObject(pin, {"name", "made_by", "scenario"});
            try {
                if (!pin["scenario"]["pins"].json.is_null())
                    throw InputError("it cannot have pins of its own.");
                project_.pins.push_back(
                    {text(pin["name"]),
                     std::make_shared<const Project>(ScenarioReader().read(pin["scenario"].json)),
                     choice(pin["made_by"], authors).value_or(0) == 0});
            } catch (const InputError& error) {
                fail(pin["scenario"], error.problems().front().message);
            }
        }
    }

    std::vector<Date> dates(const Node& node)
    {
        std::vector<Date> all;
        const PeriodLength period = project_.calendar.period;
        for (std::size_t k = 0, count = requiredLength(node); k < count; ++k) {
            const std::string run = text(node.row(k));
            const std::vector<Date> own = datesOfRun(run, period);
            if (own.empty())
                fail(node, fmt::format("{} is neither a date, YYYY-MM-DD, nor two around a slash that are "
                                       "whole {}s apart.",
                                       inQuotes(run), keyOf(period)));
            if ((dateCount_ += own.size()) > caps::demandValues)
                throw InputError(fmt::format("The file has more than {} dates.", caps::demandValues));
            all.insert(all.end(), own.begin(), own.end());
        }
        return all;
    }

    std::vector<Event> events(const Node& node)
    {
        std::vector<Event> list;
        for (std::size_t k = 0, count = length(node); k < count; ++k) {
            const Node event = node.row(k);
            expectObject(event, {"name", "dates"});
            list.push_back({text(event["name"]), dates(event["dates"])});
        }
        return list;
    }

    void readCalendar(const Node& node)
    {
        if (node.json.is_null())
            return;
        expectObject(node, {"period", "dates", "events", "plan_for"});
        Calendar& calendar = project_.calendar;
        calendar.period = static_cast<PeriodLength>(choice(node["period"], periodLengthKeys).value_or(0));
        calendar.dates = dates(node["dates"]);
        if (node["dates"].json.is_array() && node["dates"].json.empty())
            fail(node["dates"], "expected a date for each period of history.");
        calendar.events = events(node["events"]);
        if (!setPlanFor(calendar, text(node["plan_for"])))
            fail(node["plan_for"], R"(expected "next", "none" or a date, YYYY-MM-DD.)");
    }

    Demand demand(const Node& node)
    {
        Keys keys = keysOf(families());
        if (node["type"].json.is_null())
            fail(node, R"(expected a distribution, such as {"type": "normal", "mean": 100, "sd": 20}.)");
        const auto type = choice(node["type"], keys);
        if (!type)
            return {.type = DemandType::Fixed};
        const Family& family = families()[*type];
        Demand result{.type = family.type};
        keys = {"type"};
        for (const Parameter& parameter : family.parameters) {
            keys.push_back(parameter.key);
            result.*parameter.member = number(node[parameter.key].json, parameter.blank.value_or(missing));
        }
        if (family.hasValues())
            result.values = numbers(node[keys.emplace_back("values")]);
        if (family.type == DemandType::Discrete)
            result.probabilities = numbers(node[keys.emplace_back("probabilities")]);
        expectObject(node, keys);
        return result;
    }

    void readTable(const Node& node, const TableField& field, Matrix& matrix)
    {
        if (node.json.is_null())
            return;
        const int rows = field.rows(project_);
        const int columns = project_.consumerCount();
        Table& table = field.filled(matrix, project_);
        const auto isByDistance = [&](const Json& json) {
            return json.is_string() && field.takesDistance(project_.tariff) && json == byDistanceWord;
        };
        if (isByDistance(node.json)) {
            std::ranges::fill(table.values(), byDistance);
            return;
        }
        if (const auto found = length(node); node.json.is_array() && std::cmp_not_equal(found, rows))
            fail(node, fmt::format("expected {}, one for each {}, but found {}.", counted(rows, "row"),
                                   field.isSquare() ? "consumer" : "supplier", found));
        for (int i = 0; node.json.is_array() && i < std::min<std::int64_t>(rows, std::ssize(node.json));
             ++i) {
            const Json& row = node.json[i];
            if (!row.is_array() || std::ssize(row) != columns) {

                fail(node,
                     fmt::format("row {} ({}) must be a list of {}, one for each consumer.", i + 1,
                                 inQuotes(field.rowSites(project_)[i].name), counted(columns, "number")));
                continue;
            }
            for (int j = 0; j < columns; ++j)
                table(i, j) = isByDistance(row[j]) ? byDistance : number(row[j], field.defaultAt(i, j));
        }
    }

    void readLinks(const Node& node, std::vector<Link>& links)
    {
        const std::size_t count = requiredLength(node);
        caps::requireLinksFit(static_cast<std::int64_t>(count));
        const auto isConsumer = [&](const Json& index) {
            return index.is_number() && index >= 0 && index < project_.consumerCount() &&
                   index == index.get<int>();
        };
        for (std::size_t k = 0; k < count; ++k) {
            const Json& link = node.json[k];
            if (!link.is_array() || link.size() != 3)
                fail(node.row(k), "expected [row, column, value].");
            else if (!isConsumer(link[0]) || !isConsumer(link[1]))
                fail(node.row(k),
                     fmt::format("the row and the column must be consumers, counted from 0 to {}.",
                                 project_.consumerCount() - 1));
            else
                links.push_back({link[0].get<int>(), link[1].get<int>(), number(link[2], missing)});
        }
    }

    Tables tables(const Node& top)
    {
        Tables all;
        expectObject(top["routes"], keysOf(fields::tablesIn(Section::Routes)));
        for (const TableField& field : fields::tablesIn(Section::Routes))
            readTable(top["routes"][field.key], field, field.of(all));
        expectObject(top["correction"], keysOf(fields::tablesIn(Section::Correction)));
        for (const TableField& field : fields::tablesIn(Section::Correction))
            if (const Node matrix = top["correction"][field.key]; matrix.json.is_object()) {
                expectObject(matrix, {"links"});
                readLinks(matrix["links"], field.of(all).links);
            } else {
                readTable(matrix, field, field.of(all));
            }
        if (const Node correlation = top["correlation"]; correlation.json.is_array())
            readTable(correlation, fields::correlation, all.correlation);
        else
            all.correlation.common = number(correlation.json, 0);
        return all;
    }

    void readSolver(const Node& node)
    {
        Keys keys = keysOf(solverChoices());
        for (const Setting& setting : solverSettings()) {
            const Node value = node[keys.emplace_back(setting.key)];
            if (value.json.is_number()) {
                if (const auto fault = setting.assign(project_.solver, value.json.get<double>()))
                    fail(value, *fault + ".");
            } else if (!value.json.is_null()) {
                fail(value, "expected a number.");
            }
        }
        expectObject(node, keys);
        for (const Choice& own : solverChoices())
            if (const auto position = choice(node[own.key], own.keys))
                own.assign(project_.solver, static_cast<int>(*position));
    }

    Project project_;
    std::size_t dateCount_ = 0;
};

} // namespace

Project parseProject(std::string_view text)
{
    return ScenarioReader().read(parseJson(text));
}

} // namespace stochtrans
