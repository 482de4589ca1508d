#pragma once

#include "core/analysis/attention.h"
#include "core/analysis/information_value.h"
#include "core/analysis/link_value.h"
#include "core/analysis/lock_costs.h"
#include "core/analysis/marginal_values.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/support/lazy.h"
#include "core/validation/support.h"

namespace stochtrans {

class Study;
using StudyPointer = std::shared_ptr<const Study>;

/// A plan with its analyses, seen as one product or as the total of several. The window, the report and the
/// command line all ask it. Each analysis is computed once, on the thread that first asks for it.
class Study {
public:
    /// The total, or the product if it is the only one. `instance` was prepared from the snapshot.
    Study(Snapshot snapshot, Instance instance, Result total);
    /// The user's plan beside one of the solver's.
    Study(const Study& solvers, OwnPlan own);

    /// The same result as another product, or as the total. For a product without a plan of the user's, it is
    /// the solver's.
    [[nodiscard]] StudyPointer of(std::optional<int> product) const;
    /// Null for a plan of the solver's.
    [[nodiscard]] const OwnPlan* own() const { return shared_->own ? &*shared_->own : nullptr; }
    [[nodiscard]] bool isOwn() const { return own() != nullptr; }
    /// Only a plan of the user's can be impossible. It then has no cost, service or risk.
    [[nodiscard]] bool isPossible() const { return !isOwn() || own()->isPossible(); }
    /// The solver's plan of the same product, which may be this one.
    [[nodiscard]] StudyPointer solvers() const;
    /// The same over all products, with the price of the user's plan if that was still lacking.
    [[nodiscard]] StudyPointer priced(const Progress& progress) const;

    [[nodiscard]] bool isSameAs(const Study& other) const
    {
        return shared_ == other.shared_ && product_ == other.product_;
    }
    /// None for the total.
    [[nodiscard]] std::optional<int> part() const { return product_; }
    [[nodiscard]] bool isTotal() const { return !product_; }
    [[nodiscard]] bool isOneOfMany() const { return product_ && instance().size() > 1; }
    /// Zero for the total.
    [[nodiscard]] int product() const { return product_.value_or(0); }

    /// The project as it was.
    [[nodiscard]] const Snapshot& snapshot() const { return shared_->snapshot; }
    [[nodiscard]] const Instance& instance() const { return shared_->instance; }
    [[nodiscard]] const Outline& outline() const { return instance().outline(); }
    [[nodiscard]] const Result& total() const { return shared_->total; }
    [[nodiscard]] const Result& result() const
    {
        return isOneOfMany() ? total().products[product()] : total();
    }
    [[nodiscard]] const Plan& plan() const { return result().plan; }

    /// None if the job can be done for this product, or for each.
    [[nodiscard]] std::optional<std::string_view> whyNot(Job job) const;

    [[nodiscard]] Service service() const;
    [[nodiscard]] Attention attention() const;
    const Risk& risk(const Progress& progress) const;
    const TotalRisk& totalRisk(const Progress& progress) const;

    /// Whether there is one: for each product, and for the total of products that share limits.
    [[nodiscard]] bool hasInformationValue() const { return !isTotal() || !instance().limits().empty(); }
    /// Under limits, that of one product is within the room that the others leave it.
    const InformationValue& informationValue(const Progress& progress) const;

    /// These are not for the total. marginals() is for Job::MarginalValues.
    [[nodiscard]] const Model& model() const { return instance().model(product()); }
    const MarginalValues& marginals(const Progress& progress) const;
    const std::optional<LinkValue>& linkValue(const Progress& progress) const;
    const LockCosts& lockCosts(const Progress& progress) const;

private:
    /// The product, in the room that the others leave it.
    [[nodiscard]] Instance alone() const;

    struct Analyses {
        Lazy<Risk> risk;
        Lazy<InformationValue> informationValue;
        Lazy<MarginalValues> marginals;
        Lazy<std::optional<LinkValue>> linkValue;
        Lazy<LockCosts> lockCosts;
    };
    struct Shared {
        Snapshot snapshot;
        Instance instance;
        Result total;
        std::vector<Analyses> products = std::vector<Analyses>(instance.size());
        Lazy<TotalRisk> totalRisk = {};
        Lazy<InformationValue> totalInformationValue = {};
        std::optional<OwnPlan> own = {};
        StudyPointer solvers = {}; ///< Beside `own`.
    };

    std::shared_ptr<Shared> shared_;
    std::optional<int> product_;
};

} // namespace stochtrans
