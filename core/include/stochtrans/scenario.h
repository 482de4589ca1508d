#pragma once

// The input of a shipment-planning problem, as plain values. docs/files.md gives each field's file key.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace stochtrans {

/// The cost of a route that cannot be used.
inline constexpr double closedRoute = std::numeric_limits<double>::infinity();
/// The cost of a route that follows from its length, by the scenario's tariff.
inline constexpr double byDistance = -std::numeric_limits<double>::infinity();
/// A capacity or an upper limit that never binds.
inline constexpr double unlimited = std::numeric_limits<double>::infinity();
/// An entry that was left empty, such as a period of history without a record. Test with std::isnan.
/// The types below compare it as equal to itself.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A dense table of numbers, stored row by row.
class Table {
public:
    Table() = default;
    Table(int rows, int columns, double fill = 0);
    /// Throws std::invalid_argument unless there are rows x columns values.
    Table(int rows, int columns, std::vector<double> values);

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] bool empty() const { return values_.empty(); }
    [[nodiscard]] double operator()(int row, int column) const { return values_[offset(row, column)]; }
    [[nodiscard]] double& operator()(int row, int column) { return values_[offset(row, column)]; }
    [[nodiscard]] std::span<const double> values() const { return values_; }
    [[nodiscard]] std::span<double> values() { return values_; }
    [[nodiscard]] std::span<const double> row(int row) const;
    [[nodiscard]] std::span<double> row(int row);

    bool operator==(const Table& other) const;

private:
    [[nodiscard]] std::size_t offset(int row, int column) const
    {
        return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
               static_cast<std::size_t>(column);
    }

    int rows_ = 0;
    int columns_ = 0;
    std::vector<double> values_;
};

/// The quantity sent on each route: suppliers by consumers.
using Plan = Table;

enum class DemandType {
    Fixed,            ///< value
    Normal,           ///< mean, sd; negative draws count as they are
    TruncatedNormal,  ///< mean and sd before truncation; min, max
    Lognormal,        ///< mean, sd
    Gamma,            ///< mean, sd
    Weibull,          ///< shape, scale
    Uniform,          ///< min, max
    Triangular,       ///< min, mode, max
    Poisson,          ///< mean
    NegativeBinomial, ///< mean, sd
    Discrete,         ///< values, probabilities
    History,          ///< values, one a period; all such consumers draw the same period
};

/// A distribution of demand. Only the fields that its type names are read.
struct Demand {
    DemandType type = DemandType::Normal;
    double value = 0;
    double mean = 0;
    double sd = 0;
    double min = 0;
    double mode = 0;
    double max = unlimited;
    double shape = 0;
    double scale = 0;
    std::vector<double> values = {};
    std::vector<double> probabilities = {};

    bool operator==(const Demand& other) const;
};

using Date = std::chrono::sys_days;

/// Something that moves demand on the dates when it takes place, such as a holiday or a promotion.
struct Event {
    std::string name = {};
    std::vector<Date> dates = {}; ///< Past ones, and any that are yet to come.

    bool operator==(const Event&) const = default;
};

/// Degrees north and east, in WGS 84.
struct Location {
    double latitude = 0;
    double longitude = 0;

    bool operator==(const Location& other) const;
};

struct Supplier {
    std::string name = {};
    double stock = 0;
    bool shipAll = true;    ///< False lets the supplier keep stock.
    double holdingCost = 0; ///< For each unit kept.
    std::optional<Location> location = {};

    bool operator==(const Supplier& other) const;
};

struct Consumer {
    std::string name = {};
    Demand demand = {};
    double shortagePenalty = 0;              ///< For each unit of action that corrects a shortage.
    double surplusPenalty = 0;               ///< The same for a surplus; negative for a salvage value.
    std::optional<double> serviceLevel = {}; ///< Least probability of no shortage.
    /// Its history, one value a period, while `demand` is of another type, as it is after a fit.
    std::vector<double> records = {};
    /// Further dates on which events of the calendar take place here alone.
    std::vector<Event> events = {};
    double onHand = 0; ///< Stock that is there already. It meets demand first, and what is left is surplus.
    std::optional<Location> location = {};

    bool operator==(const Consumer& other) const;
};

