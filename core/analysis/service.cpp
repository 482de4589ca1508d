#include "core/analysis/service.h"

#include "core/random/family.h"
#include "core/support/text.h"
#include "core/validation/findings.h"

#include <algorithm>

namespace stochtrans {

double fillRateOf(double demand, double shortage)
{
    return demand > 0 ? std::clamp(1 - shortage / demand, 0.0, 1.0) : 1;
}

Service serviceOf(const Model& model, const Plan& plan)
{
    const std::vector<double> delivered = model.network().deliveries(plan);
    Service service;
    double lacking = 0;
    for (int j = 0; j < model.consumerCount(); ++j) {
        const Distribution& demand = model.demand(j);
        service.demand += demand.mean();
        lacking += demand.shortage(delivered[j]);
        service.worstNoShortage = std::min(service.worstNoShortage, demand.cdf(delivered[j] * (1 + 1e-11)));
    }
    service.fillRate = fillRateOf(service.demand, lacking);
    return service;
}

Service serviceOf(const Instance& instance, const Result& result)
{
    if (instance.size() == 1)
        return serviceOf(instance.model(0), result.plan);
    Service total;
    double met = 0;
    for (int product = 0; product < instance.size(); ++product) {
        const Service own = serviceOf(instance.model(product), result.products[product].plan);
        met += own.fillRate * own.demand;
        total.demand += own.demand;
        total.worstNoShortage = std::min(total.worstNoShortage, own.worstNoShortage);
    }
    total.fillRate = total.demand > 0 ? met / total.demand : 1;
    return total;
}

std::vector<ConsumerService> serviceByConsumer(const Instance& instance, const Result& result,
                                               std::optional<int> only)
{
    std::vector<ConsumerService> consumers(instance.outline().consumerCount());
    for (const int product : instance.numbers(only)) {
        const Model& model = instance.model(product);
        const std::vector<double> available = model.delivered(result.products[product].plan);
        for (int j = 0; j < model.consumerCount(); ++j) {
            consumers[j].demand += model.demand(j).mean();
            consumers[j].shortage += model.demand(j).shortage(available[j]);
            consumers[j].received += available[j] - model.network().onHand(j);
        }
    }
    return consumers;
}

std::vector<UnmetDemand> unmetDemand(const Model& model, const Plan& plan)
{
    std::vector<UnmetDemand> unmet;
    if (!model.meetsDemand())
        return unmet;
    const std::vector<double> delivered = model.network().deliveries(plan);
    for (int j = 0; j < model.consumerCount(); ++j)
        if (const double demand = model.demand(j).mean(); delivered[j] < demand * (1 - 1e-9))
            unmet.push_back({j, demand, delivered[j]});
    std::ranges::stable_sort(unmet, std::greater(), &UnmetDemand::lacking);
    return unmet;
}

std::vector<Problem> missedServiceLevels(const Model& model, const Plan& plan)
{
    const std::vector<double> delivered = model.network().deliveries(plan);
    const std::vector<DeliveryCost>& costs = model.ownCosts();
    Findings findings(model.outline());
    for (int j = 0; j < model.consumerCount(); ++j)
        if (delivered[j] < costs[j].floor * (1 - 1e-6))
            findings.warn({Section::Consumers, "service_level", j},
                          (model.meetsDemand() ? "its demand is " : "its service level needs ") +
                              briefAmount(costs[j].floor) + ", and the plan falls " +
                              briefAmount(costs[j].floor - delivered[j]) + " short" +
                              (model.network().onHand(j) > 0 ? ", with the stock on hand" : ""));
    return findings.problems();
}

} // namespace stochtrans
