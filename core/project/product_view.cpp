#include "core/project/product_view.h"

#include "core/project/history.h"

namespace stochtrans {

ProductView viewOf(const Project& project, std::optional<int> product)
{
    const std::optional<double> pack = project.pack || !project.wholeUnits ? project.pack : 1;
    if (!product)
        return {.outline = project,
                .own = project.tables,
                .shared = project.tables,
                .pack = pack,
                .tariff = project.tariff};
    const ProductInput& own = project.products[*product];
    return {project,
            own.tables,
            project.tables,
            own.supplies,
            own.needs,
            own.pack ? own.pack : pack,
            project.historyWeights,
            project.zerosAreClosed,
            project.tariff,
            needsForecast(project)};
}

} // namespace stochtrans