/// Tables of suppliers by consumers. All but `cost` may be left empty to take their default everywhere.
struct Routes {
    Table cost = {};     ///< Mean cost of a unit, closedRoute or byDistance.
    Table costSd = {};   ///< Standard deviation of that cost; 0 by default.
    Table capacity = {}; ///< Most that the route carries; unlimited by default.
    Table yield = {};    ///< Units delivered for each unit sent; 1 by default.
    Table minimum = {};  ///< Least that the route must carry; 0 by default.
    /// Exactly what the route carries: its minimum and its capacity, for as long as the lock lasts. Where
    /// there is no lock, as by default, the entry is `unlimited`.
    Table locked = {};

    bool operator==(const Routes&) const = default;
};

/// One entry of a correction matrix. Consumers count from zero.
struct Link {
    int row = 0;      ///< The consumer whose gap is closed...
    int column = 0;   ///< ...by action at this one.
    double value = 0; ///< By how much, for each unit of action.

    bool operator==(const Link& other) const;
};

/// Positive definite matrices of consumers by consumers. Entry (i, j) is how much of consumer i's gap one
/// unit of corrective action at consumer j closes. Each is given as a table, or as a list of the entries that
/// differ from the identity, which suits a large network. With neither it is the identity.
struct Correction {
    Table shortage = {};
    Table surplus = {};
    std::vector<Link> shortageLinks = {};
    std::vector<Link> surplusLinks = {};

    bool operator==(const Correction&) const = default;
};

/// The Gaussian copula over the demands.
struct Correlation {
    double common = 0; ///< Between every two consumers; read only when `matrix` is empty.
    Table matrix = {};

    bool operator==(const Correlation& other) const;
};

/// A part of a plan that the user has made. Rows count from zero.
struct Shipment {
    int supplier = 0;
    int consumer = 0;
    double quantity = 0;
    bool isTyped = false; ///< Otherwise it was taken over from the solver.

    bool operator==(const Shipment&) const = default;
};

/// One of several products, which share the scenario's suppliers and consumers.
struct Product {
    std::string name = {};
    double size = 1;                 ///< The load of one unit, as limits count it.
    std::optional<double> pack = {}; ///< None for that of the scenario.
    /// Its stock at each supplier, and its demand at each consumer, in the scenario's order. The names and
    /// locations are not read. It is not sent where it has never sold: where its demand is a fixed 0, or has
    /// no record above 0.
    std::vector<Supplier> suppliers = {};
    std::vector<Consumer> consumers = {};
    /// Its own tables. For each one that is left empty, the scenario's holds.
    Routes routes = {};
    Correction correction = {};
    Correlation correlation = {};
    /// Further dates on which events of the calendar take place for this product alone.
    std::vector<Event> events = {};

    std::vector<Shipment> ownPlan = {};

    bool shipsUnsold = false; ///< Whether it may go where it has never sold, as it may without products.

    bool operator==(const Product& other) const;
};

/// The most load that all products together may put on some routes. Rows count from zero.
struct Limit {
    std::optional<int> supplier = {}; ///< None for the total over all suppliers...
    std::optional<int> consumer = {}; ///< ...or consumers.
    double load = 0;

    bool operator==(const Limit& other) const;
};

/// A date stands for the day, the week from Monday or the month in which it lies.
enum class PeriodLength { Day, Week, Month };

enum class PlanFor {
    Unchosen,   ///< As AnyPeriod; the window takes it for NextPeriod.
    AnyPeriod,  ///< History is used as it stands.
    NextPeriod, ///< Demand is forecast for the period after the last record...
    GivenDate,  ///< ...or for that of `planDate`, from the records before it.
};

/// When the periods of history were, and which period the plan is for.
struct Calendar {
    std::vector<Date> dates = {}; ///< One a period, in any order; empty for a history without dates.
    PeriodLength period = PeriodLength::Day;
    std::vector<Event> events = {};
    PlanFor planFor = PlanFor::Unchosen;
    Date planDate = {};

    bool operator==(const Calendar&) const = default;
};

