#pragma once

// The one table of what cannot be combined, and why. Validation, the analyses and the window ask it, and a
// test holds the manual to it.

#include "core/project/product_view.h"

#include <string_view>

namespace stochtrans {

/// A method, an analysis or an export.
enum class Job {
    SharedLimits,
    FeasibleDirections,
    Evpi,
    MarginalValues,
    LinearModel,
    Backtest,
    OneDay,
    RecordedDay
};

enum class Feature {
    Links,
    Limits,
    BindingLimits,
    Packs,
    PacksWithYields,
    ServiceLevels,
    ManyConsumers,
    NoDates,
    NoUncertainHistory,
    MeetDemand
};

/// A job does not support a feature. It supports every other.
struct Restriction {
    Job job;
    Feature feature;
    std::string_view reason; ///< In whole sentences.
};

[[nodiscard]] std::span<const Restriction> restrictions();

/// The reason of one of those.
[[nodiscard]] std::string_view reasonOf(Job job, Feature feature);

/// Each reason why the job cannot be done for a project, which may have errors.
[[nodiscard]] std::vector<std::string_view> reasonsAgainst(Job job, const Project& project);

/// None if the job can be done for that product, as far as it alone is concerned. It may have errors.
[[nodiscard]] std::optional<std::string_view> whyNot(Job job, const ProductView& product);
/// The same for a project with all of its products. Only a result can tell whether limits bind; see
/// Study::whyNot().
[[nodiscard]] std::optional<std::string_view> whyNot(Job job, const Project& project);

/// Throws InputError with the reason.
void requireSupport(Job job, const Project& project);

} // namespace stochtrans
