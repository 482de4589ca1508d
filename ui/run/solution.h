#pragma once

#include "core/analysis/information_value.h"
#include "core/analysis/link_value.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/risk.h"
#include "core/support/interrupt.h"
#include "ui/document/document.h"

#include <stochtrans/solve.h>

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

namespace stochtrans::ui {

/// A result with the scenario that it answers. Each analysis is computed once, on the thread that first asks
/// for it.
class Solution {
public:
    Solution(Snapshot snapshot, Snapshot planned, Result result)
        : snapshot_(std::move(snapshot)), planned_(std::move(planned)), model_(*planned_),
          result_(std::move(result))
    {
    }

    /// The document as it was.
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    /// What was solved: that, or its forecast if it has a date to plan for.
    [[nodiscard]] const Scenario& scenario() const { return *planned_; }
    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] const Result& result() const { return result_; }
    [[nodiscard]] const Plan& plan() const { return result_.plan; }

    const Risk& risk(const Progress& progress) const;
    const InformationValue& informationValue(const Progress& progress) const;
    const MarginalValues& marginals(const Progress& progress) const;
    const std::optional<LinkValue>& linkValue(const Progress& progress) const;

private:
    template <typename Value>
    class Lazy {
    public:
        template <typename Compute>
        const Value& get(const Interrupt& interrupt, Compute compute)
        {
            // Another job may be at it. Waiting in slices lets this one be cancelled meanwhile.
            std::unique_lock lock(mutex_, std::defer_lock);
            for (; !lock.try_lock(); std::this_thread::sleep_for(std::chrono::milliseconds(10)))
                interrupt.check();
            return value_ ? *value_ : value_.emplace(compute());
        }

    private:
        std::mutex mutex_;
        std::optional<Value> value_;
    };

    Snapshot snapshot_;
    Snapshot planned_;
    Model model_;
    Result result_;
    mutable Lazy<Risk> risk_;
    mutable Lazy<InformationValue> informationValue_;
    mutable Lazy<MarginalValues> marginals_;
    mutable Lazy<std::optional<LinkValue>> linkValue_;
};

using SolutionPointer = std::shared_ptr<const Solution>;

} // namespace stochtrans::ui
