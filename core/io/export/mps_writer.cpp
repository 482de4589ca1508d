#include "core/io/export/mps_writer.h"

#include "core/io/export/cost_pieces.h"
#include "core/solver/flow/attainable.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Names are generated, so that no name of the user's can break the format; comments give the legend.
class MpsWriter {
public:
    MpsWriter(const Scenario& scenario, int pieces)
        : scenario_(scenario), pieces_(pieces), costs_(attainableCosts(Model(scenario), {}))
    {
    }

    std::string write()
    {
        std::string legend = "* Xi_j is sent from supplier Si to consumer Cj, Ki is kept, and Dj_k is piece "
                             "k of what Cj receives.\n";
        std::string rows = " N COST\n";
        std::string limits;
        for (int i = 0; i < scenario_.supplierCount(); ++i) {
            legend += fmt::format("* S{} is {}\n", i + 1, inQuotes(scenario_.suppliers[i].name));
            rows += fmt::format(" E S{}\n", i + 1);
            limits += fmt::format(" RHS S{} {}\n", i + 1, scenario_.suppliers[i].stock);
        }
        for (int j = 0; j < scenario_.consumerCount(); ++j) {
            legend += fmt::format("* C{} is {}\n", j + 1, inQuotes(scenario_.consumers[j].name));
            rows += fmt::format(" E C{}\n", j + 1);
            limits += fmt::format(" RHS C{} {}\n", j + 1, costs_[j].floor);
        }
        addRoutes();
        addDeliveries();
        return fmt::format("{}NAME STOCHTRANS FREE\nROWS\n{}COLUMNS\n{}RHS\n{}BOUNDS\n{}ENDATA\n", legend,
                           rows, columns_, limits, bounds_);
    }

private:
    void addRoutes()
    {
        if (scenario_.wholeUnits)
            columns_ += " M1 'MARKER' 'INTORG'\n";
        for (int i = 0; i < scenario_.supplierCount(); ++i)
            for (int j = 0; j < scenario_.consumerCount(); ++j) {
                if (!isOpen(scenario_, i, j))
                    continue;
                const std::string name = fmt::format("X{}_{}", i + 1, j + 1);
                columns_ += fmt::format(" {0} COST {1} S{2} 1\n {0} C{3} {4}\n", name,
                                        scenario_.routes.cost(i, j), i + 1, j + 1, yieldOf(scenario_, i, j));
                // Some readers take an integer without a bound for 0 or 1, and some refuse a bound that is
                // not whole.
                const double capacity = capacityOf(scenario_, i, j);
                const double most = std::min(capacity, scenario_.suppliers[i].stock);
                if (capacity != unlimited || scenario_.wholeUnits)
                    bounds_ +=
                        fmt::format(" UP BND {} {}\n", name, scenario_.wholeUnits ? std::floor(most) : most);
            }
        if (scenario_.wholeUnits)
            columns_ += " M2 'MARKER' 'INTEND'\n";
        for (int i = 0; i < scenario_.supplierCount(); ++i)
            if (!mustShipAll(scenario_, scenario_.suppliers[i]))
                columns_ += fmt::format(" K{0} COST {1} S{0} 1\n", i + 1, scenario_.suppliers[i].holdingCost);
    }

    /// For a unit that arrives, and never below zero.
    [[nodiscard]] double leastFreight(int j) const
    {
        double least = closedRoute;
        for (int i = 0; i < scenario_.supplierCount(); ++i)
            least = std::min(least, scenario_.routes.cost(i, j) / yieldOf(scenario_, i, j));
        return least == closedRoute ? 0 : std::max(0.0, least);
    }

    void addDeliveries()
    {
        double constant = 0;
        for (int j = 0; j < scenario_.consumerCount(); ++j) {
            const DeliveryCost& cost = costs_[j];
            const std::vector<double> points = breakpoints(
                cost, leastFreight(j), pieces_, scenario_.wholeUnits && scenario_.routes.yield.empty());
            constant += cost(cost.floor);
            for (std::size_t k = 1; k <= points.size() && !cost.isPinned(); ++k) {
                const bool isLast = k == points.size();
                const double slope =
                    isLast ? cost.penalties.surplus
                           : (cost(points[k]) - cost(points[k - 1])) / (points[k] - points[k - 1]);
                columns_ += fmt::format(" D{0}_{1} COST {2} C{0} -1\n", j + 1, k, slope);
                if (!isLast)
                    bounds_ += fmt::format(" UP BND D{}_{} {}\n", j + 1, k, points[k] - points[k - 1]);
            }
        }
        // Readers disagree on the sign of a constant in the objective, but not on a variable fixed at 1.
        columns_ += fmt::format(" ONE COST {}\n", constant);
        bounds_ += " FX BND ONE 1\n";
    }

    const Scenario& scenario_;
    int pieces_;
    std::vector<DeliveryCost> costs_;
    std::string columns_;
    std::string bounds_;
};

} // namespace

void requireLinear(const Scenario& scenario)
{
    if (!isSeparable(scenario))
        throw InputError("A coupled scenario is no linear program. Only one whose correction matrices are "
                         "diagonal can be written as MPS.");
}

std::string mpsModel(const Scenario& scenario, int pieces)
{
    requireLinear(scenario);
    return MpsWriter(scenario, pieces).write();
}

} // namespace stochtrans
