#include "core/io/import/plan_import.h"

#include "core/io/import/meaning/recognition.h"
#include "core/io/import/reading/name_matching.h"
#include "core/project/products.h"

namespace stochtrans {
namespace {

void readPlan(TableReader reader, const Scenario& scenario, Plan& plan)
{
    const NameIndex suppliers(scenario.suppliers);
    const NameIndex consumers(scenario.consumers);
    if (reader.layout().isMatrix)
        readMatrix(reader, {.rows = suppliers, .columns = consumers, .mustBeComplete = false},
                   [&](int i, int j, int row, int column) {
                       plan(i, j) = reader.number(row, column, Range::NotNegative, 0);
                   });
    else if (reader.require({roles::supplier, roles::consumer, roles::quantity}))
        readRouteList(reader, suppliers, consumers, [&](int i, int j, int row) {
            plan(i, j) = reader.number(row, roles::quantity, Range::NotNegative);
        });
}

} // namespace

std::vector<Plan> importPlans(ImportSource source, const Scenario& scenario, const ImportOptions& options,
                              ImportLog* log, std::optional<int> only)
{
    source.kind = TableKind::Plan;
    Recognition found = recognise({&source, 1}, scenario);
    found.log.throwErrors();
    const ImportTable& table = found.tables.front();
    std::vector<Plan> plans(productCount(scenario), Plan(scenario.supplierCount(), scenario.consumerCount()));
    const NameIndex products(scenario.products);
    const auto refuse = [&](const QString& cause) { found.log.error(table.grid->source + ": " + cause); };
    if (!table.products && (only || plans.size() == 1))
        readPlan({table, options, found.log}, scenario, plans[only.value_or(0)]);
    else if (!table.products || table.parts.front().grid)
        refuse("each shipment needs its product, in a column Product.");
    else if (scenario.products.empty() && table.products->names.size() > 1)
        refuse("the plan has several products, but the scenario has one.");
    else
        for (int place = 0; const QString& name : table.products->names) {
            const ImportTable& part = table.parts[++place];
            if (const std::optional<int> product = scenario.products.empty() ? 0 : products.find(name);
                !product)
                refuse("there is no product " + quotation(name) + "." + products.suggestionFor(name));
            else if (part.grid)
                readPlan({part, options, found.log}, scenario, plans[*product]);
        }
    found.log.throwErrors();
    if (log != nullptr)
        *log = found.log;
    return plans;
}

} // namespace stochtrans
