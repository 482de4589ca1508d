#include "core/solver/products/limit_program.h"

#include "core/solver/products/whole_program.h"

#include <ClpSimplex.hpp>
#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace stochtrans {
namespace {

/// Clp is stopped after this many pivots, to look at the interrupt.
constexpr int pivotsPerSlice = 2000;
/// In the program's units, which are near 1. A piece must be wider than Clp's tolerance by far.
constexpr double clpTolerance = 1e-9;
constexpr double narrowestPiece = 1e-6;
/// A program of so many columns is solved in an instant, and so loses nothing by holding them all.
constexpr double mostCompleteColumns = 4000;
/// The first breakpoints lie so many spreads of demand from the first delivery: close where it will likely
/// stay.
constexpr std::array firstOffsets{-1.5, -0.5, -0.1, 0.1, 0.5, 1.5};

/// Each consumer starts with so many of the routes that come nearest to paying. Most of what a limit turns
/// away takes one of them, which saves a round.
constexpr int firstRoutes = 3;
/// Of Clp's "more special options". Left to itself it takes to the primal simplex after a refinement, and
/// then needs twenty times the pivots.
constexpr int staysWithDual = 8192;

/// Scaling by it loses no digit.
double powerOfTwoNear(double size)
{
    return size > 0 ? std::exp2(std::round(std::log2(size))) : 1;
}

} // namespace

/// Clp copies its matrix for each call that adds columns, so they are gathered first.
struct LimitProgram::NewColumns {
    int first = 0; ///< The number that the first of them will have.
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    std::vector<double> entries;
    std::vector<double> costs;
    std::vector<double> uppers;
    std::vector<ClpSimplex::Status> statuses;

    void enter(int row, double entry)
    {
        rows.push_back(row);
        entries.push_back(entry);
    }

    /// Ends a column, and returns its number.
    int close(double cost, double upper, ClpSimplex::Status status = ClpSimplex::atLowerBound)
    {
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        costs.push_back(cost);
        uppers.push_back(upper);
        statuses.push_back(status);
        return first + static_cast<int>(costs.size()) - 1;
    }
};

LimitProgram::LimitProgram(const SharedFlows& flows, std::span<const FlowSolution> alone,
                           double overflowPrice)
    : flows_(flows), program_(std::make_unique<ClpSimplex>()), new_(std::make_unique<NewColumns>())
{
    int rows = static_cast<int>(flows.rooms.size());
    double worth = 0;
    for (const ProductFlow& own : flows.products) {
        double size = 0;
        for (const DeliveryCost& cost : own.costs())
            size += std::max(cost.demand->mean(), cost.demand->sd()) / own.network().consumerCount();
        const Part& part = parts_.emplace_back(Part{own.isWhole ? 1 : powerOfTwoNear(size), rows});
        rows += own.network().supplierCount() + own.network().consumerCount();
        loadUnit_ = std::max(loadUnit_, powerOfTwoNear(own.load * part.unit));
        const double dearest = own.network().largestCost();
        worth += part.unit * (dearest > 0 ? dearest : steepestPenalty(own.costs())) / flows.size();
    }
    money_ = powerOfTwoNear(worth > 0 ? worth : overflowPrice * loadUnit_);

    program_->setLogLevel(0);
    program_->scaling(0);
    program_->setMoreSpecialOptions(program_->moreSpecialOptions() | staysWithDual);
    program_->setPrimalTolerance(clpTolerance);
    program_->setDualTolerance(clpTolerance);
    program_->resize(rows, 0);
    program_->createStatus();
    std::vector<double> loads(flows.rooms.size());
    for (int product = 0; product < flows.size(); ++product)
        flows.index.addLoads(alone[product].plan, flows.products[product].load, loads);
    for (int limit = 0; limit < std::ssize(loads); ++limit) {
        setRoom(limit, flows.rooms[limit]);
        new_->enter(limit, -1);
        new_->close(overflowPrice * loadUnit_ / money_, loads[limit] / loadUnit_);
    }
    for (int product = 0; product < flows.size(); ++product) {
        begin(product, alone[product].plan);
        addLikelyRoutes(product, alone[product].prices.suppliers);
    }
    flush();
}

