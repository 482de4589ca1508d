#include "core/validation/validate.h"

#include "core/project/settings.h"
#include "core/project/size_caps.h"
#include "core/support/parallel.h"
#include "core/validation/checks.h"
#include "core/validation/support.h"

#include <algorithm>
#include <unordered_map>

namespace stochtrans {

namespace {

void checkProduct(ProductFindings& findings, bool isRestSound)
{
    checkRows(findings);
    checkLengths(findings);
    checkTables(findings);
    if (isRestSound && findings.errorCount() == 0)
        checkWhole(findings);
}

void checkProducts(Findings& findings, const Project& project)
{
    const int count = project.productCount();
    std::vector<ProductFindings> all;
    all.reserve(count);
    for (int product = 0; product < count; ++product)
        all.emplace_back(Findings(project), viewOf(project, product));
    forEachIndex(0, count, [&](int product) {
        ProductFindings& own = all[product];
        checkCalendar(own, project, product);
        checkProduct(own, findings.errorCount() == 0);
        if (const auto reason =
                project.limits.empty() ? std::nullopt : whyNot(Job::SharedLimits, own.product()))
            own.refuse({Section::Limits}, *reason);
    });
    // A problem that every product has is told once.
    std::unordered_map<std::string, int> sharers;
    for (const Findings& own : all)
        for (const Problem& problem : own.listed())
            ++sharers[problem.message];
    for (int product = 0; product < count; ++product) {
        for (const Problem& problem : all[product].listed())
            if (sharers[problem.message] < count)
                findings.add(ofProduct({problem}, project, product, project.products[product].name).front());
            else if (product == 0)
                findings.add(problem);
        findings.addUnlisted(all[product]);
    }
}

void checkSolver(Findings& findings, const Project& project)
{
    for (const Setting& setting : solverSettings())
        if (const auto value = setting.value(project.solver))
            findings.checkNumber({Section::Solver, std::string(setting.key)}, setting.key, *value,
                                 setting.range);
    if (project.solver.method == Method::FeasibleDirections)
        for (const std::string_view reason : reasonsAgainst(Job::FeasibleDirections, project))
            findings.refuse({Section::Solver, "method"}, reason);
}

} // namespace

std::vector<Problem> validate(const Project& project)
{
    try {
        caps::requireProductsFit(project.productCount(), project.supplierCount(), project.consumerCount());
    } catch (const InputError& error) {
        return error.problems();
    }
    Findings findings(project);
    checkNames(findings, project);
    if (!checkShapes(findings, project))
        return findings.problems();
    checkPeriods(findings, project);
    checkLocations(findings, project);
    if (project.pack)
        findings.checkNumber({Section::File, "pack"}, "pack", *project.pack, Range::Factor);
    checkProducts(findings, project);
    checkSolver(findings, project);
    if (!project.limits.empty())
        checkLimits(findings, project);
    return findings.problems();
}

std::vector<Problem> validate(const ProductView& product)
{
    ProductFindings findings(Findings(product.outline), product);
    checkProduct(findings, true);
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

} // namespace stochtrans
