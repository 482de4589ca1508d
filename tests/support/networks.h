#pragma once

#include "core/model/instance.h"
#include "core/project/conversion.h"
#include "core/project/field_types.h"

#include <stochtrans/solve.h>

#include <functional>
#include <random>

namespace stochtrans::test {

/// Seeded random numbers that are the same with every standard library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    double between(double low, double high)
    {
        return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
    }
    int below(int count) { return static_cast<int>(engine_() % count); }
    /// Standard normal, by Box and Muller.
    double normal();
    bool chance(double probability) { return between(0, 1) < probability; }

private:
    std::mt19937_64 engine_;
};

/// Suppliers and consumers scattered on a square, with normal demand and 5% more stock than mean demand. With
/// a `coupling`, corrections reach the nearest neighbours with up to that strength.
[[nodiscard]] Scenario generatedNetwork(int suppliers, int consumers, std::uint64_t seed,
                                        double coupling = 0);
/// generatedNetwork() in which the corrections of each consumer's nearest neighbours close this `share` of
/// its gaps.
[[nodiscard]] Scenario linkedNetwork(int suppliers, int consumers, std::uint64_t seed, double share,
                                     int neighbours = 5);
/// Three kinds of strong link, each with a matrix whose condition number is known.
enum class StrongLinks {
    OneGroup,    ///< Every pair has one share, and the condition number is 1,000.
    GroupsOfTen, ///< Likewise within each group.
    Fading,      ///< The share falls off along a row of consumers. The condition number tends to 1,000.
};
/// generatedNetwork() with such links against both shortage and surplus.
[[nodiscard]] Scenario stronglyLinked(int suppliers, int consumers, std::uint64_t seed, StrongLinks kind);
/// Small, with discrete demand, many ties, closed routes, and by chance capacities, yields and service
/// levels.
[[nodiscard]] Scenario awkwardNetwork(std::uint64_t seed);
/// generatedNetwork() in whole trucks that carry 20, 35 or 50 units. Suppliers may keep theirs.
[[nodiscard]] Scenario truckNetwork(int suppliers, int consumers, std::uint64_t seed);
/// Products on the sites and routes of generatedNetwork(), each with its own stocks, demands, penalties and
/// size.
[[nodiscard]] Scenario productNetwork(int products, int suppliers, int consumers, std::uint64_t seed);

/// Limits every third route that the optimum uses to 70% of its load.
void limitRoutesInUse(Scenario& scenario);

/// Up to three products like awkwardNetwork(), and by chance stock on hand, minimums, locks, packs, own costs
/// and limits of every kind.
[[nodiscard]] Scenario awkwardProducts(std::uint64_t seed);

/// generatedNetwork() with its sites scattered over so many degrees around a place, and every cost by
/// distance.
[[nodiscard]] Scenario locatedNetwork(int suppliers, int consumers, std::uint64_t seed,
                                      Location centre = {50, 10}, double degrees = 16);

/// The first date of the histories below, a Monday.
inline constexpr Date firstMonday = std::chrono::year(2021) / 1 / 4;
/// Shops served free from ample stock, at 9 for a unit short and 1 for a unit over, with a dated history.
/// `sales` takes a shop and the number of a period.
[[nodiscard]] Scenario datedShops(int shops, int periods, const std::function<double(int, int)>& sales,
                                  PeriodLength length = PeriodLength::Day);
/// generatedNetwork() with daily sales that drift, and are high on Saturdays, when stock runs short.
[[nodiscard]] Scenario datedNetwork(int suppliers, int consumers, int days, std::uint64_t seed,
                                    double coupling = 0);
/// Products like datedNetwork(), on its routes. Each has sales of its own.
[[nodiscard]] Scenario datedProducts(int products, int suppliers, int consumers, int days);
/// Positive definite, and far from symmetric when `skew` is large.
[[nodiscard]] Table definiteMatrix(int size, double skew, Dice& dice);

/// The builders give the public Scenario, which is easy to write down. projectOf() and these lead inside.
[[nodiscard]] Instance instanceOf(const Scenario& scenario);
/// Of the first product.
[[nodiscard]] ModelPointer modelOf(const Scenario& scenario);
/// Of one product, neither validated nor forecast.
[[nodiscard]] Terms termsOf(const Scenario& scenario, int product = 0);
/// Makes an edit that works on a Project.
void editAsProject(Scenario& scenario, const std::function<void(Project&)>& change);
/// A table that all products share, at its full size and ready for writing.
Table& filled(Scenario& scenario, const TableField& field);
Table& filled(Project& project, const TableField& field);
/// Of the first product. No quantity frees the route.
void lockRoute(Scenario& scenario, int supplier, int consumer, std::optional<double> quantity);

/// Of a plan in a separable scenario.
[[nodiscard]] double exactCost(const Scenario& scenario, const Plan& plan);
/// Of all iterations together: a measure of work that does not depend on the machine.
[[nodiscard]] double drawsOf(const Result& result);

[[nodiscard]] std::string sourcePath(const std::string& relative);
[[nodiscard]] Scenario example(const std::string& name);
[[nodiscard]] Project exampleProject(const std::string& name);

} // namespace stochtrans::test
