#include "core/project/locations.h"
#include "core/validation/checks.h"

namespace stochtrans {
namespace {

bool hasRouteByDistance(const ProductView& product, const SiteRow& site)
{
    const Table& costs = product.matrix(&Tables::cost).table;
    if (costs.rows() != product.supplierCount() || costs.columns() != product.consumerCount())
        return false;
    for (int other = 0; other < (site.isSupplier() ? costs.columns() : costs.rows()); ++other)
        if ((site.isSupplier() ? costs(site.row, other) : costs(other, site.row)) == byDistance)
            return true;
    return false;
}

} // namespace

void checkLocations(Findings& findings, const Project& project)
{
    if (const std::optional<Tariff>& tariff = project.tariff) {
        findings.checkNumber({Section::File, "rate"}, "rate for a kilometre", tariff->rate,
                             Range::NotNegative);
        findings.checkNumber({Section::File, "detour"}, "road factor (detour)", tariff->detour,
                             Range::Factor);
    }
    for (const SiteRow& site : allSites(project))
        if (const std::optional<Location>& location = site.of(project).location) {
            for (const Coordinate& own : coordinates)
                findings.checkNumber({site.section, std::string(own.key), site.row}, own.label,
                                     *location.*own.member, own.range);
        } else if (project.tariff && anyProduct(project, [&](const ProductView& own) {
                       return hasRouteByDistance(own, site);
                   })) {
            findings.error({site.section, "town", site.row},
                           "it has no place, so its routes cannot take their cost from distance. Give it "
                           "a town or coordinates, or give those routes a cost");
        }
}

} // namespace stochtrans
