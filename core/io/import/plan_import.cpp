#include "core/io/import/plan_import.h"

#include "core/io/import/meaning/recognition.h"
#include "core/io/import/reading/name_matching.h"

namespace stochtrans {
namespace {

void readPlan(TableReader reader, const Project& project, Plan& plan)
{
    const NameIndex suppliers(project.suppliers);
    const NameIndex consumers(project.consumers);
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

std::vector<Plan> readPlans(Recognition& found, const Project& project, const ImportOptions& options,
                            std::optional<int> only)
{
    const ImportTable& table = found.tables.front();
    std::vector<Plan> plans(project.productCount(), Plan(project.supplierCount(), project.consumerCount()));
    const NameIndex products(project.products);
    const auto refuse = [&](const QString& cause) { found.log.error(table.grid->source + ": " + cause); };
    if (!table.products && (only || plans.size() == 1))
        readPlan({table, options, found.log}, project, plans[only.value_or(0)]);
    else if (!table.products || table.parts.front().grid)
        refuse("each shipment needs its product, in a column Product.");
    else if (!project.listsProducts && table.products->names.size() > 1)
        refuse("the plan has several products, but the scenario has one.");
    else
        for (int place = 0; const QString& name : table.products->names) {
            const ImportTable& part = table.parts[++place];
            if (const std::optional<int> product = project.listsProducts ? products.find(name) : 0; !product)
                refuse("there is no product " + quotation(name) + "." + products.suggestionFor(name));
            else if (part.grid)
                readPlan({part, options, found.log}, project, plans[*product]);
        }
    return plans;
}

} // namespace

std::vector<Plan> importPlans(ImportSource source, const Project& project, const ImportOptions& options,
                              ImportLog* log, std::optional<int> only)
{
    source.kind = TableKind::Plan;
    Recognition found = recognise({&source, 1}, project);
    std::vector<Plan> plans =
        found.log.errors.empty() ? readPlans(found, project, options, only) : std::vector<Plan>();
    if (log == nullptr)
        found.log.throwErrors();
    else
        *log = found.log.errors.empty() ? found.log : ImportLog{found.log.errors};
    return plans;
}

} // namespace stochtrans
