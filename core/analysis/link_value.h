#pragma once

#include "core/solver/joint_flows.h"
#include "core/support/interrupt.h"

#include <stochtrans/estimate.h>

#include <optional>
#include <vector>

namespace stochtrans {

/// What action at one consumer closes of another's gap, in expectation. A negative link widens it.
struct Help {
    int from = 0;
    int to = 0;
    Estimate closed;
};

struct SharedGap {
    double gap = 0; ///< Expected.
    Estimate closedByOthers;
    std::optional<int> mainHelper = {};
};

/// The links of one kind of gap at work.
struct SideHelp {
    Side side = Side::Shortage;
    std::vector<SharedGap> consumers = {};
    /// The largest first. Of the links to one consumer, only the strongest few are followed.
    std::vector<Help> links = {};
};

struct LinkValue {
    Estimate cost;
    /// What the same plan would cost more if each consumer corrected its gaps alone.
    Estimate savingOnSamePlan;
    /// The same for the best plan without links; none if there is no such plan.
    std::optional<Estimate> savingOnBestPlan;
    std::vector<SideHelp> sides; ///< Those that have links.
};

/// For one product. None unless it is coupled.
[[nodiscard]] std::optional<LinkValue> valueOfLinks(const JointFlows& flows, const Plan& plan,
                                                    const Progress& progress = {});

} // namespace stochtrans
