#include "core/io/export/mps_writer.h"

#include "core/io/export/cost_pieces.h"
#include "core/project/shared_limits.h"
#include "core/solver/attainable.h"
#include "core/solver/flow/plain_flow.h"
#include "core/solver/products/solve_products.h"
#include "core/support/text.h"
#include "core/validation/support.h"

#include <fmt/format.h>

#include <algorithm>

namespace stochtrans {
namespace {

/// The sections of the file. Names are generated, so that no name of the user's can break the format;
/// comments give the legend.
struct MpsSections {
    std::string legend = "* Xi_j is sent from supplier Si to consumer Cj, Ki is kept, and Dj_k is piece "
                         "k of what Cj receives.\n";
    std::string rows = " N COST\n";
    std::string columns;
    std::string sides;
    std::string bounds;
    double constant = 0;
};

/// Adds the rows and the columns of one product.
class MpsProduct {
public:
    MpsProduct(const Instance& instance, int product, std::span<const DeliveryCost> costs, MpsSections& file)
        : model_(instance.model(product)), network_(model_.network()),
          plain_(network_, costs, model_.wholeUnits()), pack_(plain_.network().inUnits(1)),
          load_(pack_ * model_.terms().size),
          prefix_(instance.outline().listsProducts ? fmt::format("P{}", product + 1) : ""), file_(file)
    {
    }

    void write(const LimitIndex& limits, int pieces)
    {
        if (pack_ != 1)
            file_.legend += fmt::format("* {0}X and {0}D count packs of {1}.\n", prefix_, pack_);
        for (int i = 0; i < network_.supplierCount(); ++i)
            addRow('S', i, network_.supplier(i).stock);
        // The pieces begin at the floor, or else at what the minimums deliver.
        const std::vector<double> sent = network_.deliveries(plain_.sent());
        for (int j = 0; j < network_.consumerCount(); ++j)
            addRow('C', j, plain_.costs()[j].floor + (sent[j] - network_.onHand(j)) / pack_);
        addRoutes(limits);
        for (int i = 0; i < network_.supplierCount(); ++i)
            if (const Network::Source& supplier = network_.supplier(i); !supplier.shipAll)
                file_.columns +=
                    fmt::format(" {0}K{1} COST {2} {0}S{1} 1\n", prefix_, i + 1, supplier.holdingCost);
        for (int j = 0; j < network_.consumerCount(); ++j)
            addDelivery(j, pieces);
    }

private:
    void addRow(char letter, int number, double side)
    {
        file_.rows += fmt::format(" E {}{}{}\n", prefix_, letter, number + 1);
        file_.sides += fmt::format(" RHS {}{}{} {}\n", prefix_, letter, number + 1, side);
    }

    void addRoutes(const LimitIndex& limits)
    {
        if (model_.wholeUnits())
            file_.columns += fmt::format(" {}M1 'MARKER' 'INTORG'\n", prefix_);
        for (int i = 0; i < network_.supplierCount(); ++i)
            for (int j = 0; j < network_.consumerCount(); ++j)
                if (network_.isOpen(i, j))
                    addRoute(i, j, limits);
        if (model_.wholeUnits())
            file_.columns += fmt::format(" {}M2 'MARKER' 'INTEND'\n", prefix_);
    }

    void addRoute(int i, int j, const LimitIndex& limits)
    {
        const std::string name = fmt::format("{}X{}_{}", prefix_, i + 1, j + 1);
        file_.columns += fmt::format(" {0} COST {2} {1}S{3} {4}\n {0} {1}C{5} {6}\n", name, prefix_,
                                     pack_ * network_.cost(i, j), i + 1, pack_, j + 1, network_.yield(i, j));
        limits.forEachOn(
            i, j, [&](int limit) { file_.columns += fmt::format(" {} L{} {}\n", name, limit + 1, load_); });
        // Some readers take an integer without a bound for 0 or 1, and some refuse a bound that is not whole.
        const auto counted = [this](double quantity) {
            return model_.wholeUnits() ? packsWithin(quantity, pack_) : quantity;
        };
        if (const double least = plain_.sent()(i, j); least > 0)
            file_.bounds += fmt::format(" LO BND {} {}\n", name, counted(least));
        if (const double capacity = network_.capacity(i, j); capacity != unlimited || model_.wholeUnits())
            file_.bounds +=
                fmt::format(" UP BND {} {}\n", name, counted(std::min(capacity, network_.supplier(i).stock)));
    }

