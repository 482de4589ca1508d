#include "core/presentation/attention_report.h"

#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/shared_limits.h"

#include <map>
#include <set>

namespace stochtrans {
namespace {

Sentence operator+(Sentence first, const Sentence& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

class AttentionWriter {
public:
    AttentionWriter(const Assortment& assortment, const QLocale& locale)
        : assortment_(assortment), whole_(assortment.whole()), locale_(locale)
    {
    }

    [[nodiscard]] Sentence summary(const Attention& attention, int listed) const
    {
        std::set<int> consumers;
        double lacking = 0;
        for (const Shortfall& own : attention.shortfalls) {
            consumers.insert(own.consumer);
            lacking += own.lacking;
        }
        QString text = consumers.empty() ? QString("No consumer gets too little")
                       : consumers.size() == 1
                           ? QString("1 consumer gets too little")
                           : locale_.toString(consumers.size()) + " consumers get too little";
        if (whole_.meetDemand)
            text = consumers.empty() ? "All demand is met" : text + ", " + quantity(lacking) + " in all";
        if (listed > 0 && listed < std::ssize(attention.shortfalls))
            text += QStringLiteral("; the worst %1 follow").arg(listed);
        return Sentence{{text + ". "}} + leftovers(attention.leftovers);
    }

    [[nodiscard]] Sentence shortfall(const Shortfall& own) const
    {
        const Consumer& consumer = assortment_.scenario(own.product).consumers[own.consumer];
        const bool isCertain = assortment_.model(own.product).demand(own.consumer).sd() == 0;
        const auto amount = [&](double value) {
            return isCertain ? figure(value, locale_) : roughFigure(value, locale_);
        };
        const QString text =
            QStringLiteral(" %1 %2 of %3%4%5: ")
                .arg(consumer.onHand > 0 ? "has" : "gets",
                     own.available > 0 ? amount(own.available) : "nothing", isCertain ? "" : "about ",
                     amount(own.demand),
                     assortment_.hasProducts() ? " " + toQt(whole_.products[own.product].name) : QString());
        return Sentence{{toQt(consumer.name), place(own, Section::Consumers, "name", own.consumer)}, {text}} +
               cause(own) + Sentence{{"."}};
    }

    [[nodiscard]] Sentence cause(const Shortfall& own) const
    {
        const Model& model = assortment_.model(own.product);
        const QString from = toQt(whole_.suppliers[own.supplier].name);
        const auto route = [&](const QString& text, const char* key) {
            return Phrase{text, place(own, Section::Routes, key, own.supplier, own.consumer)};
        };
        const Phrase lead{own.lacksCheaperStock ? "cheaper suppliers have no stock left, and " : ""};
        const QString freight = figure(model.network().cost(own.supplier, own.consumer) /
                                           model.network().yield(own.supplier, own.consumer),
                                       locale_);
        switch (own.cause) {
        case Cause::NoRoute:
            return {route("every route to it", "cost"), {" is closed"}};
        case Cause::FreightAbovePenalty:
            return {lead,
                    route("freight from " + from, "cost"),
                    {", at " + freight + ", is no less than its "},
                    {"shortage penalty", place(own, Section::Consumers, "shortage_penalty", own.consumer)},
                    {" of " + figure(model.ownCosts()[own.consumer].penalties.shortage, locale_)}};
        case Cause::NotWorthMore:
            return {lead,
                    {"more would save less than its "},
                    route("freight from " + from, "cost"),
                    {", at " + freight + ", and the risk of a surplus"}};
        case Cause::NoStock:
            return {{"no supplier that reaches it has "},
                    {"stock", place(own, Section::Suppliers, "stock", own.supplier)},
                    {" left"}};
        case Cause::Capacity:
            return {route("the route from " + from, "capacity"), {" is full"}};
        case Cause::Lock:
            return {route("the shipment from " + from, "locked"), {" is locked"}};
        case Cause::Limit:
            return {{"the limit " + toQt(routesOf(whole_, whole_.limits[own.limit])),
                     Place{Section::Limits, "limit", own.limit}},
                    {" is reached"}};
        case Cause::Neighbours:
            return {{"rush deliveries to its linked neighbours cover it more cheaply"}};
        case Cause::Choice:
            break;
        }
        return {{"the plan sends no more, though "},
                {from, place(own, Section::Suppliers, "stock", own.supplier)},
                {" has stock that would pay"}};
    }

private:
    template <typename Entry>
    [[nodiscard]] Place place(const Entry& own, Section section, const char* key, int row,
                              std::optional<int> column = {}) const
    {
        return {section, key, row, column,
                assortment_.hasProducts() ? std::optional(own.product) : std::nullopt};
    }

    [[nodiscard]] QString quantity(double value) const
    {
        return withUnit(figure(value, locale_), whole_.quantityUnit);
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

    const Assortment& assortment_;
    const Scenario& whole_;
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

std::vector<Sentence> attentionSentences(const Assortment& assortment, const Attention& attention, int most,
                                         const QLocale& locale)
{
    const AttentionWriter writer(assortment, locale);
    const int listed = std::min(most, static_cast<int>(attention.shortfalls.size()));
    std::vector<Sentence> sentences{writer.summary(attention, listed)};
    for (const Shortfall& own : std::span(attention.shortfalls).first(listed))
        sentences.push_back(writer.shortfall(own));
    return sentences;
}

ReportTable attentionTable(const Assortment& assortment, const Attention& attention)
{
    const Scenario& whole = assortment.whole();
    const AttentionWriter writer(assortment, {});
    const auto product = [&](int number) {
        return assortment.hasProducts() ? toQt(whole.products[number].name) : QString();
    };
    ReportRows rows;
    for (const Shortfall& own : attention.shortfalls)
        rows.push_back({toQt(whole.consumers[own.consumer].name), QString("Too little"), own.available,
                        own.demand, plainText(writer.cause(own)), product(own.product)});
    for (const Leftover& own : attention.leftovers)
        rows.push_back({toQt(whole.suppliers[own.supplier].name),
                        QString("Left over"),
                        own.quantity,
                        {},
                        {},
                        product(own.product)});
    std::vector<ReportColumn> columns{
        {"Where", textStyle}, {"What", textStyle}, {"It has"}, {"It needs"}, {"Why", textStyle}};
    if (assortment.hasProducts())
        columns.push_back({"Product", textStyle});
    return tableOfRows(std::move(columns), std::move(rows));
}

} // namespace stochtrans
