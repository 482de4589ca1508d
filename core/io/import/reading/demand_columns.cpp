#include "core/io/import/reading/table_importers.h"
#include "core/presentation/qt_text.h"
#include "core/random/family.h"
#include "core/support/text.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

/// Means and spreads are given to about three digits.
constexpr double roundedShare = 1e-3;

bool hasSpread(const TableReader& reader)
{
    return reader.column("sd") || reader.column("variance") || reader.column("cv");
}

/// The family that a row names, or that its filled cells imply. Null when it says nothing of demand.
const Family* familyOfRow(TableReader& reader, int row)
{
    const auto has = [&](std::string_view role) { return reader.has(row, role); };
    if (has("type")) {
        const QString name = reader.grid().text(row, reader.column("type").value_or(0));
        const Family* family = familyNamed(name);
        if (family == nullptr)
            reader.error(row, reader.column("type"), quotation(name) + " is not a known distribution");
        return family;
    }

    const bool hasLimits = has("min") || has("max");
    if (has("sd") || has("variance") || has("cv") || (has("mean") && hasSpread(reader) && !hasLimits))
        return &familyOf(hasLimits ? DemandType::TruncatedNormal : DemandType::Normal);
    if (hasLimits)
        return &familyOf(has("mode") ? DemandType::Triangular : DemandType::Uniform);
    if (has("shape"))
        return &familyOf(DemandType::Weibull);
    return has("mean") || has("value") ? &familyOf(DemandType::Fixed) : nullptr;
}

double readParameter(TableReader& reader, int row, const Parameter& parameter)
{
    const bool isAbsent = !reader.has(row, parameter.key);
    if (parameter.key == "sd" && reader.column("variance") && (isAbsent || reader.has(row, "variance"))) {
        const double root = std::sqrt(reader.number(row, "variance", Range::NotNegative));
        if (isAbsent)
            return root;
        if (std::abs(root - reader.number(row, "sd", parameter.range)) > 0.01 * root)
            reader.error(row, reader.column("variance"),
                         "the variance is not the square of the standard deviation");
    }
    if (const auto column = reader.column(isAbsent ? "cv" : "sd");
        parameter.key == "sd" && column && (isAbsent || reader.isPercentage(row, *column)))
        return reader.number(row, column, Range::NotNegative) *
               std::abs(reader.number(row, "mean", Range::Any));
    if (parameter.key == "value" && isAbsent && reader.column("mean"))
        return reader.number(row, "mean", parameter.range);
    if (!reader.column(parameter.key) && !parameter.blank) {
        reader.error(row, reader.column(roles::consumer),
                     QStringLiteral("this demand needs a column \"%1\"").arg(toQt(parameter.label)));
        return missing;
    }
    return reader.number(row, parameter.key, parameter.range, parameter.blank);
}

bool isGiven(const TableReader& reader, int row, std::string_view key)
{
    return reader.has(row, key) || (key == "sd" && (reader.has(row, "variance") || reader.has(row, "cv"))) ||
           (key == "value" && reader.has(row, "mean"));
}

bool isValid(const Demand& demand)
{
    const Family& family = familyOf(demand.type);
    return std::ranges::all_of(family.parameters,
                               [&](const Parameter& own) {
                                   return demand.*own.member == own.blank ||
                                          isInRange(demand.*own.member, own.range);
                               }) &&
           (family.check == nullptr || !family.check(demand));
}

/// The normal that has the given mean and spread once it is cut, by fixed-point iteration on its moments.
std::optional<Demand> beforeTheCut(const Demand& given)
{
    constexpr int mostSteps = 2000;
    Demand demand = given;
    for (int step = 0; step < mostSteps && isValid(demand); ++step) {
        const DistributionPointer cut = makeDistribution(demand, {});
        // A cut that does not move the mean leaves the figures as they were typed.
        const double tolerance = (step == 0 ? roundedShare : 1e-7) * given.sd;
        if (std::abs(cut->mean() - given.mean) <= tolerance &&
            (step == 0 || std::abs(cut->sd() - given.sd) <= 10 * tolerance))
            return demand;
        demand.mean += given.mean - cut->mean();
        demand.sd *= given.sd / cut->sd();
    }
    return std::nullopt;
}