    /// For a unit or a pack that arrives, and never below zero.
    [[nodiscard]] double leastFreight(int j) const
    {
        double least = closedRoute;
        for (int i = 0; i < network_.supplierCount(); ++i)
            least = std::min(least, pack_ * network_.cost(i, j) / network_.yield(i, j));
        return least == closedRoute ? 0 : std::max(0.0, least);
    }

    void addDelivery(int j, int pieces)
    {
        const DeliveryCost& cost = plain_.costs()[j];
        const std::vector<double> points =
            breakpoints(cost, leastFreight(j), pieces, model_.wholeUnits() && !network_.hasYields());
        file_.constant += cost(cost.floor);
        for (std::size_t k = 1; k <= points.size() && !cost.isPinned(); ++k) {
            const bool isLast = k == points.size();
            const double slope = isLast
                                     ? cost.penalties.surplus
                                     : (cost(points[k]) - cost(points[k - 1])) / (points[k] - points[k - 1]);
            file_.columns += fmt::format(" {0}D{1}_{2} COST {3} {0}C{1} -1\n", prefix_, j + 1, k, slope);
            if (!isLast)
                file_.bounds +=
                    fmt::format(" UP BND {}D{}_{} {}\n", prefix_, j + 1, k, points[k] - points[k - 1]);
        }
    }

    const Model& model_;
    const Network& network_;
    PlainFlow plain_;
    double pack_;
    double load_;
    std::string prefix_;
    MpsSections& file_;
};

void addNamesAndLimits(const Instance& instance, MpsSections& file)
{
    const Outline& outline = instance.outline();
    for (int i = 0; i < outline.supplierCount(); ++i)
        file.legend += fmt::format("* S{} is {}\n", i + 1, inQuotes(outline.suppliers[i].name));
    for (int j = 0; j < outline.consumerCount(); ++j)
        file.legend += fmt::format("* C{} is {}\n", j + 1, inQuotes(outline.consumers[j].name));
    for (int k = 0; k < instance.size() && outline.listsProducts; ++k)
        file.legend += fmt::format("* Names that begin with P{} belong to {}\n", k + 1,
                                   inQuotes(instance.terms(k).name));
    for (int k = 0; const Limit& limit : instance.limits()) {
        file.legend += fmt::format("* L{} limits the load {}\n", ++k, routesOf(outline, limit));
        file.rows += fmt::format(" L L{}\n", k);
        file.sides += fmt::format(" RHS L{} {}\n", k, limit.load);
    }
}

} // namespace

std::string mpsModel(const Instance& instance, int pieces)
{
    for (const ModelPointer& model : instance.models())
        if (const auto reason = whyNot(Job::LinearModel, model->product()))
            throw InputError(std::string(*reason));
    // How much of the demand can be met under shared limits takes a solve to say.
    const std::vector<Plan> fullest = instance.outline().meetDemand && !instance.limits().empty()
                                          ? plansOf(solve(instance, {}, {.valuesLimits = false}))
                                          : std::vector<Plan>();
    MpsSections file;
    addNamesAndLimits(instance, file);
    const LimitIndex limits(instance.outline(), instance.limits());
    for (int product = 0; product < instance.size(); ++product) {
        const Model& model = instance.model(product);
        MpsProduct(instance, product,
                   fullest.empty() ? attainableCosts(model, {}) : pinnedCosts(model, fullest[product]), file)
            .write(limits, pieces);
    }
    // Readers disagree on the sign of a constant in the objective, but not on a variable fixed at 1.
    return fmt::format(
        "{}NAME STOCHTRANS FREE\nROWS\n{}COLUMNS\n{} ONE COST {}\nRHS\n{}BOUNDS\n{} FX BND ONE 1\nENDATA\n",
        file.legend, file.rows, file.columns, file.constant, file.sides, file.bounds);
}

} // namespace stochtrans
