#include "tests/support/networks.h"

#include "core/prepare/prepare.h"
#include "core/project/calendar.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/products.h"

#include <stochtrans/scenario_file.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>

namespace stochtrans::test {
namespace {

std::vector<std::array<double, 2>> scatteredLocations(int count, Dice& dice)
{
    std::vector<std::array<double, 2>> places(count);
    for (auto& place : places)
        place = {dice.between(0, 1), dice.between(0, 1)};
    return places;
}

/// So many listed products on the network that `make` gives for 0, each with the rows of its own.
Project productsOf(int products, const std::function<Scenario(int)>& make)
{
    Project project = projectOf(make(0));
    listProducts(project, "Product 1");
    addProducts(project, products - 1);
    for (int product = 1; product < products; ++product) {
        Project own = projectOf(make(product));
        project.products[product].supplies = std::move(own.products.front().supplies);
        project.products[product].needs = std::move(own.products.front().needs);
    }
    return project;
}

void makeAwkward(Project& project, int product, Dice& dice)
{
    for (Supply& supply : project.products[product].supplies)
        supply = {30.0 * dice.below(4), dice.chance(0.05), supply.holdingCost};
    for (Need& need : project.products[product].needs) {
        need.demand.values.back() = 5.0 + dice.below(30);
        need.serviceLevel = dice.chance(0.04) ? std::optional(0.9) : std::nullopt;
        need.onHand = dice.chance(0.3) ? 0.5 * dice.below(40) : 0;
    }
    if (dice.chance(0.5))
        editMatrix(project, product, fields::cost, [&](Matrix& costs) {
            for (double& cost : costs.table.values())
                cost += 0.7 * dice.below(3);
        });
    const int i = dice.below(project.supplierCount());
    const int j = dice.below(project.consumerCount());
    if (capacityOf(viewOf(project, product), i, j) < 30 || project.products[product].supplies[i].stock == 0)
        return;
    const double quantity = 7.5 * dice.below(3);
    const TableField& field = dice.chance(0.7) ? fields::minimum : fields::locked;
    editMatrix(project, product, field,
               [&](Matrix& matrix) { field.filled(matrix, project)(i, j) = quantity; });
}

} // namespace

Scenario generatedNetwork(int suppliers, int consumers, std::uint64_t seed, double coupling)
{
    Dice dice(seed);
    const auto places = scatteredLocations(suppliers + consumers, dice);
    const auto distance = [&](int a, int b) {
        return std::hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]);
    };
    Scenario scenario;
    for (int j = 0; j < consumers; ++j) {
        const double mean = 50 + dice.below(101);
        scenario.consumers.push_back({"Shop " + std::to_string(j + 1),
                                      {.mean = mean, .sd = mean * dice.between(0.15, 0.3)},
                                      dice.between(15, 30),
                                      dice.between(2, 6)});
    }
    scenario.routes.cost = Table(suppliers, consumers);
    for (int i = 0; i < suppliers; ++i) {
        scenario.suppliers.push_back({"Depot " + std::to_string(i + 1),
                                      std::round(dice.between(0.5, 1.5) * 105 * consumers / suppliers)});
        for (int j = 0; j < consumers; ++j)
            scenario.routes.cost(i, j) = std::round(100 + 1000 * distance(consumers + i, j)) / 100;
    }
    if (coupling != 0) {
        Table matrix(consumers, consumers);
        for (int a = 0; a < consumers; ++a)
            for (int b = 0; b < consumers; ++b)
                matrix(a, b) = a == b ? 1 : coupling * std::exp(-6 * distance(a, b));
        scenario.correction = {matrix, matrix};
    }
    return scenario;
}

