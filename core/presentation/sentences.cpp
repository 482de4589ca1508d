#include "core/presentation/sentences.h"

#include "core/analysis/plan_costs.h"
#include "core/presentation/forecast_sentences.h"
#include "core/presentation/product_report.h"
#include "core/presentation/qt_text.h"
#include "core/project/history.h"
#include "core/project/shared_limits.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace stochtrans {
namespace {

QString shareOf(double part, double whole, const QLocale& locale)
{
    return whole > 0 ? ", or " + percentage(part / whole, locale) : QString();
}

QString proof(const Model& model, const Result& result, double bound)
{
    // A smaller gap is round-off, and no one acts on a share below the next.
    constexpr double optimalPercent = 1e-6;
    constexpr double finestPercent = 0.01;
    const double gap = result.expectedCost.value - bound;
    if (result.expectedCost.value == 0 && gap > 0)
        return QStringLiteral("No plan costs less than %1, %2.").arg(figure(bound), demandProviso(model));
    const double percent = gap > 0 ? 100 * gap / std::abs(result.expectedCost.value) : 0;
    if (percent <= optimalPercent)
        return QStringLiteral("Proven optimal, %1.").arg(demandProviso(model));
    // Rounded up to one digit, so that the claim stays true.
    const double unit = std::pow(10.0, std::floor(std::log10(std::max(percent, finestPercent))));
    return QStringLiteral("Proven within %1% of the optimum, %2.")
        .arg(figure(std::ceil(percent / unit) * unit), demandProviso(model));
}

/// What is known of how good the plan is, in a sentence or two.
QString qualityOf(const Model& model, const Result& result)
{
    const std::array<QString, 5> reasons{
        !model.hasClosedForm()
            ? "Locally optimal: no small change saves anything, but with links a better plan may exist."
        : result.lowerBound ? ""
                            : "Optimal within sampling error.",
        result.lowerBound
            ? "The search ended before the gap came within the tolerance. The plan is feasible."
            : "The run made no more progress, or the largest sample cannot reach the tolerance. The plan is "
              "feasible and may be close to the best.",
        "The iteration limit was reached. The plan is feasible, but may not be the best.",
        "The time limit was reached. The plan is feasible, but may not be the best.",
        "The run was stopped. The plan is feasible, but may not be the best."};
    QString reason = reasons.at(static_cast<std::size_t>(result.status));
    if (result.lowerBound)
        reason += " " + proof(model, result, *result.lowerBound);
    else if (periodCount(model.terms().needs) > 0)
        reason += " All of this holds " + demandProviso(model) + ".";
    return reason.trimmed();
}

QString limitsSentence(const Instance& instance, const Result& result)
{
    const Outline& whole = instance.outline();
    std::optional<std::size_t> dearest;
    int binding = 0;
    for (std::size_t k = 0; k < result.limits.size(); ++k) {
        binding += binds(instance.limits()[k], result.limits[k]) ? 1 : 0;
        if (result.limits[k].value > (dearest ? result.limits[*dearest].value : 0))
            dearest = k;
    }
    if (binding == 0)
        return instance.limits().empty() ? "" : " No limit holds the plan back.";
    QString text = instance.limits().size() == 1 ? " The limit holds the plan back"
                                                 : QStringLiteral(" %L1 of %L2 limits %3 the plan back")
                                                       .arg(binding)
                                                       .arg(instance.limits().size())
                                                       .arg(binding == 1 ? "holds" : "hold");
    if (dearest)
        text += QStringLiteral("; one more unit %1 would save %2")
                    .arg(toQt(routesOf(whole, instance.limits()[*dearest])),
                         withUnit(figure(result.limits[*dearest].value.value_or(0)), whole.currency));
    return text + (dearest && shipsPacks(instance) ? ", if packs could be split." : ".");
}

QString ownPlanSentence(const Study& study)
{
    const OwnPlan& own = *study.own();
    if (!own.isPossible())
        return "Your plan cannot be carried out.";
    if (!own.isPriced())
        return "Your plan is being priced.";
    const Estimate extra = own.extraCost(study.part());
    const QString difference = differenceSentence(study.outline(), extra, planTitle(true), "the solver's");
    return own.problems.empty() || extra.value >= 0
               ? difference
               : difference.chopped(1) + ", but it breaks a rule that the solver keeps.";
}

} // namespace

QString money(const Outline& outline, const Estimate& estimate, const QLocale& locale)
{
    return withUnit(figure(estimate, locale), outline.currency);
}

QString explain(const Study& study)
{
    if (study.isOwn())
        return ownPlanSentence(study);
    const Instance& instance = study.instance();
    // A product speaks for itself, unless limits have made it part of one plan.
    if (study.isOneOfMany() && !study.total().limitsBind)
        return qualityOf(study.model(), study.result()) + noSalesSentence(study.model(), study.plan());
    // The product about which least is known speaks for all.
    const Model& speaker = **std::ranges::max_element(instance.models(), {}, [](const ModelPointer& own) {
        return std::pair(!own->hasClosedForm(), periodCount(own->terms().needs));
    });
    return (study.isOneOfMany() ? "For all products together: " : "") + qualityOf(speaker, study.total()) +
           (instance.size() == 1 ? noSalesSentence(speaker, study.plan()) : QString()) +
           limitsSentence(instance, study.total());
}

