#include "tests/support/networks.h"

#include "core/model/model.h"
#include "core/scenario/calendar.h"
#include "core/scenario/fields.h"

#include <stochtrans/scenario_file.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

namespace stochtrans::test {
namespace {

std::vector<std::array<double, 2>> scatteredPlaces(int count, Dice& dice)
{
    std::vector<std::array<double, 2>> places(count);
    for (auto& place : places)
        place = {dice.between(0, 1), dice.between(0, 1)};
    return places;
}

} // namespace

Scenario generatedNetwork(int suppliers, int consumers, std::uint64_t seed, double coupling)
{
    Dice dice(seed);
    const auto places = scatteredPlaces(suppliers + consumers, dice);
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
    const auto places = scatteredPlaces(consumers, dice);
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
        for (double& capacity : fields::capacity.filled(scenario).values())
            capacity = dice.chance(0.5) ? unlimited : 10.0 * dice.below(4);
    if (dice.chance(0.5))
        for (double& yield : fields::yield.filled(scenario).values())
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
    Table& yields = fields::yield.filled(scenario);
    for (int i = 0; i < suppliers; ++i)
        for (int j = 0; j < consumers; ++j) {
            yields(i, j) = 20 + 15 * dice.below(3);
            scenario.routes.cost(i, j) *= yields(i, j);
        }
    return scenario;
}

double exactCost(const Scenario& scenario, const Plan& plan)
{
    return Model(scenario).exactCost(plan).value_or(missing);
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

} // namespace stochtrans::test
