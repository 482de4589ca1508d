#include "core/validation/validate.h"

#include "core/project/links.h"
#include "core/project/products.h"
#include "core/project/settings.h"
#include "core/project/size_caps.h"
#include "core/support/linear_algebra.h"
#include "core/validation/checks.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <set>

namespace stochtrans {

void checkOneProduct(Findings& findings)
{
    const Scenario& scenario = findings.scenario();
    checkRows(findings);
    checkPeriods(findings);
    checkTables(findings);
    checkLocations(findings);
    if (scenario.pack)
        findings.checkNumber({Section::File, "pack"}, "pack", *scenario.pack, Range::Factor);
    if (findings.errorCount() == 0)
        checkWhole(findings);
    for (const Setting& setting : solverSettings())
        if (const auto value = setting.value(scenario.solver))
            findings.checkNumber({Section::Solver, std::string(setting.key)}, setting.key, *value,
                                 setting.range);
}

std::vector<Problem> validate(const Scenario& scenario)
{
    try {
        caps::requireProductsFit(std::ssize(scenario.products), std::ssize(scenario.suppliers),
                                 std::ssize(scenario.consumers));
    } catch (const InputError& error) {
        return error.problems();
    }
    Findings findings(scenario);
    scenario.products.empty() ? checkOneProduct(findings) : checkProducts(findings);
    if (!scenario.limits.empty())
        checkLimits(findings);
    return findings.problems();
}

bool hasErrors(std::span<const Problem> problems)
{
    return std::ranges::find(problems, Severity::Error, &Problem::severity) != problems.end();
}

void throwErrors(std::vector<Problem> problems)
{
    std::erase_if(problems, [](const Problem& problem) { return problem.severity != Severity::Error; });
    if (!problems.empty())
        throw InputError(std::move(problems));
}

void applyRemedy(Scenario& scenario, const Problem& problem, const Interrupt& interrupt)
{
    const int row = problem.place.row.value_or(0);
    switch (problem.remedy) {
    case Remedy::CloseRoute:
        scenario.routes.cost(row, problem.place.column.value_or(0)) = closedRoute;
        break;
    case Remedy::RescaleProbabilities: {
        std::vector<double>& probabilities = scenario.consumers[row].demand.probabilities;
        const double sum = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
        for (double& probability : probabilities)
            probability /= sum;
        break;
    }
    case Remedy::NearestCorrelation:
        if (scenario.correlation.matrix.empty())
            scenario.correlation.common = -1.0 / (scenario.consumerCount() - 1);
        else
            scenario.correlation.matrix = nearestCorrelation(scenario.correlation.matrix, interrupt);
        break;
    case Remedy::ScaleLinks:
        scaleDownLinks(scenario, fields::named(fields::tables, problem.place.key), interrupt);
        break;
    case Remedy::None:
        break;
    }
}

void applyRemedyToAll(Scenario& scenario, std::span<const Problem> problems, Remedy remedy,
                      const Interrupt& interrupt)
{
    if (!scenario.products.empty()) {
        for (int product = 0; product < productCount(scenario); ++product) {
            std::vector<Problem> own;
            std::ranges::copy_if(problems, std::back_inserter(own), [&](const Problem& problem) {
                return problem.remedy == remedy && problem.place.product.value_or(product) == product;
            });
            if (own.empty())
                continue;
            Scenario single = productScenario(scenario, product);
            applyRemedyToAll(single, own, remedy, interrupt);
            storeProduct(scenario, product, std::move(single));
        }
        shareWhatIsCommon(scenario);
        return;
    }
    // These mend a whole table at once.
    const bool isForTable = remedy == Remedy::NearestCorrelation || remedy == Remedy::ScaleLinks;
    std::set<std::string> tables;
    for (const Problem& problem : problems)
        if (problem.remedy == remedy && (tables.insert(problem.place.key).second || !isForTable))
            applyRemedy(scenario, problem, interrupt);
}

} // namespace stochtrans
