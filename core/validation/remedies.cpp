#include "core/project/fields.h"
#include "core/project/links.h"
#include "core/project/products.h"
#include "core/support/linear_algebra.h"
#include "core/validation/validate.h"

#include <map>
#include <numeric>

namespace stochtrans {

namespace {

void rescale(std::vector<double>& probabilities)
{
    const double sum = std::accumulate(probabilities.begin(), probabilities.end(), 0.0);
    for (double& probability : probabilities)
        probability /= sum;
}

void mend(Matrix& matrix, int consumerCount, Remedy remedy, std::span<const Place> places,
          const Interrupt& interrupt)
{
    if (remedy == Remedy::ScaleLinks)
        scaleDownLinks(matrix, consumerCount, interrupt);
    else if (remedy == Remedy::CloseRoute)
        for (const Place& place : places)
            matrix.table(place.row.value_or(0), place.column.value_or(0)) = closedRoute;
    else if (matrix.table.empty())
        matrix.common = -1.0 / (consumerCount - 1);
    else
        matrix.table = nearestCorrelation(matrix.table, interrupt);
}

} // namespace

void applyRemedyToAll(Project& project, std::span<const Problem> problems, Remedy remedy,
                      const Interrupt& interrupt)
{
    for (int product = 0; product < project.productCount() && remedy != Remedy::None; ++product) {
        std::map<std::string, std::vector<Place>> byTable;
        for (const Problem& problem : problems) {
            if (problem.remedy != remedy || problem.place.product.value_or(product) != product)
                continue;
            if (remedy == Remedy::RescaleProbabilities)
                rescale(project.products[product].needs[problem.place.row.value_or(0)].demand.probabilities);
            else
                byTable[problem.place.key].push_back(problem.place);
        }
        for (const auto& table : byTable)
            editMatrix(project, product, fields::named(fields::tables, table.first), [&](Matrix& matrix) {
                mend(matrix, project.consumerCount(), remedy, table.second, interrupt);
            });
    }
    shareWhatIsCommon(project);
}

} // namespace stochtrans
