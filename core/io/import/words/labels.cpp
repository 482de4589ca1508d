#include "core/io/import/words/labels.h"

#include "core/io/tables/dates.h"
#include "core/io/tables/numbers.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <array>

namespace stochtrans {
namespace {

class Vocabulary {
public:
    explicit Vocabulary(const char* words)
    {
        for (const QString& word : QString::fromUtf8(words).toCaseFolded().split(u' '))
            words_.insert(word);
    }

    [[nodiscard]] bool has(const QString& word) const { return words_.contains(word); }
    [[nodiscard]] bool meets(const QStringList& words) const
    {
        return std::ranges::any_of(words, [this](const QString& word) { return has(word); });
    }

private:
    QSet<QString> words_;
};

struct Vocabularies {
    Vocabulary stock{
        "supply supplies stock stocks capacity capacities cap available availability availabilities avail "
        "output production inventory have hand offer ai oferta ofertas offre offerta angebot kapazität "
        "kapazitäten bestand vorrat capacité capacidad capacidade capacità disponibilidad disponible "
        "disponibilidade disponibilità disponibilité suministro estoque aanbod capaciteit podaż arz kapasite "
        "kapasitas persediaan penawaran pasokan запас запасы запаси мощность мощности предложение 供給 "
        "供給量 供应 供应量 产量"};
    Vocabulary demand{
        "demand demands demanded requirement requirements required req need needs needed order orders "
        "ordered request requests requested allocation consumption bj demanda demandas demande demandes "
        "besoin besoins domanda richiesta nachfrage bedarf procura vraag popyt talep permintaan kebutuhan "
        "спрос потребность потребности потреби заявки 需要 需要量 需求 需求量 销量"};
    Vocabulary total{"total totals totale totaal subtotal sum summe gesamt gesamtsumme gesamtergebnis jumlah "
                     "toplam итог итого всего 合計 合计"};
    Vocabulary amount{"quantity qty amount units limit rhs forecast sales suma soma somme"};
    Vocabulary result{
        "shipped sent received delivered supplied used met satisfied fulfilled remaining left unused unmet "
        "slack lhs out inflow outflow actual assigned allocated difference cost costs"};
    Vocabulary modifier{
        "grand sub общий of the for at by to from in per max maximum min minimum unit daily weekly monthly "
        "annual yearly day week month year t kg tons tonnes cases pallets loads truckloads constraint "
        "constraints row column on be mean average expected de da del di"};
    Vocabulary suppliers{"supplier suppliers plant plants source sources origin origins factory factories "
                         "from mill mills depot depots origen origem origine planta fábrica usine werk von "
                         "lieferant sumber поставщик поставщики"};
    Vocabulary consumers{"consumer consumers customer customers destination destinations store stores shop "
                         "shops market markets client clients retailer retailers to destino cliente kunde "
                         "nach tujuan потребитель потребители"};
    Vocabulary eitherParty{"warehouse warehouses dc center centre distribution"};
    Vocabulary cost{"cost costs rate rates freight tariff tariffs haulage costo costos coste costes custo "
                    "custos coût coûts costi kosten transportkosten koszt koszty maliyet biaya тариф тарифы "
                    "стоимость затраты 运价 运费 費用 コスト"};
    Vocabulary distance{"distance distances miles mileage km kilometres kilometers time times hours minutes "
                        "distancia distancias distância entfernung jarak расстояние"};
    Vocabulary plan{"plan shipment shipments shipped loads flow flows quantity quantities qty amount amounts "
                    "solution variable variables decision decisions allocation allocations result results "
                    "optimal sent solución solução lösung план"};
    Vocabulary profit{"profit profits revenue revenues contribution lucro ganancia utilidad gewinn прибыль"};
    Vocabulary quantity{
        "quantity qty units sold demand cases pieces pcs items count kg tons tonnes litres liters menge "
        "anzahl stück quantidade qtd qtde cantidad unidades quantité quantità aantal jumlah количество 数量"};
    Vocabulary turnover{"sales sale orders volume absatz umsatz ventas vendas ventes продажи"};
    Vocabulary noQuantity{"price cost id no number code date per percent rate tax discount target stock "
                          "returned returns hand inventory waste wasted lost forecast planned budget "
                          "customer customers zip postcode phone lat latitude lon longitude year"};
    Vocabulary noSale{"forecast budget plan planned target refund refunded return returned void voided "
                      "cancelled canceled stock inventory"};
    Vocabulary period{
        "w wk week kw woche semana d day tag dia día m month monat mes mês q quarter y year fy period"};
};

const Vocabularies& vocabularies()
{
    static const Vocabularies all;
    return all;
}

/// Without a year or a unit such as m3, with "a_i" as one word, and with German compounds cut to their head.
QStringList wordsOfMargin(const QString& label)
{
    static const QRegularExpression idle(R"(^((19|20)\d\d|[a-z]?m[23])$)");
    static const QRegularExpression compound("^(angebot|bedarf|nachfrage|kapazität|vorrat)s?(menge|mengen)$");
    QStringList words = wordsOfLabel(label);
    words.removeIf([](const QString& word) { return word.contains(idle); });
    words.replaceInStrings(compound, "\\1");
    return words.size() == 2 && words[0].size() + words[1].size() == 2 ? QStringList(words.join(QString()))
                                                                       : words;
}

} // namespace

QStringList wordsOfLabel(const QString& label)
{
    constexpr qsizetype longest = 120;
    QString text = label.left(longest);
    for (const auto& [opening, closing] : {std::pair(u'(', u')'), std::pair(u'[', u']')})
        if (const qsizetype first = text.indexOf(opening), last = text.lastIndexOf(closing);
            first >= 0 && last > first)
            text.remove(first, last + 1 - first);
    QStringList words;
    qsizetype begin = 0;
    for (qsizetype at = 0; at <= text.size(); ++at) {
        const bool isBreak = at == text.size() || !text[at].isLetterOrNumber();
        if (!isBreak && !(at > 0 && text[at - 1].isLower() && text[at].isUpper()))
            continue;
        if (at > begin)
            words << text.sliced(begin, at - begin).toCaseFolded();
        begin = at + (isBreak ? 1 : 0);
    }
    return words;
}

MarginLabel marginOfLabel(const QString& label)
{
    const Vocabularies& known = vocabularies();
    const QStringList words = wordsOfMargin(label);
    // "Supply 2" is the name of a supplier.
    if (words.isEmpty() || std::ranges::any_of(words, hasDigit))
        return {};
    const bool isPlain = std::ranges::all_of(words, [&](const QString& word) {
        return std::ranges::any_of(std::array{&known.stock, &known.demand, &known.total, &known.amount,
                                              &known.result, &known.modifier, &known.suppliers,
                                              &known.consumers, &known.eitherParty},
                                   [&](const Vocabulary* own) { return own->has(word); });
    });
    const bool isStock = known.stock.meets(words);
    const bool isDemand = known.demand.meets(words);
    if ((known.result.meets(words) && !words.contains("be")) ||
        (known.total.meets(words) && words.back() == u"in"))
        return {isPlain || isStock || isDemand || known.total.meets(words) ? Margin::Result : Margin::None,
                isPlain};
    if (isStock != isDemand)
        return {isStock ? Margin::Stock : Margin::Demand, isPlain};
    return {isPlain && (isStock || known.total.meets(words) || known.amount.meets(words)) ? Margin::Amount
                                                                                          : Margin::None,
            isPlain};
}

Subject subjectOfTitle(const QString& title)
{
    const Vocabularies& known = vocabularies();
    const QStringList words = wordsOfLabel(title);
    constexpr qsizetype longestLabel = 2; // Beside the small words. "Profit Foods Ltd" is a firm.
    if (known.profit.meets(words) && std::ranges::count_if(words, [&](const QString& word) {
                                         return !known.modifier.has(word);
                                     }) <= longestLabel)
        return Subject::Profit;
    if (known.cost.meets(words))
        return Subject::Cost;
    if (known.distance.meets(words))
        return Subject::Distance;
    return known.plan.meets(words) ? Subject::Plan : Subject::Unknown;
}

std::optional<Party> partyOfLabel(const QString& label)
{
    for (const QString& word : wordsOfLabel(label))
        if (vocabularies().suppliers.has(word) || vocabularies().consumers.has(word))
            return vocabularies().suppliers.has(word) ? Party::Suppliers : Party::Consumers;
    return std::nullopt;
}

int quantityScore(const QString& heading)
{
    const QStringList words = wordsOfLabel(heading);
    if (vocabularies().noQuantity.meets(words))
        return 0;
    return vocabularies().quantity.meets(words) ? 2 : vocabularies().turnover.meets(words) ? 1 : 0;
}

bool isTotalsLabel(const QString& text)
{
    const QStringList words = wordsOfLabel(text);
    return vocabularies().total.meets(words) && std::ranges::none_of(words, hasDigit) &&
           marginOfLabel(text).isPlain;
}

bool isNoSite(const QString& text)
{
    static const Vocabulary margins(
        "demand demands requirement requirements supply supplies capacity спрос запасы");
    const QStringList words = wordsOfLabel(text);
    return (words.size() == 1 && margins.meets(words)) || isTotalsLabel(text);
}

bool isNoQuantity(const QString& heading)
{
    const QStringList words = wordsOfLabel(heading);
    return vocabularies().noQuantity.meets(words) || heading.contains(u'#');
}

bool isNoSale(const QString& text)
{
    const QStringList words = wordsOfLabel(text);
    return words.size() == 1 && vocabularies().noSale.meets(words);
}

QString withoutMeasure(const QString& heading)
{
    static const QRegularExpression brackets(R"(\s*[(\[].*[)\]]$)");
    static const QRegularExpression first(R"(^(\p{L}+)[\s_:.-]+(.+)$)");
    static const QRegularExpression last(R"(^(.+?)[\s_:.-]+(\p{L}+)$)");
    const QString bare = heading.left(200).remove(brackets);
    if (const auto match = first.match(bare); quantityScore(match.captured(1)) > 0)
        return match.captured(2);
    const auto match = last.match(bare);
    return quantityScore(match.captured(2)) > 0 ? match.captured(1) : bare;
}

bool isUnitsLabel(const QString& text)
{
    static const Vocabulary units("unit units einheit text name");
    const QStringList words = wordsOfLabel(text);
    return words.isEmpty() || (words.size() == 1 && units.meets(words));
}

bool isSummaryLabel(const QString& text)
{
    static const QRegularExpression summaries(
        R"(\b((sub)?totals?|sum|summe|gesamt\w*|ergebnis|итого?|всего|average|avg|mean|median|mittelwert|среднее|)"
        R"(std|stdev|sd|deviation|variance|min|minimum|max|maximum|count|ytd|all)\b)",
        QRegularExpression::CaseInsensitiveOption | QRegularExpression::UseUnicodePropertiesOption);
    return std::ranges::any_of(text, [](QChar letter) { return letter.isLetter(); }) &&
           text.contains(summaries);
}

bool isPeriodLabel(const QString& text)
{
    static const QRegularExpression digits(R"(\d+)");
    if (DateReadings(text).isDate())
        return true;
    const QStringList words = wordsOfLabel(QString(text).replace(digits, " "));
    return std::ranges::any_of(words, [&](const QString& word) {
        return (isCalendarWord(word) && (words.size() == 1 || quantityScore(text) > 0)) ||
               (hasDigit(text) && vocabularies().period.has(word));
    });
}

} // namespace stochtrans
