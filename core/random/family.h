#pragma once

// A family of demand distributions is described once. Validation, the file formats, fitting and the editor
// read the description, so a new family is one file in families/ and one line in family.cpp.

#include "core/project/fields.h"
#include "core/project/product_view.h"
#include "core/random/distribution.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace stochtrans {

/// A number of a demand.
struct Parameter {
    std::string_view key;
    std::string_view label;
    std::string_view help;
    double Demand::*member;
    Range range;
    std::optional<double> blank = {}; ///< What an empty cell stands for; none when the number is required.
};

/// Parameters that are each in range but do not go together.
struct ParameterFault {
    std::string_view key;
    std::string message;
};

struct Family {
    DemandType type;
    std::string_view key;
    std::string_view label;
    std::string_view help;
    std::vector<Parameter> parameters;
    /// Takes a valid demand, and the weights of the periods of history.
    DistributionPointer (*make)(const Demand&, std::span<const double>);
    /// A member of the family near a positive mean and standard deviation.
    Demand (*resembling)(double mean, double sd);
    std::optional<ParameterFault> (*check)(const Demand&) = nullptr;
    /// How many of the arguments of `resembling` a fit to data can vary; zero if the family is not fitted.
    int fittedParameters = 0;

    [[nodiscard]] const Parameter* parameter(std::string_view parameterKey) const;
    [[nodiscard]] bool hasValues() const
    {
        return type == DemandType::Discrete || type == DemandType::History;
    }
};

/// In the order of DemandType.
[[nodiscard]] std::span<const Family> families();
[[nodiscard]] const Family& familyOf(DemandType type);

[[nodiscard]] DistributionPointer makeDistribution(const Demand& demand,
                                                   std::span<const double> historyWeights = {});
/// Of a consumer whose demand is valid, without any closed days.
[[nodiscard]] DistributionPointer makeDistribution(const ProductView& product, int consumer);
/// One for each consumer of a valid product.
[[nodiscard]] std::vector<DistributionPointer> makeDistributions(const ProductView& product);

/// A demand in a few words, such as "Normal (mean 100, sd 20)".
[[nodiscard]] std::string describe(const Demand& demand);

/// One of each key among the parameters of the consumers' families, in the order of the families. Mean and
/// spread are always among them.
[[nodiscard]] std::vector<const Parameter*> parametersInUse(std::span<const Need> needs);

namespace parameters {
inline constexpr Parameter mean{"mean", "Mean", "The average demand.", &Demand::mean, Range::NotNegative};
inline constexpr Parameter positiveMean{mean.key, mean.label, mean.help, mean.member, Range::Positive};
inline constexpr Parameter sd{"sd", "Std dev", "The standard deviation of demand.", &Demand::sd,
                              Range::NotNegative};
inline constexpr Parameter min{"min", "Min", "The least demand.", &Demand::min, Range::Any};
inline constexpr Parameter max{"max", "Max", "The greatest demand.", &Demand::max, Range::Any};
} // namespace parameters

/// For families with `min` and `max`.
[[nodiscard]] std::optional<ParameterFault> checkMinBelowMax(const Demand& demand);
/// Whether a spread is too small beside its mean for doubles to tell the demand from a certain one.
[[nodiscard]] inline bool isNegligibleSpread(double mean, double sd)
{
    return sd <= 1e-13 * (mean < 0 ? -mean : mean) || sd < 1e-100;
}

Family fixedFamily();
Family normalFamily();
Family truncatedNormalFamily();
Family lognormalFamily();
Family gammaFamily();
Family weibullFamily();
Family uniformFamily();
Family triangularFamily();
Family poissonFamily();
Family negativeBinomialFamily();
Family discreteFamily();
Family historyFamily();

} // namespace stochtrans