Scenario linkedNetwork(int suppliers, int consumers, std::uint64_t seed, double share, int neighbours)
{
    Scenario scenario = generatedNetwork(suppliers, consumers, seed);
    Dice dice(seed);
    const auto places = scatteredLocations(consumers, dice);
    std::vector<std::pair<double, int>> others(consumers);
    for (int j = 0; j < consumers; ++j) {
        for (int k = 0; k < consumers; ++k)
            others[k] = {std::pow(places[j][0] - places[k][0], 2) + std::pow(places[j][1] - places[k][1], 2),
                         k};
        std::ranges::partial_sort(others, others.begin() + neighbours + 1);
        for (int k = 1; k <= neighbours; ++k)
            scenario.correction.shortageLinks.push_back({j, others[k].second, share});
    }
    scenario.correction.surplusLinks = scenario.correction.shortageLinks;
    return scenario;
}

Scenario stronglyLinked(int suppliers, int consumers, std::uint64_t seed, StrongLinks kind)
{
    // A group of n with the share s has the eigenvalues 1 - s and 1 + (n - 1) s. Those of s^|j - k| lie
    // between (1 - s) / (1 + s) and its inverse.
    constexpr double condition = 1000;
    const int group = kind == StrongLinks::GroupsOfTen ? 10 : consumers;
    const double fading = (std::sqrt(condition) - 1) / (std::sqrt(condition) + 1);
    Table matrix(consumers, consumers);
    for (int a = 0; a < consumers; ++a)
        for (int b = 0; b < consumers; ++b)
            if (a == b || kind == StrongLinks::Fading)
                matrix(a, b) = std::pow(fading, std::abs(a - b));
            else if (a / group == b / group)
                matrix(a, b) = (condition - 1) / (condition + group - 1);
    Scenario scenario = generatedNetwork(suppliers, consumers, seed);
    scenario.correction = {matrix, matrix};
    return scenario;
}

Scenario awkwardNetwork(std::uint64_t seed)
{
    Dice dice(seed);
    Scenario scenario = generatedNetwork(1 + dice.below(6), 1 + dice.below(9), seed);
    for (Supplier& supplier : scenario.suppliers)
        supplier = {supplier.name, 10.0 * dice.below(8), dice.chance(0.3), 1.0 * dice.below(2)};
    for (Consumer& consumer : scenario.consumers) {
        const Demand demand{.type = DemandType::Discrete,
                            .values = {10.0 * dice.below(5), 10.0 * dice.below(5), 5.0 + dice.below(30)},
                            .probabilities = {0.3, 0.6, 0.1}};
        consumer = {consumer.name, demand, 2.0 + dice.below(9), dice.below(5) - 2.0,
                    dice.chance(0.1) ? std::optional(0.9) : std::nullopt};
    }
    for (double& cost : scenario.routes.cost.values())
        cost = dice.chance(0.2) ? closedRoute : 0.9 * dice.below(4);
    if (dice.chance(0.5))
        for (double& capacity : filled(scenario, fields::capacity).values())
            capacity = dice.chance(0.5) ? unlimited : 10.0 * dice.below(4);
    if (dice.chance(0.5))
        for (double& yield : filled(scenario, fields::yield).values())
            yield = std::array{1.0, 1.0, 0.9, 0.5, 2.0, 30.0}.at(dice.below(6));
    return scenario;
}

Scenario truckNetwork(int suppliers, int consumers, std::uint64_t seed)
{
    Dice dice(seed);
    Scenario scenario = generatedNetwork(suppliers, consumers, seed);
    scenario.wholeUnits = true;
    for (Supplier& supplier : scenario.suppliers)
        supplier = {supplier.name, std::round(supplier.stock / 35), false};
    Table& yields = filled(scenario, fields::yield);
    for (int i = 0; i < suppliers; ++i)
        for (int j = 0; j < consumers; ++j) {
            yields(i, j) = 20 + 15 * dice.below(3);
            scenario.routes.cost(i, j) *= yields(i, j);
        }
    return scenario;
}

Scenario locatedNetwork(int suppliers, int consumers, std::uint64_t seed, Location centre, double degrees)
{
    Scenario scenario = generatedNetwork(suppliers, consumers, seed);
    Dice dice(seed);
    const auto scatter = [&](auto& sites) {
        for (auto& site : sites) {
            const double latitude = centre.latitude + degrees * dice.between(-0.3, 0.3);
            site.location = {latitude,
                             std::remainder(centre.longitude + degrees * dice.between(-0.5, 0.5), 360)};
        }
    };
    scatter(scenario.suppliers);
    scatter(scenario.consumers);
    scenario.routes.cost = Table(suppliers, consumers, byDistance);
    scenario.tariff = {.rate = 0.3 / degrees};
    return scenario;
}