LimitProgram::~LimitProgram() = default;

// The plan is a vertex of its own product's problem, and so gives that product's part of the first basis: its
// routes in use, and one more column to hold each tree that they form.
void LimitProgram::begin(int product, const Plan& plan)
{
    const ProductFlow& own = flows_.products[product];
    const Network& routes = own.network();
    Part& part = parts_[product];
    const int ground = routes.supplierCount() + routes.consumerCount();
    boost::disjoint_sets_with_storage<> trees(ground + 1);
    // Links two nodes, unless that would close a cycle.
    const auto join = [&](int first, int second) {
        const bool areApart = trees.find_set(first) != trees.find_set(second);
        trees.union_set(first, second);
        return areApart;
    };
    const auto fixRow = [&](int row, double quantity) {
        program_->setRowBounds(row, quantity / part.unit, quantity / part.unit);
        program_->setRowStatus(row, ClpSimplex::isFixed);
    };
    constant_ += routes.fixedCost();
    part.isListed.resize(plan.values().size());
    for (int i = 0; i < routes.supplierCount(); ++i) {
        const Network::Source& supplier = routes.supplier(i);
        fixRow(supplierRow(product, i), supplier.stock);
        const bool keeps = !supplier.shipAll && shipped(plan, i) < supplier.stock * (1 - 1e-9);
        new_->enter(supplierRow(product, i), 1);
        new_->close(supplier.holdingCost * part.unit / money_,
                    supplier.shipAll ? 0 : supplier.stock / part.unit,
                    keeps && join(i, ground) ? ClpSimplex::basic : ClpSimplex::atLowerBound);
    }
    for (int i = 0; i < routes.supplierCount(); ++i)
        for (int j = 0; j < routes.consumerCount(); ++j)
            if (plan(i, j) > 0 && addRoute(product, i, j, plan(i, j)))
                new_->statuses.back() = plan(i, j) >= routes.capacity(i, j)   ? ClpSimplex::atUpperBound
                                        : join(i, routes.supplierCount() + j) ? ClpSimplex::basic
                                                                              : ClpSimplex::atLowerBound;

    const std::vector<double> delivered = routes.deliveries(plan);
    for (int j = 0; j < routes.consumerCount(); ++j) {
        const DeliveryCost& cost = own.costs()[j];
        const auto onGrid = [&](double point) {
            return own.isWhole ? std::ceil(point * (1 - 1e-14)) : point;
        };
        const double floor = onGrid(cost.floor);
        const double most = std::max(floor, std::min(cost.ceiling, routes.mostDelivered(j)));
        fixRow(consumerRow(product, j), floor);
        constant_ += cost(floor);
        std::vector<double> points{most, std::clamp(onGrid(delivered[j]), floor, most)};
        for (const double offset : firstOffsets)
            points.push_back(std::clamp(onGrid(points[1] + offset * cost.demand->sd()), floor, most));
        std::ranges::sort(points);
        std::vector<Piece>& pieces = part.pieces.emplace_back();
        for (const double point : points) {
            const double low = pieces.empty() ? floor : pieces.back().high;
            if (point - low < narrowestPiece * part.unit &&
                !(point == most && (low < most || pieces.empty())))
                continue;
            const bool isFull = std::midpoint(low, point) < delivered[j] && point < most;
            new_->enter(consumerRow(product, j), -1);
            pieces.push_back(
                {low, point,
                 new_->close(slopeOf(product, j, low, point), (point - low) / part.unit,
                             isFull                                     ? ClpSimplex::atUpperBound
                             : join(routes.supplierCount() + j, ground) ? ClpSimplex::basic
                                                                        : ClpSimplex::atLowerBound)});
        }
    }
    for (int i = 0; i < routes.supplierCount(); ++i)
        if (join(i, ground))
            program_->setRowStatus(supplierRow(product, i), ClpSimplex::basic);
}

