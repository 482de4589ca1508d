#pragma once

#include <stochtrans/scenario.h>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// The difference between two scenarios. It holds only the stretch of each list that differs, so that the
/// undo history grows with the edits and not with the scenario.
class ScenarioPatch {
public:
    /// The patch that turns `from` into `to`.
    ScenarioPatch(const Scenario& from, const Scenario& to);

    [[nodiscard]] bool isEmpty() const { return !changesInputs_ && !changesDecisions_; }
    /// Whether anything differs but the user's plan and the pins.
    [[nodiscard]] bool changesInputs() const { return changesInputs_; }
    /// Applies the patch and becomes its own inverse.
    void swapWith(Scenario& scenario);

private:
    template <typename Item>
    struct Splice {
        std::size_t offset = 0;
        std::size_t replacedCount = 0;
        std::vector<Item> items;

        Splice() = default;
        Splice(std::span<const Item> from, std::span<const Item> to);
        [[nodiscard]] bool isEmpty() const { return replacedCount == 0 && items.empty(); }
        void swapWith(std::vector<Item>& list);
    };
    struct TableSplice {
        int rows = 0;
        int columns = 0;
        Splice<double> values;
        Splice<Link> links;
    };

    /// What a scenario and a product both have.
    struct Contents {
        Splice<Supplier> suppliers;
        Splice<Consumer> consumers;
        std::vector<TableSplice> tables;
        Splice<Shipment> ownPlan;

        template <typename Holder>
        Contents(const Holder& from, const Holder& to);
        [[nodiscard]] bool changesInputs() const;
        template <typename Holder>
        void swapWith(Holder& holder);
    };

    struct ProductPatch {
        std::size_t product = 0;
        Contents contents;
        Product details; ///< All but its contents.
    };

    Contents contents_;
    Splice<double> weights_;
    Splice<Date> dates_;
    Splice<Event> events_;
    Splice<std::string> unreadable_;
    Splice<Limit> limits_;
    Splice<Pin> pins_;
    Splice<Product> products_;                 ///< Where their number changes...
    std::vector<ProductPatch> editedProducts_; ///< ...and where it does not.
    Scenario details_;                         ///< Everything that is not a list.
    bool changesInputs_ = false;
    bool changesDecisions_ = false;
};

} // namespace stochtrans::ui