Scenario productNetwork(int products, int suppliers, int consumers, std::uint64_t seed)
{
    Dice dice(seed);
    Project project = productsOf(
        products, [&](int product) { return generatedNetwork(suppliers, consumers, seed + 1000 * product); });
    for (ProductInput& product : std::span(project.products).subspan(1))
        product.size = 0.5 * (1 + dice.below(4));
    return scenarioOf(project);
}

void limitRoutesInUse(Scenario& scenario)
{
    const Result free = solve(scenario);
    for (int i = 0, used = 0; i < scenario.supplierCount(); ++i)
        for (int j = 0; j < scenario.consumerCount(); ++j) {
            double load = 0;
            for (std::size_t product = 0; product < free.products.size(); ++product)
                load += scenario.products[product].size * free.products[product].plan(i, j);
            if (load > 0 && used++ % 3 == 0)
                scenario.limits.push_back({i, j, std::ceil(0.7 * load)});
        }
}

Scenario awkwardProducts(std::uint64_t seed)
{
    Dice dice(seed);
    Project project = projectOf(awkwardNetwork(seed));
    const bool hasPacks = dice.chance(0.5);
    if (hasPacks)
        project.tables.yield = {};
    if (const int more = dice.below(3); more > 0)
        addProducts(project, more);
    const auto anyPack = [&] {
        return hasPacks && dice.chance(0.8) ? std::optional(std::array{1.0, 2.5, 3.0, 7.5}.at(dice.below(4)))
                                            : std::nullopt;
    };
    for (int product = 0; product < project.productCount(); ++product) {
        makeAwkward(project, product, dice);
        if (project.listsProducts)
            project.products[product].size = 0.5 * (1 + dice.below(4));
        (project.listsProducts ? project.products[product].pack : project.pack) = anyPack();
    }
    Scenario scenario = scenarioOf(project);
    for (int i = -1; i < scenario.supplierCount() && seed % 4 != 0; ++i)
        for (int j = -1; j < scenario.consumerCount(); ++j)
            if (dice.chance(0.3))
                scenario.limits.push_back({i < 0 ? std::nullopt : std::optional(i),
                                           j < 0 ? std::nullopt : std::optional(j),
                                           (i < 0 ? 2.0 : 1.0) * (j < 0 ? 4 : 1) * dice.below(30)});
    return scenario;
}

Instance instanceOf(const Scenario& scenario)
{
    return prepare(projectOf(scenario));
}

ModelPointer modelOf(const Scenario& scenario)
{
    return instanceOf(scenario).models().front();
}

Terms termsOf(const Scenario& scenario, int product)
{
    const Project project = projectOf(scenario);
    Terms terms = std::move(termsBeforeForecast(project)[product]);
    terms.needs = project.products[product].needs;
    terms.historyWeights = project.historyWeights;
    terms.zerosAreClosed = project.zerosAreClosed;
    return terms;
}

void editAsProject(Scenario& scenario, const std::function<void(Project&)>& change)
{
    Project project = projectOf(scenario);
    change(project);
    scenario = scenarioOf(project);
}

Table& filled(Project& project, const TableField& field)
{
    return field.filled(field.of(project.tables), project);
}

Table& filled(Scenario& scenario, const TableField& field)
{
    Project project = projectOf(scenario);
    filled(project, field);
    Scenario changed = scenarioOf(project);
    Routes& routes = scenario.routes = std::move(changed.routes);
    scenario.correction = std::move(changed.correction);
    scenario.correlation = std::move(changed.correlation);
    const std::map<std::string_view, Table*> tables{
        {fields::cost.key, &routes.cost},
        {fields::costSd.key, &routes.costSd},
        {fields::capacity.key, &routes.capacity},
        {fields::yield.key, &routes.yield},
        {fields::minimum.key, &routes.minimum},
        {fields::locked.key, &routes.locked},
        {fields::shortageCorrection.key, &scenario.correction.shortage},
        {fields::surplusCorrection.key, &scenario.correction.surplus},
        {fields::correlation.key, &scenario.correlation.matrix}};
    return *tables.at(field.key);
}