double LimitProgram::slopeOf(int product, int consumer, double low, double high) const
{
    const DeliveryCost& cost = flows_.products[product].costs()[consumer];
    const double unit = parts_[product].unit;
    return (high - low < narrowestPiece * unit ? cost.slope(low) : (cost(high) - cost(low)) / (high - low)) *
           unit / money_;
}

void LimitProgram::addLikelyRoutes(int product, std::span<const double> supplierPrices)
{
    const Network& routes = network(product);
    std::vector<std::pair<double, int>> offers(routes.supplierCount());
    const auto count = std::min<std::ptrdiff_t>(firstRoutes, std::ssize(offers));
    for (int j = 0; j < routes.consumerCount(); ++j) {
        for (int i = 0; i < routes.supplierCount(); ++i)
            offers[i] = {routes.mostSent(i, j) > 0
                             ? (routes.cost(i, j) + supplierPrices[i]) / routes.yield(i, j)
                             : closedRoute,
                         i};
        std::ranges::partial_sort(offers, offers.begin() + count);
        for (const auto& offer : std::span(offers).first(count))
            addRoute(product, offer.second, j);
    }
}

// A route that pays is filled to its bound at once, and the pivots must then undo what is too much. So the
// bound begins at what the route is likely to carry, and widenRoutes() raises it where it binds.
bool LimitProgram::addRoute(int product, int i, int j, double flow)
{
    Part& part = parts_[product];
    const Network& routes = network(product);
    const double most = routes.mostSent(i, j);
    auto isListed = part.isListed[static_cast<std::size_t>(i) * routes.consumerCount() + j];
    if (most == 0 || isListed)
        return false;
    isListed = true;
    new_->enter(supplierRow(product, i), 1);
    new_->enter(consumerRow(product, j), routes.yield(i, j));
    flows_.index.forEachOn(
        i, j, [&](int limit) { new_->enter(limit, flows_.products[product].load * part.unit / loadUnit_); });
    const Distribution& demand = *flows_.products[product].costs()[j].demand;
    const double likely = std::max(2 * flow, (demand.mean() + 2 * demand.scale()) / routes.yield(i, j));
    const double upper = std::min(most / part.unit, std::max(1.0, std::ceil(likely / part.unit)));
    part.routes.push_back({i, j, new_->close(routes.cost(i, j) * part.unit / money_, upper)});
    return true;
}

bool LimitProgram::widenRoutes(int product)
{
    constexpr double widening = 4;
    bool isWidened = false;
    for (const auto& [i, j, column] : parts_[product].routes) {
        const double most = network(product).mostSent(i, j) / parts_[product].unit;
        if (column < new_->first && program_->dualColumnSolution()[column] < -clpTolerance &&
            program_->columnUpper()[column] < most) {
            program_->setColumnUpper(column, std::min(most, widening * program_->columnUpper()[column]));
            isWidened = true;
        }
    }
    return isWidened;
}

// The lower half keeps the column of the piece, and the plan stays as it is.
bool LimitProgram::addBreakpoint(int product, int consumer, double point)
{
    Part& part = parts_[product];
    std::vector<Piece>& pieces = part.pieces[consumer];
    const auto piece = std::ranges::upper_bound(pieces, point, {}, &Piece::high);
    if (piece == pieces.end() ||
        std::min(point - piece->low, piece->high - point) < narrowestPiece * part.unit)
        return false;
    const int column = piece->column;
    const double slope = slopeOf(product, consumer, piece->low, point);
    const double width = (point - piece->low) / part.unit;
    auto upper = ClpSimplex::atLowerBound;
    if (const int waiting = column - new_->first; waiting >= 0) {
        new_->costs[waiting] = slope;
        new_->uppers[waiting] = width;
        upper = new_->statuses[waiting] == ClpSimplex::atUpperBound ? ClpSimplex::atUpperBound : upper;
    } else {
        const ClpSimplex::Status status = program_->getColumnStatus(column);
        if (status == ClpSimplex::atUpperBound ||
            (status == ClpSimplex::basic && program_->primalColumnSolution()[column] > width)) {
            upper = status;
            program_->setColumnStatus(column, ClpSimplex::atUpperBound);
        }
        program_->setObjectiveCoefficient(column, slope);
        program_->setColumnUpper(column, width);
    }
    const double high = std::exchange(piece->high, point);
    new_->enter(consumerRow(product, consumer), -1);
    pieces.insert(piece + 1,
                  {point, high,
                   new_->close(slopeOf(product, consumer, point, high), (high - point) / part.unit, upper)});
    return true;
}

