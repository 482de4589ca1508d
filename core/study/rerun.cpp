#include "core/project/editing.h"
#include "core/project/products.h"
#include "core/support/parallel.h"
#include "ui/document/scenario_patch.h"
#include "ui/run/run_plan.h"

namespace stochtrans::ui {

RunPlan::RunPlan(const Scenario& scenario, const StudyPointer& last, Start start, const Interrupt& interrupt)
    : products(productCount(scenario)), control{.known = std::vector<const Result*>(products.size()),
                                                .starts = std::vector<Plan>(products.size())}
{
    const Origins origins = last ? matchProducts(*last->snapshot(), scenario) : Origins(products.size());
    // A forecast steps through the periods that any product has a record of.
    const bool mayKeep = last && last->instance().outline().listsProducts && !scenario.products.empty() &&
                         recordedPeriods(*last->snapshot()) == recordedPeriods(scenario);
    const bool keepsResults = mayKeep && !last->total().limitsBind;
    forEachIndex(0, productCount(scenario), [&](int product) {
        const std::optional<int> origin = origins[product];
        const bool isKept =
            mayKeep && origin == product &&
            !ScenarioPatch(productScenario(*last->snapshot(), product), productScenario(scenario, product))
                 .changesInputs();
        products[product] =
            isKept ? last->instance().product(product) : plannedProduct(scenario, product, interrupt);
        if (!origin)
            return;
        const Result& before = last->total().products[*origin];
        if (isKept && keepsResults && before.status == Status::Converged)
            control.known[product] = &before;
        else if (start == Start::FromLastPlans)
            control.starts[product] = carryOver(*last->snapshot(), before.plan, scenario);
    });
}

} // namespace stochtrans::ui
