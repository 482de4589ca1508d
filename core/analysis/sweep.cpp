#include "core/analysis/sweep.h"

#include "core/analysis/plan_costs.h"
#include "core/project/history.h"
#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/findings.h"
#include "core/validation/validate.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans {
namespace {

/// Multiplies every quantity of a demand, so that its mean and its spread scale together.
void scaleDemand(Terms& terms, int row, double factor)
{
    Demand& demand = terms.needs[row].demand;
    for (const Parameter& parameter : familyOf(demand.type).parameters)
        if (parameter.member != &Demand::shape && demand.*parameter.member != unlimited)
            demand.*parameter.member *= factor;
    for (double& value : demand.values)
        value *= factor;
    if (demand.type == DemandType::NegativeBinomial)
        demand.sd = std::max(demand.sd, std::sqrt(demand.mean));
    if (factor == 0 && demand.type != DemandType::History)
        demand = {.type = DemandType::Fixed};
}

/// Stretches a demand around its mean.
void scaleSpread(Terms& terms, int row, double factor)
{
    Demand& demand = terms.needs[row].demand;
    const DistributionPointer present = makeDistribution(terms.view(), row);
    const auto stretch = [&](double& value) { value = present->mean() + factor * (value - present->mean()); };
    if (demand.type == DemandType::Weibull) {
        demand = familyOf(demand.type).resembling(present->mean(), factor * present->sd());
    } else if (demand.type == DemandType::Poisson || demand.type == DemandType::NegativeBinomial) {
        const double sd = factor * present->sd();
        const bool canCount = sd * sd >= demand.mean * (1 - 1e-9);
        if (demand.mean > 0)
            demand = {.type = canCount ? DemandType::NegativeBinomial : DemandType::Gamma,
                      .mean = demand.mean,
                      .sd = sd};
    } else if (demand.type == DemandType::Uniform || demand.type == DemandType::Triangular) {
        for (const Parameter& parameter : familyOf(demand.type).parameters)
            stretch(demand.*parameter.member);
    } else {
        demand.sd *= factor;
        for (double& value : demand.values)
            if (demand.type != DemandType::History || !isLeftOut(terms.view(), value))
                stretch(value);
    }
}

void scaleStock(Terms& terms, int row, double factor)
{
    double& stock = terms.supplies[row].stock;
    // Stock that must all leave has to come out in whole packs.
    const std::optional<double> pack =
        mustShipAll(*terms.outline, terms.supplies[row]) ? terms.pack : std::nullopt;
    stock = pack ? withoutRoundOff(*pack * std::round(stock * factor / *pack)) : stock * factor;
}

void scaleFreight(Terms& terms, int row, double factor)
{
    for (double& cost : terms.tables.cost.table.row(row))
        cost = cost == closedRoute ? cost : cost * factor;
    if (!terms.tables.costSd.table.empty())
        for (double& sd : terms.tables.costSd.table.row(row))
            sd *= factor;
}

void scaleShortagePenalty(Terms& terms, int row, double factor)
{
    terms.needs[row].shortagePenalty *= factor;
}

void scaleSurplusPenalty(Terms& terms, int row, double factor)
{
    terms.needs[row].surplusPenalty *= factor;
}

int rowNamed(std::span<const Site> rows, std::string_view name, std::string_view noun)
{
    std::vector<std::string_view> names(rows.size());
    std::ranges::transform(rows, names.begin(), [](const Site& row) { return std::string_view(row.name); });
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw InputError("There is no " + std::string(noun) + " " + inQuotes(name) + "." +
                         suggestion(name, names));
    return static_cast<int>(found - names.begin());
}

} // namespace