void LimitProgram::flush()
{
    const int count = static_cast<int>(new_->costs.size());
    if (count == 0)
        return;
    program_->addColumns(count, nullptr, new_->uppers.data(), new_->costs.data(), new_->starts.data(),
                         new_->rows.data(), new_->entries.data());
    for (int k = 0; k < count; ++k)
        program_->setColumnStatus(new_->first + k, new_->statuses[k]);
    *new_ = {};
    new_->first = program_->numberColumns();
}

bool LimitProgram::solve(const Interrupt& interrupt)
{
    flush();
    // A simplex method needs a few pivots for each row. One that takes far more is going round in circles.
    const int mostSlices = 10 + 50 * rowCount() / pivotsPerSlice;
    program_->setMaximumIterations(pivotsPerSlice);
    for (int slice = 0; slice < mostSlices; ++slice) {
        interrupt.check();
        program_->dual();
        if (!program_->isIterationLimitReached())
            break;
    }
    return program_->isProvenOptimal();
}

bool LimitProgram::refine(int product, int consumer, double negligible)
{
    const ProductFlow& own = flows_.products[product];
    const Network& routes = own.network();
    const double* duals = program_->dualRowSolution();
    const double perUnit = money_ / parts_[product].unit;
    const double worth = duals[consumerRow(product, consumer)] * perUnit;

    std::pair cheapest{-clpTolerance * perUnit, -1};
    for (int i = 0; i < routes.supplierCount(); ++i) {
        if (parts_[product].isListed[static_cast<std::size_t>(i) * routes.consumerCount() + consumer] ||
            routes.mostSent(i, consumer) == 0)
            continue;
        double reduced = routes.cost(i, consumer) - duals[supplierRow(product, i)] * perUnit -
                         routes.yield(i, consumer) * worth;
        flows_.index.forEachOn(i, consumer,
                               [&](int limit) { reduced -= duals[limit] * own.load * money_ / loadUnit_; });
        cheapest = std::min(cheapest, {reduced, i});
    }
    const bool hasNewRoute = cheapest.second >= 0 && addRoute(product, cheapest.second, consumer);

    const std::vector<Piece>& pieces = parts_[product].pieces[consumer];
    const double best = own.bestDelivery(consumer, worth, pieces.back().high);
    const auto piece = std::ranges::upper_bound(pieces, best, {}, &Piece::high);
    const auto priced = [&](double delivered) {
        return own.costs()[consumer](delivered) + worth * delivered;
    };
    const bool isMispriced = piece != pieces.end() &&
                             std::min(priced(piece->low), priced(piece->high)) - priced(best) > negligible;
    return (isMispriced && addBreakpoint(product, consumer, best)) || hasNewRoute;
}

bool LimitProgram::refine(double negligible)
{
    bool isRefined = false;
    for (int product = 0; product < flows_.size(); ++product) {
        isRefined = widenRoutes(product) || isRefined;
        for (int j = 0; j < network(product).consumerCount(); ++j)
            isRefined = refine(product, j, negligible) || isRefined;
    }
    return isRefined;
}

bool LimitProgram::admit(int product, const Plan& plan)
{
    bool isNew = false;
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            isNew = (plan(i, j) > 0 && addRoute(product, i, j, plan(i, j))) || isNew;
    return isNew;
}