/// A mean beside a minimum and a maximum is the mean of the demand, and must come out as such.
void keepMean(TableReader& reader, int row, Demand& demand)
{
    const int column = reader.column("mean").value_or(0);
    const double mean = reader.number(row, column, Range::Any);
    const bool isNamed = isGiven(reader, row, "type");
    if (!isValid(demand) || std::isnan(mean) || (isNamed && demand.type == DemandType::TruncatedNormal))
        return;
    const double implied = makeDistribution(demand, {})->mean();
    const double mode = 3 * mean - demand.min - demand.max;
    if (demand.type == DemandType::TruncatedNormal) {
        const auto fitted = demand.sd > 0 ? beforeTheCut(demand) : demand;
        if (!fitted)
            reader.error(row, column,
                         "no normal that is cut at these limits has this mean and spread. Leave the limits "
                         "out, or name a distribution");
        else if (*fitted != demand)
            reader.note(
                "demand is a normal that has the given mean and spread after it is cut at its limits");
        else
            reader.note("demand is a normal with the given mean and spread, which its limits then narrow");
        demand = fitted.value_or(demand);
    } else if (std::abs(implied - mean) <= roundedShare * std::abs(mean)) {
        return;
    } else if (!isNamed && demand.type == DemandType::Uniform && mode >= demand.min && mode <= demand.max) {
        demand = {.type = DemandType::Triangular, .min = demand.min, .mode = mode, .max = demand.max};
        reader.note("demand is triangular between its limits, with the given mean");
    } else {
        reader.error(
            row, column,
            QStringLiteral("the mean is %1, but a %2 demand with the other columns has a mean of %3. Add a "
                           "column Std dev, or leave the mean out")
                .arg(toQt(brief(mean)), toQt(familyOf(demand.type).label).toLower(), toQt(brief(implied))));
    }
}

/// Whether the row only has parameters of the demand that is there.
bool amends(const TableReader& reader, int row, const Family& implied, const Demand& present)
{
    if (!(reader.merges() || reader.isMargin()) ||
        (present.type == DemandType::History && present.values.empty()))
        return false;
    if (isGiven(reader, row, "type"))
        return implied.type == present.type;
    const Family& family = familyOf(present.type);
    if (implied.type != DemandType::Fixed && isGiven(reader, row, "mean") &&
        family.parameter("mean") == nullptr)
        return false;
    return implied.type == DemandType::Fixed ||
           std::ranges::all_of(implied.parameters, [&](const Parameter& own) {
               return !isGiven(reader, row, own.key) || family.parameter(own.key) != nullptr;
           });
}

void amend(TableReader& reader, int row, Demand& demand)
{
    const Family& family = familyOf(demand.type);
    // The figures of a row are those of the demand, and not those before its cut.
    const bool isCut = demand.type == DemandType::TruncatedNormal && !isGiven(reader, row, "type") &&
                       isGiven(reader, row, "mean") && isValid(demand);
    if (isCut)
        demand.sd = makeDistribution(demand, {})->sd();
    bool isUsed = false;
    for (const Parameter& parameter : family.parameters)
        if (const bool byValue = parameter.key == "mean" && !isGiven(reader, row, "mean");
            isGiven(reader, row, byValue ? "value" : parameter.key)) {
            demand.*parameter.member = byValue ? reader.number(row, "value", parameter.range)
                                               : readParameter(reader, row, parameter);
            isUsed = true;
        }
    if (isCut)
        keepMean(reader, row, demand);
    if (!isUsed && !isGiven(reader, row, "type"))
        reader.warn(QStringLiteral("%1 keeps its demand (%2), which a mean alone does not describe. A column "
                                   "Distribution would replace it")
                        .arg(quotation(reader.grid().text(row, reader.column(roles::consumer).value_or(0))),
                             toQt(family.label).toLower()));
}

} // namespace

void readDemand(TableReader& reader, int row, Demand& demand)
{
    const Family* family = familyOfRow(reader, row);
    if (family == nullptr || (family->hasValues() && family->type == demand.type))
        return;
    if (amends(reader, row, *family, demand)) {
        amend(reader, row, demand);
        return;
    }
    if (family->type == DemandType::Fixed && !hasSpread(reader) && !reader.column("type") &&
        !reader.isMargin())
        reader.note("there is no column for the spread of demand, so demand is taken as certain");
    demand = {.type = family->type};
    for (const Parameter& parameter : family->parameters)
        demand.*parameter.member = readParameter(reader, row, parameter);
    const bool hasLimits = family->parameter("max") != nullptr;
    if (hasLimits && isGiven(reader, row, "mean"))
        keepMean(reader, row, demand);
}

} // namespace stochtrans