std::span<const SweptInput> sweptInputs()
{
    static constexpr std::array inputs{
        SweptInput{"stock", "Stock", Section::Suppliers, true, scaleStock},
        SweptInput{"demand", "Mean demand", Section::Consumers, true, scaleDemand},
        SweptInput{"spread", "Spread of demand", Section::Consumers, true, scaleSpread},
        SweptInput{"penalties", "Both penalties", Section::Consumers, true,
                   [](Terms& terms, int row, double factor) {
                       scaleShortagePenalty(terms, row, factor);
                       scaleSurplusPenalty(terms, row, factor);
                   }},
        SweptInput{"shortage-penalty", "Shortage penalty", Section::Consumers, true, scaleShortagePenalty},
        SweptInput{"surplus-penalty", "Surplus penalty", Section::Consumers, true, scaleSurplusPenalty},
        SweptInput{"freight", "Freight costs", Section::Suppliers, true, scaleFreight},
        SweptInput{"service-level", "Service level", Section::Consumers, false,
                   [](Terms& terms, int row, double level) { terms.needs[row].serviceLevel = level; }},
    };
    return inputs;
}

Sweep sweepOf(const Outline& outline, std::string_view what)
{
    const std::size_t colon = what.find(':');
    std::string key(what.substr(0, colon));
    std::ranges::replace(key, '_', '-');
    const auto found = std::ranges::find(sweptInputs(), key, &SweptInput::key);
    if (found == sweptInputs().end()) {
        std::vector<std::string_view> keys;
        std::ranges::transform(sweptInputs(), std::back_inserter(keys), &SweptInput::key);
        throw InputError(inQuotes(key) + " cannot be varied." + suggestion(key, keys));
    }
    Sweep sweep{&*found};
    if (colon != std::string_view::npos)
        sweep.row = found->rows == Section::Suppliers
                        ? rowNamed(outline.suppliers, what.substr(colon + 1), "supplier")
                        : rowNamed(outline.consumers, what.substr(colon + 1), "consumer");
    return sweep;
}

std::vector<SweepPoint> runSweep(const Instance& instance, const Sweep& sweep, const Progress& progress)
{
    for (const double end : {sweep.from, sweep.to})
        if (const auto fault =
                rangeFault(end, sweep.input->isFactor ? Range::NotNegative : Range::Probability))
            throw InputError(
                (sweep.input->isFactor ? "A factor of the sweep " : "A service level of the sweep ") +
                *fault + ".");
    const Outline& whole = instance.outline();
    const int rowCount =
        sweep.input->rows == Section::Suppliers ? whole.supplierCount() : whole.consumerCount();
    const auto check = [&](const Terms& terms, int product, std::vector<Problem>& problems) {
        std::ranges::move(ofProduct(validate(terms.view()), whole, product, terms.name),
                          std::back_inserter(problems));
    };
    std::vector<Problem> known;
    for (const int product : instance.numbers())
        check(instance.terms(product), product, known);
    std::vector<SweepPoint> points;
    for (int step = 0; step < sweep.steps; ++step) {
        SweepPoint& point = points.emplace_back();
        point.value = std::lerp(sweep.from, sweep.to, step / std::max(1.0, sweep.steps - 1.0));
        std::vector<Terms> varied;
        std::vector<Problem> problems;
        for (int product = 0; product < instance.size(); ++product) {
            Terms& own = varied.emplace_back(instance.terms(product));
            for (int row = sweep.row.value_or(0); row < (sweep.row ? *sweep.row + 1 : rowCount); ++row)
                sweep.input->apply(own, row, point.value);
            check(own, product, problems);
        }
        try {
            throwErrors(problems);
            const Instance changed(std::move(varied), instance.limits());
            const Result result = solveWithin(changed, progress.step(step, sweep.steps));
            point.cost = result.expectedCost;
            point.status = result.status;
            point.service = serviceOf(changed, result);
            point.fallsShort = whole.meetDemand && point.service.fillRate < 1 - planRoundOff;
            if (point.fallsShort)
                point.problem = briefAmount((1 - point.service.fillRate) * point.service.demand) +
                                " of the demand goes unmet, and the cost leaves that out.";
            for (const Problem& warning : problems)
                if (point.problem.empty() &&
                    std::ranges::find(known, warning.place, &Problem::place) == known.end())
                    point.problem = warning.message;
        } catch (const InputError& error) {
            point.problem = error.problems().front().message;
        }
    }
    return points;
}

} // namespace stochtrans
