#pragma once

#include "core/analysis/attention.h"
#include "core/analysis/information_value.h"
#include "core/analysis/link_value.h"
#include "core/analysis/lock_costs.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/presentation/report_table.h"
#include "core/support/interrupt.h"
#include "ui/document/document.h"

#include <stochtrans/solve.h>

#include <memory>
#include <optional>

namespace stochtrans::ui {

class Solution;
using SolutionPointer = std::shared_ptr<const Solution>;

/// A result with the scenario that it answers, seen as one product or as the total of several. Each analysis
/// is computed once, on the thread that first asks for it.
class Solution {
public:
    /// The total, or the one product of a scenario that has no others.
    Solution(Snapshot snapshot, std::vector<ProductPointer> products, Result total);

    /// The user's plan beside one of the solver's.
    Solution(const Solution& solvers, OwnPlan own);

    /// The same result as another product, or as the total. For a product without a plan of the user's, it is
    /// the solver's.
    [[nodiscard]] SolutionPointer of(std::optional<int> product) const;
    /// Null for a plan of the solver's.
    [[nodiscard]] const OwnPlan* own() const;
    /// The solver's plan of the same product, which may be this one.
    [[nodiscard]] SolutionPointer solvers() const;
    /// The same over all products, with the price of the user's plan if that was still lacking.
    [[nodiscard]] SolutionPointer priced(const Progress& progress) const;
    [[nodiscard]] bool isSameAs(const Solution& other) const
    {
        return shared_ == other.shared_ && product_ == other.product_;
    }
    /// None for the total.
    [[nodiscard]] std::optional<int> part() const { return product_; }
    [[nodiscard]] bool isTotal() const { return !product_; }
    /// Zero for the total.
    [[nodiscard]] int product() const { return product_.value_or(0); }

    /// The document as it was.
    [[nodiscard]] const Snapshot& snapshot() const;
    [[nodiscard]] const Assortment& assortment() const;
    [[nodiscard]] const Result& total() const;

    /// What was solved, with its forecast if it has a date to plan for. That of the total has no demands.
    [[nodiscard]] const Scenario& scenario() const;
    [[nodiscard]] const Result& result() const;
    [[nodiscard]] const Plan& plan() const { return result().plan; }
    [[nodiscard]] Service service() const;
    [[nodiscard]] Attention attention() const;
    const Risk& risk(const Progress& progress) const;
    const TotalRisk& totalRisk(const Progress& progress) const;

    /// For the solver's plan of all products.
    [[nodiscard]] ReportTable bestChanges(const Progress& progress) const;

    // These are not for the total.
    [[nodiscard]] const Model& model() const { return assortment().model(product()); }
    const InformationValue& informationValue(const Progress& progress) const;
    const MarginalValues& marginals(const Progress& progress) const;
    const std::optional<LinkValue>& linkValue(const Progress& progress) const;
    const LockCosts& lockCosts(const Progress& progress) const;

private:
    struct Shared;

    std::shared_ptr<Shared> shared_;
    std::optional<int> product_;
};

} // namespace stochtrans::ui
