#include "core/presentation/attention_report.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/shared_limits.h"
#include "core/support/text.h"
#include "core/validation/validate.h"

#include <map>
#include <set>

namespace stochtrans {
namespace {

Sentence operator+(Sentence first, const Sentence& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

QString faultLabel(const Problem& fault)
{
    return fault.severity == Severity::Error ? "Impossible" : "Breaks a rule";
}

QString routeName(const Outline& whole, const LockedShipment& own)
{
    return toQt(whole.suppliers[own.supplier].name + " to " + whole.consumers[own.consumer].name);
}

class AttentionWriter {
public:
    AttentionWriter(const Instance& instance, const QLocale& locale)
        : instance_(instance), whole_(instance.outline()), locale_(locale)
    {
    }

    [[nodiscard]] Sentence summary(const Attention& attention, int listed) const
    {
        const auto whoGets = [&](std::span<const Mismatch> all, const char* what) {
            std::set<int> consumers;
            for (const Mismatch& own : all)
                consumers.insert(own.consumer);
            return (consumers.empty()       ? QString("No consumer gets ")
                    : consumers.size() == 1 ? QString("1 consumer gets ")
                                            : locale_.toString(consumers.size()) + " consumers get ") +
                   what;
        };
        QString text = whoGets(attention.shortfalls, "too little");
        if (whole_.meetDemand) {
            double lacking = 0;
            for (const Mismatch& own : attention.shortfalls)
                lacking += own.gap;
            text = attention.shortfalls.empty() ? "All demand is met"
                                                : text + ", " + quantity(lacking) + " in all";
        }
        if (!attention.excesses.empty())
            text += ", and " + whoGets(attention.excesses, "too much");
        if (listed > 0 && listed < std::ssize(attention.shortfalls) + std::ssize(attention.excesses))
            text += QStringLiteral("; the worst %1 follow").arg(listed);
        return Sentence{{text + ". "}} + leftovers(attention.leftovers) + locks(attention.locks);
    }

    [[nodiscard]] static Sentence fault(const Problem& own)
    {
        return {{faultLabel(own), own.place}, {": " + toQt(own.message)}};
    }

    [[nodiscard]] Sentence mismatch(const Mismatch& own) const
    {
        const Model& model = instance_.model(own.product);
        const bool isCertain = model.demand(own.consumer).sd() == 0;
        const auto amount = [&](double value) {
            return isCertain ? figure(value, locale_) : roughFigure(value, locale_);
        };
        const QString text = QStringLiteral(" needs %1%2%3 and %4 %5: ")
                                 .arg(isCertain ? "" : "about ", amount(own.demand),
                                      whole_.listsProducts ? " " + toQt(model.terms().name) : QString(),
                                      model.network().onHand(own.consumer) > 0 ? "has" : "gets",
                                      own.available > 0 ? amount(own.available) : "nothing");
        return Sentence{{toQt(whole_.consumers[own.consumer].name),
                         place(own, Section::Consumers, "name", own.consumer)},
                        {text}} +
               cause(own) + Sentence{{"."}};
    }

    [[nodiscard]] Sentence cause(const Mismatch& own) const
    {
        const Model& model = instance_.model(own.product);
        const QString from = toQt(whole_.suppliers[own.supplier].name);
        const auto route = [&](const QString& text, const char* key) {
            return Phrase{text, place(own, Section::Routes, key, own.supplier, own.consumer)};
        };
        const Phrase lead{own.lacksCheaperStock ? "cheaper suppliers have no stock left, and " : ""};
        const double unitFreight = model.network().cost(own.supplier, own.consumer) /
                                   model.network().yield(own.supplier, own.consumer);
        const double penalty = model.ownCosts()[own.consumer].penalties.shortage;
        const QString freight = figure(unitFreight, locale_);
        switch (own.cause) {
        case Cause::NoRoute:
            return {route("every route to it", "cost"), {" is closed"}};
        case Cause::FreightAbovePenalty:
            return {
                lead,
                route("freight from " + from, "cost"),
                {" costs " + freight + (unitFreight > penalty ? ", more than its " : ", as much as its ")},
                {"shortage penalty", place(own, Section::Consumers, "shortage_penalty", own.consumer)},
                {" of " + figure(penalty, locale_)}};
        case Cause::NotWorthMore:
            return {lead,
                    {"further units would be needed too seldom to pay for their "},
                    route("freight from " + from, "cost"),
                    {", which costs " + freight}};
        case Cause::NoStock:
            return {{"no supplier that reaches it has "},
                    {"stock", place(own, Section::Suppliers, "stock", own.supplier)},
                    {" left"}};
        case Cause::Capacity:
            return {route("the route from " + from, "capacity"), {" is full"}};
        case Cause::Lock:
            return {route("the shipment from " + from, "locked"), {" is locked"}};
        case Cause::Limit:
            return {{"the limit " + toQt(routesOf(whole_, instance_.limits()[own.limit])),
                     Place{Section::Limits, "limit", own.limit}},
                    {" is reached"}};
        case Cause::Neighbours:
            return {{"rush deliveries to its linked neighbours cover it more cheaply"}};
        case Cause::ShipAll:
            return {{from + " "},
                    {"must ship all its stock", place(own, Section::Suppliers, "ship_all", own.supplier)}};
        case Cause::Minimum:
            return {route("the route from " + from, "minimum"),
                    {" must carry at least " +
                     figure(model.network().minimum(own.supplier, own.consumer), locale_)}};
        case Cause::OwnPlan:
            return {{QStringLiteral("your plan sends it %1 %2 than the solver's")
                         .arg(figure(std::abs(own.beyondSolvers), locale_),
                              own.beyondSolvers > 0 ? "more" : "less")}};
        case Cause::Choice:
            break;
        }
        return {{"another quantity from "},
                {from, place(own, Section::Suppliers, "stock", own.supplier)},
                {" would lower the cost"}};
    }

private:
    template <typename Entry>
    [[nodiscard]] Place place(const Entry& own, Section section, const char* key, int row,
                              std::optional<int> column = {}) const
    {
        return {section, key, row, column, whole_.listsProducts ? std::optional(own.product) : std::nullopt};
    }

    [[nodiscard]] QString quantity(double value) const
    {
        return withUnit(figure(value, locale_), whole_.quantityUnit);
    }

    [[nodiscard]] Sentence locks(std::span<const LockedShipment> all) const
    {
        if (all.empty())
            return {};
        const LockedShipment& own = all.front();
        const Place cell = place(own, Section::Routes, "locked", own.supplier, own.consumer);
        if (all.size() > 1)
            return {{" "}, {locale_.toString(all.size()) + " shipments", cell}, {" are locked."}};
        return {{" "},
                {"The shipment from " + routeName(whole_, own), cell},
                {" is locked at " + figure(own.quantity, locale_) + "."}};
    }

    /// By supplier, each with a link to the product of which it keeps most.
    [[nodiscard]] Sentence leftovers(std::span<const Leftover> all) const
    {
        constexpr std::size_t mostNamed = 2;
        if (all.empty())
            return {{"No stock is left over."}};
        std::vector<Leftover> sums;
        std::map<int, std::size_t> places;
        double total = 0;
        for (const Leftover& own : all) {
            const auto [known, isNew] = places.try_emplace(own.supplier, sums.size());
            if (isNew)
                sums.push_back({own.product, own.supplier});
            sums[known->second].quantity += own.quantity;
            total += own.quantity;
        }
        std::ranges::stable_sort(sums, std::greater(), &Leftover::quantity);
        std::vector<double> shown{total};
        for (const Leftover& own : std::span(sums).first(std::min(sums.size(), mostNamed)))
            shown.push_back(own.quantity);
        const Figures figures(shown, locale_);

        Sentence sentence{{"Stock left over: " + withUnit(figures(total), whole_.quantityUnit)}};
        for (std::size_t k = 0; k + 1 < shown.size(); ++k) {
            sentence.push_back({sums.size() == 1
                                    ? " at "
                                    : (k == 0 ? ", of which " : ", ") + figures(sums[k].quantity) + " at "});
            sentence.push_back({toQt(whole_.suppliers[sums[k].supplier].name),
                                place(sums[k], Section::Suppliers, "stock", sums[k].supplier)});
        }
        sentence.push_back({sums.size() > mostNamed ? ", and more elsewhere." : "."});
        return sentence;
    }

    const Instance& instance_;
    const Outline& whole_;
    QLocale locale_;
};

} // namespace

QString plainText(const Sentence& sentence)
{
    QString text;
    for (const Phrase& phrase : sentence)
        text += phrase.text;
    return text;
}

std::vector<Sentence> attentionSentences(const Instance& instance, const Attention& attention, int most,
                                         const QLocale& locale)
{
    const AttentionWriter writer(instance, locale);
    std::vector<Sentence> sentences;
    const int faults = std::min(std::max(most, 1), static_cast<int>(attention.faults.size()));
    for (const Problem& own : std::span(attention.faults).first(faults))
        sentences.push_back(AttentionWriter::fault(own));
    if (const auto untold = std::ssize(attention.faults) - faults; untold > 0)
        sentences.push_back({{"It has " + toQt(counted(untold, "more fault")) + "."}});
    if (hasErrors(attention.faults))
        return sentences;

    std::vector<Mismatch> worst;
    std::ranges::merge(attention.shortfalls, attention.excesses, std::back_inserter(worst), std::greater(),
                       &Mismatch::gap, &Mismatch::gap);
    worst.resize(std::min<std::size_t>(worst.size(), most - std::min(most, faults)));
    sentences.push_back(writer.summary(attention, static_cast<int>(worst.size())));
    for (const Mismatch& own : worst)
        sentences.push_back(Sentence{{bullet.toString()}} + writer.mismatch(own));
    return sentences;
}

ReportTable attentionTable(const Instance& instance, const Attention& attention)
{
    const Outline& whole = instance.outline();
    const AttentionWriter writer(instance, {});
    const auto product = [&](int number) { return toQt(instance.terms(number).name); };
    ReportRows rows;
    for (const Problem& own : attention.faults)
        rows.push_back({QString("Your plan"),
                        faultLabel(own),
                        {},
                        {},
                        toQt(own.message),
                        own.place.product ? product(own.place.product.value_or(0)) : QString()});
    for (const auto& [list, what] :
         {std::pair(&attention.shortfalls, "Too little"), {&attention.excesses, "Too much"}})
        for (const Mismatch& own : *list)
            rows.push_back({toQt(whole.consumers[own.consumer].name), QString(what), own.available,
                            own.demand, plainText(writer.cause(own)), product(own.product)});
    for (const LockedShipment& own : attention.locks)
        rows.push_back(
            {routeName(whole, own), QString("Locked"), own.quantity, {}, {}, product(own.product)});
    for (const Leftover& own : attention.leftovers)
        rows.push_back({toQt(whole.suppliers[own.supplier].name),
                        QString("Left over"),
                        own.quantity,
                        {},
                        {},
                        product(own.product)});
    return tableOfRows({{"Where", textStyle},
                        {"What", textStyle},
                        {"It has"},
                        {"It needs"},
                        {"Why", textStyle},
                        shownIf(whole.listsProducts, {"Product", textStyle})},
                       std::move(rows));
}

} // namespace stochtrans