bool LimitProgram::complete()
{
    std::vector<std::vector<double>> breakpoints;
    double columns = 0;
    for (int product = 0; product < flows_.size(); ++product) {
        const ProductFlow& own = flows_.products[product];
        for (int j = 0; j < own.network().consumerCount(); ++j) {
            const Distribution& demand = *own.costs()[j].demand;
            const double first = std::max(0.0, std::floor(demand.quantile(1e-12)));
            const double last =
                std::min(parts_[product].pieces[j].back().high, demand.quantile(1 - 1e-12) + 1);
            std::vector<double>& points = breakpoints.emplace_back();
            if (demand.support() == Support::Finite)
                for (const Atom& atom : demand.atoms(0, unlimited))
                    points.insert(points.end(), {own.isWhole ? std::floor(atom.value) : atom.value,
                                                 own.isWhole ? std::ceil(atom.value) : atom.value});
            else if (own.isWhole && last - first <= mostCompleteColumns)
                for (int k = 0; first + k <= last; ++k)
                    points.push_back(first + k);
            else
                return false;
            if ((columns += own.network().supplierCount() + static_cast<double>(points.size())) >
                mostCompleteColumns)
                return false;
        }
    }
    auto points = breakpoints.begin();
    for (int product = 0; product < flows_.size(); ++product)
        for (int j = 0; j < network(product).consumerCount(); ++j) {
            for (int i = 0; i < network(product).supplierCount(); ++i)
                addRoute(product, i, j);
            for (const double point : *points++)
                addBreakpoint(product, j, point);
        }
    return true;
}

void LimitProgram::setOverflowPrice(double price)
{
    for (int limit = 0; limit < std::ssize(flows_.rooms); ++limit)
        program_->setObjectiveCoefficient(limit, price * loadUnit_ / money_);
}

void LimitProgram::setRoom(int limit, double room)
{
    program_->setRowBounds(limit, -COIN_DBL_MAX, room / loadUnit_);
}

int LimitProgram::rowCount() const
{
    return program_->numberRows();
}

std::vector<Plan> LimitProgram::plansOf(const double* solution) const
{
    std::vector<Plan> all;
    for (int product = 0; product < flows_.size(); ++product) {
        const Network& routes = network(product);
        Plan& plan = all.emplace_back(routes.supplierCount(), routes.consumerCount());
        for (const auto& [i, j, column] : parts_[product].routes)
            if (solution[column] > 10 * clpTolerance)
                plan(i, j) =
                    std::min(withoutRoundOff(solution[column] * parts_[product].unit), routes.capacity(i, j));
    }
    return all;
}

std::vector<Plan> LimitProgram::plans() const
{
    return plansOf(program_->primalColumnSolution());
}

std::vector<double> LimitProgram::limitPrices() const
{
    std::vector<double> prices(flows_.rooms.size());
    for (std::size_t limit = 0; limit < prices.size(); ++limit)
        if (const double dual = -program_->dualRowSolution()[limit]; dual > clpTolerance)
            prices[limit] = dual * money_ / loadUnit_;
    return prices;
}

LimitProgram::WholePlans LimitProgram::searchWhole(double toBeat, double enough, const Interrupt& interrupt)
{
    flush();
    ClpSimplex strict(*program_);
    for (int limit = 0; limit < std::ssize(flows_.rooms); ++limit)
        strict.setColumnUpper(limit, 0);
    std::vector<int> whole;
    for (int product = 0; product < flows_.size(); ++product)
        for (const auto& [i, j, column] : parts_[product].routes) {
            strict.setColumnUpper(column, network(product).mostSent(i, j) / parts_[product].unit);
            if (flows_.products[product].isWhole)
                whole.push_back(column);
        }
    const WholeSolution found =
        solveWholeProgram(strict, whole, (toBeat - constant_) / money_, enough / money_, interrupt);
    return {found.values.empty() ? std::vector<Plan>() : plansOf(found.values.data()),
            constant_ + money_ * found.bound};
}

} // namespace stochtrans