enum class Method { Surrogate, FeasibleDirections };
enum class GradientRule { Exact, ForwardDifferences };
/// How the method of feasible directions steps.
enum class StepChoice {
    Adaptive, ///< By curvature, and as the surrogate method does where that serves better.
    Paper,    ///< The paper's fixed step, up to the first bound.
};

struct SolverOptions {
    Method method = Method::Surrogate;
    std::int64_t seed = 1;
    double tolerance = 1e-3;  ///< Half-width wanted for the cost interval, relative to the cost.
    double confidence = 0.95; ///< Of every interval.
    std::int64_t maxIterations = 10'000;
    std::optional<double> timeLimit = {}; ///< In seconds.
    std::int64_t maxSamples = 50'000'000; ///< Most draws for one estimate.

    // Method::Surrogate
    std::int64_t starts = 1; ///< Starting plans tried on a coupled scenario.

    // Method::FeasibleDirections, with the paper's symbols
    std::int64_t initialSamples = 200; ///< N0
    std::int64_t minSamples = 100;
    std::optional<double> step = {};              ///< rho-hat. Giving it chooses StepChoice::Paper.
    double epsilon = 0.1;                         ///< epsilon-hat
    double testConfidence = 0.95;                 ///< Level of the Fisher quantile Phi.
    std::optional<double> absoluteTolerance = {}; ///< Full interval width in money; replaces `tolerance`.
    GradientRule gradient = GradientRule::Exact;
    std::optional<double> differenceStep = {}; ///< Delta; a millionth of the demand when not given.
    StepChoice stepChoice = StepChoice::Adaptive;

    bool operator==(const SolverOptions&) const = default;
};

/// What the routes cost that are `byDistance`.
struct Tariff {
    double rate = 0;   ///< For a unit and a kilometre.
    double detour = 1; ///< The length of a route, over the shortest distance on the globe.

    bool operator==(const Tariff& other) const;
};

struct Scenario;

/// A plan that is kept for comparison.
struct Pin {
    std::string name = {};
    /// The inputs as they were, without pins, and with the plan as their `ownPlan`. It is never null.
    std::shared_ptr<const Scenario> scenario = {};
    bool isSolvers = true; ///< Whether the solver made the plan.

    bool operator==(const Pin& other) const;
};

struct Scenario {
    std::string name = {};
    std::string notes = {};
    std::string quantityUnit = {};
    std::string currency = {};
    std::vector<Supplier> suppliers = {};
    std::vector<Consumer> consumers = {};
    Routes routes = {};
    Correction correction = {};
    Correlation correlation = {};
    std::vector<double> historyWeights = {}; ///< One a period; empty for equal weights.
    bool wholeUnits = false;
    SolverOptions solver = {};
    /// Text found where a number belongs, kept so that it can be shown and saved. Leave it alone.
    std::vector<std::string> unreadableEntries = {};
    /// The plain transport problem: demand is certain and is met at least cost, or as far as stocks and
    /// routes allow. Penalties, service levels, corrections and `shipAll` are then not read.
    bool meetDemand = false;
    /// What the user said about the layout of imported tables, so that the next ones need no word. Leave it
    /// alone.
    std::vector<std::string> importChoices = {};
    Calendar calendar = {};
    /// Where history is used as it stands, a zero then counts as a period without a record.
    bool zerosAreClosed = false;
    std::optional<double> pack = {}; ///< Every shipment is a multiple of it. It overrules `wholeUnits`.
    /// Empty for a single product. With products, only the names and locations of `suppliers` and `consumers`
    /// are read.
    std::vector<Product> products = {};
    std::vector<Limit> limits = {};
    std::optional<Tariff> tariff = {};
    /// The user's own plan, by supplier and then by consumer. With products, each has its own instead.
    /// Neither it nor the pins have any part in solve().
    std::vector<Shipment> ownPlan = {};
    std::vector<Pin> pins = {};

    [[nodiscard]] int supplierCount() const { return static_cast<int>(suppliers.size()); }
    [[nodiscard]] int consumerCount() const { return static_cast<int>(consumers.size()); }

    bool operator==(const Scenario& other) const;
};

inline bool Pin::operator==(const Pin& other) const
{
    return name == other.name && isSolvers == other.isSolvers &&
           (scenario == other.scenario || *scenario == *other.scenario);
}

} // namespace stochtrans