void lockRoute(Scenario& scenario, int supplier, int consumer, std::optional<double> quantity)
{
    editAsProject(scenario, [&](Project& project) {
        setLocks(project, 0, std::array{Lock{supplier, consumer, quantity}});
    });
}

double exactCost(const Scenario& scenario, const Plan& plan)
{
    return Model(termsOf(scenario)).exactCost(plan).value_or(missing);
}

double drawsOf(const Result& result)
{
    double draws = 0;
    for (const Iteration& iteration : result.iterations)
        draws += static_cast<double>(iteration.cost.samples);
    return draws;
}

double Dice::normal()
{
    const double radius = std::sqrt(-2 * std::log(1 - between(0, 1)));
    return radius * std::cos(between(0, 2 * std::numbers::pi));
}

Scenario datedShops(int shops, int periods, const std::function<double(int, int)>& sales, PeriodLength length)
{
    Scenario scenario{
        .suppliers = {{"Depot", 1e7, false}}, .routes = {Table(1, shops)}, .calendar = {.period = length}};
    for (int j = 0; j < shops; ++j)
        scenario.consumers.push_back({"Shop " + std::to_string(j + 1), {.type = DemandType::History}, 9, 1});
    Date date = firstMonday;
    for (int period = 0; period < periods; ++period, date = following(date, length)) {
        scenario.calendar.dates.push_back(date);
        for (int j = 0; j < shops; ++j)
            scenario.consumers[j].demand.values.push_back(sales(j, period));
    }
    return scenario;
}

Scenario datedNetwork(int suppliers, int consumers, int days, std::uint64_t seed, double coupling)
{
    Scenario scenario = generatedNetwork(suppliers, consumers, seed, coupling);
    Dice dice(seed);
    std::vector<double> drifts(consumers);
    Scenario dated = datedShops(consumers, days, [&](int j, int day) {
        drifts[j] = 0.995 * drifts[j] + 0.02 * dice.normal();
        return std::round(scenario.consumers[j].demand.mean * (day % 7 == 5 ? 1.4 : 0.8) *
                          std::exp(drifts[j] + 0.2 * dice.normal()));
    });
    for (int j = 0; j < consumers; ++j)
        scenario.consumers[j].demand = std::move(dated.consumers[j].demand);
    for (Supplier& supplier : scenario.suppliers)
        supplier.shipAll = false;
    scenario.calendar = std::move(dated.calendar);
    return scenario;
}

Scenario datedProducts(int products, int suppliers, int consumers, int days)
{
    return scenarioOf(productsOf(
        products, [&](int product) { return datedNetwork(suppliers, consumers, days, 1 + product); }));
}

Table definiteMatrix(int size, double skew, Dice& dice)
{
    Table root(size, size);
    for (double& entry : root.values())
        entry = dice.between(-1, 1);
    Table matrix(size, size);
    for (int a = 0; a < size; ++a)
        for (int b = 0; b <= a; ++b) {
            const double product =
                std::inner_product(root.row(a).begin(), root.row(a).end(), root.row(b).begin(), 0.0) / size;
            const double twist = a == b ? 0 : skew * dice.between(-1, 1);
            matrix(a, b) = product + twist + (a == b ? 0.1 : 0);
            matrix(b, a) = matrix(a, b) - 2 * twist;
        }
    return matrix;
}

std::string sourcePath(const std::string& relative)
{
    return STOCHTRANS_SOURCE_DIR "/" + relative;
}

Scenario example(const std::string& name)
{
    return loadScenario(sourcePath("resources/examples/" + name + ".json"));
}

Project exampleProject(const std::string& name)
{
    return projectOf(example(name));
}

} // namespace stochtrans::test
