#pragma once

#include "core/prepare/prepare.h"
#include "core/solver/products/solve_products.h"
#include "core/study/study.h"

namespace stochtrans {

/// Whether a run begins at the plans of the last.
enum class Start { Afresh, FromLastPlans };

/// What a run can take over from the last. Of several products, each that is as it was is neither forecast
/// nor solved again.
struct Rerun {
    /// `last` may be null. `control` refers to it.
    Rerun(const Project& project, const StudyPointer& last, Start start);

    Preparation preparation;
    InstanceControl control;
};

} // namespace stochtrans