QString planTitle(bool isOwn)
{
    return isOwn ? "Your plan" : "The solver's plan";
}

QString firstProblems(std::span<const Problem> problems)
{
    constexpr std::size_t mostTold = 2;
    QString text;
    for (const Problem& problem : problems.first(std::min(problems.size(), mostTold)))
        text += u' ' + toQt(problem.message);
    return problems.size() > mostTold
               ? text + " It has " +
                     toQt(counted(static_cast<long long>(problems.size() - mostTold), "more fault")) + "."
               : text;
}

Figures figuresOf(const Risk& risk)
{
    return Figures(std::array{risk.cost, risk.valueAtRisk, risk.conditionalValueAtRisk});
}

QString riskSentence(const Outline& outline, const Risk& risk)
{
    if (risk.isCertain())
        return QStringLiteral("Nothing that this plan pays for is uncertain, so it costs %1 in every case.")
            .arg(money(outline, risk.cost));
    const Figures figures = figuresOf(risk);
    return QStringLiteral("With 95% probability the cost stays below %1 (VaR). The worst 5% of outcomes "
                          "average %2 (CVaR).")
        .arg(withUnit(figures(risk.valueAtRisk), outline.currency),
             withUnit(figures(risk.conditionalValueAtRisk), outline.currency));
}

QString vssSentence(const Study& study, const InformationValue& value, const QLocale& locale)
{
    const Outline& outline = study.outline();
    const QString scope = study.isTotal() ? "For all products together, a"
                          : study.isOneOfMany() && !study.instance().limits().empty()
                              ? "In the room that the other products leave, a"
                              : "A";
    const QString rival = QStringLiteral("%1 plan made for mean demand%2 would cost %3.")
                              .arg(scope, study.whyNot(Job::Evpi) ? ", ignoring the coupling," : "",
                                   money(outline, value.meanPlanCost, locale));
    if (isWithinNoise(value.vss))
        return QStringLiteral("%1 The difference, %2 (VSS), is within the noise.")
            .arg(rival, money(outline, value.vss, locale));
    if (std::abs(value.vss.value) <= 1e-8 * std::abs(value.meanPlanCost.value))
        return rival + " Planning for uncertainty saves nothing here (VSS).";
    return QStringLiteral("%1 This plan %2 %3%4 (VSS).")
        .arg(rival, value.vss.value > 0 ? "saves" : "costs more, by",
             money(outline, inSize(value.vss), locale),
             shareOf(std::abs(value.vss.value), value.meanPlanCost.value, locale));
}

QString evpiSentence(const Outline& outline, const InformationValue& value, const QLocale& locale)
{
    if (!value.evpi || !value.perfectInformationCost)
        return "The value of knowing demand in advance (EVPI) is not given. " +
               toQt(reasonOf(Job::Evpi, Feature::Links));
    return QStringLiteral("Knowing demand in advance would bring the cost to %1. A perfect forecast is worth "
                          "%2%3 (EVPI).")
        .arg(money(outline, *value.perfectInformationCost, locale), money(outline, *value.evpi, locale),
             shareOf(value.evpi->value, value.expectedCost.value, locale));
}

QString linksSentence(const Outline& outline, const LinkValue& value, const QLocale& locale)
{
    const Estimate& same = value.savingOnSamePlan;
    QString samePlan =
        QStringLiteral("If each consumer had to correct its gaps alone, this same plan would cost %1 %2.")
            .arg(money(outline, inSize(same), locale), same.value >= 0 ? "more" : "less");
    if (!value.savingOnBestPlan)
        return samePlan;
    const Estimate& best = *value.savingOnBestPlan;
    const QString share = shareOf(std::abs(best.value), value.cost.value + best.value, locale);
    return QStringLiteral("With its links, this plan costs %1%3 %2 than the best plan without them%4. %5")
        .arg(money(outline, inSize(best), locale), best.value >= 0 ? "less" : "more",
             share.isEmpty() ? share : share + u',', isWithinNoise(best) ? ", which is within the noise" : "",
             samePlan);
}

QString differenceSentence(const Outline& outline, const Estimate& difference, const QString& subject,
                           const QString& other)
{
    if (difference.lower == 0 && difference.upper == 0)
        return QStringLiteral("%1 costs the same as %2.").arg(subject, other);
    return QStringLiteral("%1 costs %2 %3 than %4%5.")
        .arg(subject, money(outline, inSize(difference)), difference.value > 0 ? "more" : "less", other,
             isWithinNoise(difference) ? ", which is within the noise" : "");
}

QString lockSentence(const Outline& outline, const LockCosts& costs, const QLocale& locale)
{
    if (costs.locks.empty())
        return {};
    const bool isOne = costs.locks.size() == 1;
    const QString subject =
        isOne ? "The lock costs" : QStringLiteral("The %1 locks cost").arg(costs.locks.size());
    if (costs.total.upper <= 0)
        return subject +
               QStringLiteral(" nothing: the best plan without %1 is no cheaper.").arg(isOne ? "it" : "them");
    return QStringLiteral("%1 %2 against the best plan without %3%4.")
        .arg(subject, money(outline, costs.total, locale), isOne ? "it" : "them",
             isWithinNoise(costs.total) ? ", which is within the noise" : "");
}

} // namespace stochtrans
