// Written against release 1.1, with what it added initialised by position and by name. It must compile and
// pass as it is for ever: add to it, and change nothing.

#include <stochtrans/scenario_file.h>
#include <stochtrans/solve.h>
#include <stochtrans/validation.h>

#include <chrono>
#include <cmath>
#include <iostream>
#include <memory>

using namespace stochtrans;

namespace {

int failures = 0;

void expect(bool holds, const char* what)
{
    if (!holds) {
        std::cerr << "Failed: " << what << '\n';
        ++failures;
    }
}

constexpr Date monday = std::chrono::year(2026) / 1 / 5;
constexpr std::chrono::days week(7);

/// Two newsvendors with demand uniform on (0, 200) share a truck for 120. A unit costs 2, and 6 if short or 2
/// if over, so that q units cost 600 - 4 q + q^2 / 50. Each would take 100, and gets 60, at a cost of 432.
/// Room for one more would save 4 - 60 / 25 = 1.6.
Scenario sharedTruck()
{
    const Demand demand{.type = DemandType::Uniform, .min = 0, .max = 200};
    const Supplier stock{"", 300, false, 0, std::nullopt};
    const Consumer need{"", demand, 6, 2, std::nullopt, {}, {}, 0, std::nullopt};
    const Routes routes{Table(1, 1, 2.0), {}, {}, {}, Table(1, 1, 10.0), {}};
    return {.suppliers = {{.name = "Bakery"}},
            .consumers = {{.name = "Shop"}},
            .routes = {.cost = Table(1, 1, 2.0)},
            .solver = {.tolerance = 1e-6},
            .products = {{"Rolls", 1, std::nullopt, {stock}, {need}, routes, {}, {}, {}, {{0, 0, 50, true}}},
                         {.name = "Buns", .suppliers = {stock}, .consumers = {need}}},
            .limits = {{0, std::nullopt, 120}}};
}

/// One degree of the equator is 6378.137 pi / 180 km. The shop has always sold 30 and has 10, so it takes 20.
Scenario alongTheEquator()
{
    const Demand sales{.type = DemandType::History, .values = {30, missing, 30}};
    const Calendar calendar{{monday, monday + week, monday + 2 * week},
                            PeriodLength::Week,
                            {{"Fair", {monday}}},
                            PlanFor::AnyPeriod,
                            {}};
    return {"Name",
            "Notes",
            "loaves",
            "EUR",
            {{"Bakery", 300, false, 0, Location{0, 10}}},
            {{"Shop", sales, 6, 2, std::nullopt, {}, {{"Fair", {monday + week}}}, 10, Location{0, 11}}},
            {Table(1, 1, byDistance), {}, {}, {}, {}, {}},
            {{}, {}, {{0, 0, 2}}, {}},
            {0, {}},
            {},
            false,
            {},
            {},
            false,
            {},
            calendar,
            true,
            5.0,
            {},
            {},
            Tariff{0.01, 1.5},
            {{0, 0, 25, true}},
            {}};
}

void solveProductsWithinALimit()
{
    const Scenario scenario = sharedTruck();
    expect(validate(scenario).empty(), "the products are valid");
    const Result result = solve(scenario, {.threads = 1});
    expect(result.status == Status::Converged, "it converges");
    expect(std::abs(result.expectedCost.value - 864) < 0.01, "the cost is 864");
    expect(result.products.size() == 2 && std::abs(result.products.back().plan(0, 0) - 60) < 0.5,
           "each product gets 60");
    expect(result.limits.size() == 1 && std::abs(result.limits.front().load - 120) < 1e-6 &&
               std::abs(result.limits.front().value.value_or(0) - 1.6) < 0.05,
           "the truck is full, and room is worth 1.6");
}

void solveByDistance()
{
    const Result result = solve(alongTheEquator());
    expect(result.plan == Plan(1, 1, 20.0) && result.products.empty(), "the plan is 20");
    expect(std::abs(result.expectedCost.value - 20 * 0.01 * 1.5 * 111.319490793) < 1e-6,
           "the cost follows from the distance");
}

void saveAndCompare()
{
    Scenario scenario = sharedTruck();
    scenario.pins = {{"Before", std::make_shared<const Scenario>(sharedTruck()), false},
                     {.name = "After", .scenario = std::make_shared<const Scenario>(sharedTruck())}};
    const std::string text = formatScenario(scenario);
    expect(text.find("\"version\": 2") != std::string::npos, "it is saved as version 2");
    expect(parseScenario(text) == scenario && scenario != sharedTruck(), "products and pins are saved");

    const Scenario dated = alongTheEquator();
    const Scenario reopened = parseScenario(formatScenario(dated));
    expect(reopened.calendar == dated.calendar && reopened.tariff == dated.tariff &&
               reopened.suppliers == dated.suppliers && reopened.correction == dated.correction &&
               reopened.ownPlan == dated.ownPlan,
           "dates, places, links and the plan are saved");
    expect(dated.zerosAreClosed && dated.pack == 5 &&
               dated.correction.shortageLinks.front() == Link{.value = 2},
           "members keep their places");
}

} // namespace

int main()
{
    solveProductsWithinALimit();
    solveByDistance();
    saveAndCompare();
    return failures;
}
