#include "core/project/plan.h"
#include "core/project/size_caps.h"
#include "core/support/linear_algebra.h"
#include "core/support/text.h"
#include "core/validation/checks.h"

#include <fmt/format.h>

#include <cmath>

namespace stochtrans {
namespace {

/// Returns whether the table has the right shape and every cell is in range.
bool checkCells(ProductFindings& findings, const TableField& field)
{
    const ProductView& product = findings.product();
    const Table& table = field.of(product).table;
    const std::size_t errorsBefore = findings.errorCount();
    const Place whole{field.section, std::string(field.key)};
    const bool isLeftOut = table.empty() && (&field != &fields::cost || product.outline.suppliers.empty() ||
                                             product.outline.consumers.empty());
    if (isLeftOut)
        return true;
    if (table.rows() != field.rows(product.outline) || table.columns() != product.consumerCount()) {
        findings.error(whole, fmt::format("the table {} is {} x {}, but must be {} x {}", inQuotes(field.key),
                                          table.rows(), table.columns(), field.rows(product.outline),
                                          product.consumerCount()));
        return false;
    }
    if (field.isSquare() && table.rows() > caps::coupledConsumers) {
        findings.error(whole, fmt::format("a matrix is limited to {} consumers", caps::coupledConsumers));
        return false;
    }
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column)
            if (const double value = table(row, column);
                value != field.blank && !isInRange(value, field.range) &&
                !(value == byDistance && field.takesDistance(product.tariff)))
                findings.checkNumber({field.section, whole.key, row, column},
                                     field.takesLinks() ? "share"
                                     : field.isSquare() ? "entry"
                                                        : field.label,
                                     value, field.range);
    return findings.errorCount() == errorsBefore;
}

bool checkCorrection(ProductFindings& findings, const TableField& field)
{
    return checkCells(findings, field) && checkLinks(findings, field);
}

void checkSalvage(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    const std::vector<Penalties> all = ownPenalties(product);
    for (int j = 0; j < product.consumerCount(); ++j) {
        const Penalties& penalties = all[j];
        if (penalties.shortage >= 0 && penalties.kink() < -1e-12 * penalties.shortage)
            findings.error({Section::Consumers, "surplus_penalty", j},
                           fmt::format("the salvage value of {} a unit outweighs the shortage penalty of {}",
                                       brief(-penalties.surplus), brief(penalties.shortage)));
    }
}

void checkCommonCorrelation(ProductFindings& findings)
{
    const ProductView& product = findings.product();
    const Place place{Section::Correlation, "correlation"};
    const double common = fields::correlation.of(product).common;
    const int others = product.consumerCount() - 1;
    if (findings.checkNumber(place, "common value", common, Range::Correlation) &&
        1 + others * common < -1e-9)
        findings.error(place,
                       fmt::format("{} demands cannot all have a correlation below {}", others + 1,
                                   brief(-1.0 / others)),
                       Remedy::NearestCorrelation);
}

void checkCorrelationMatrix(ProductFindings& findings)
{
    const Table& matrix = fields::correlation.of(findings.product()).table;
    if (!checkCells(findings, fields::correlation))
        return;
    const std::size_t errorsBefore = findings.errorCount();
    for (int row = 0; row < matrix.rows(); ++row) {
        if (std::abs(matrix(row, row) - 1) > 1e-9)
            findings.error({Section::Correlation, "correlation", row, row}, "the diagonal must be 1",
                           Remedy::NearestCorrelation);
        for (int column = 0; column < row; ++column)
            if (std::abs(matrix(row, column) - matrix(column, row)) > 1e-9)
                findings.error({Section::Correlation, "correlation", row, column},
                               fmt::format("{} differs from its mirror entry, {}", brief(matrix(row, column)),
                                           brief(matrix(column, row))),
                               Remedy::NearestCorrelation);
    }
    if (findings.errorCount() == errorsBefore && !isPositiveSemidefinite(matrix))
        findings.error({Section::Correlation, "correlation"},
                       "these correlations cannot hold together, as the matrix is not positive semidefinite",
                       Remedy::NearestCorrelation);
}

} // namespace

void checkTables(ProductFindings& findings)
{
    for (const TableField& field : fields::tablesIn(Section::Routes))
        checkCells(findings, field);
    const bool shortageIsValid = checkCorrection(findings, fields::shortageCorrection);
    if (checkCorrection(findings, fields::surplusCorrection) && shortageIsValid)
        checkSalvage(findings);
    if (fields::correlation.of(findings.product()).table.empty())
        checkCommonCorrelation(findings);
    else
        checkCorrelationMatrix(findings);
}

} // namespace stochtrans
