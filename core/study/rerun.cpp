#include "core/study/rerun.h"

#include "core/project/editing.h"
#include "core/project/equality.h"
#include "core/project/history.h"
#include "core/project/plan.h"

namespace stochtrans {

Rerun::Rerun(const Project& project, const StudyPointer& last, Start start)
    : preparation{.kept = std::vector<ModelPointer>(project.products.size())},
      control{.known = std::vector<const Result*>(project.products.size()),
              .starts = std::vector<Plan>(project.products.size())}
{
    if (!last)
        return;
    const Project& before = *last->snapshot();
    // A forecast steps through the periods that any product has a record of.
    const bool mayKeep = before.productCount() > 1 && project.productCount() > 1 &&
                         recordedPeriods(before) == recordedPeriods(project);
    const Origins origins = matchProducts(before, project);
    for (int product = 0; product < project.productCount(); ++product) {
        const std::optional<int> origin = origins[product];
        if (!origin)
            continue;
        const Result& result = last->total().products[*origin];
        const bool isKept = mayKeep && origin == product && haveSameInputs(before, project, product);
        if (isKept)
            preparation.kept[product] = last->instance().models()[product];
        if (isKept && !last->total().limitsBind && result.status == Status::Converged)
            control.known[product] = &result;
        else if (start == Start::FromLastPlans)
            control.starts[product] = carryOver(before, result.plan, project);
    }
}

} // namespace stochtrans
