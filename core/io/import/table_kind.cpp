#include "core/io/import/table_kind.h"

#include "core/presentation/qt_text.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringList>

#include <array>

namespace stochtrans {
namespace {

constexpr ColumnRole supplierName{roles::supplier, "Supplier",
                                  "suppliers,warehouse,warehouses,plant,plants,source,sources,depot,depots,"
                                  "factory,origin,from,vendor,поставщик,склад,lieferant,lager"};
constexpr ColumnRole consumerName{roles::consumer, "Consumer",
                                  "consumers,customer,customers,store,stores,destination,destinations,shop,"
                                  "shops,client,market,outlet,to,потребитель,магазин,kunde"};
constexpr ColumnRole periodName{roles::period, "Period",
                                "date,dates,day,week,month,year,time,timestamp,дата,datum"};
constexpr ColumnRole weight{"history_weights", "Weight", "weights"};
constexpr ColumnRole rowNames{roles::rowNames, "Names of the rows"};
constexpr ColumnRole entries{roles::entries, "Values, by heading"};

std::vector<ColumnRole> consumerColumns()
{
    return {consumerName,
            {"type", "Distribution", "type,demand type,demand distribution,family"},
            {"mean", "Mean",
             "demand,mean demand,demand mean,average,avg,average demand,expected "
             "demand,forecast,mu,μ,спрос,среднее,bedarf"},
            {"sd", "Std dev",
             "sd,std,stdev,stddev,st dev,standard deviation,std deviation,deviation,sigma,σ,spread,demand "
             "sd,demand std,"
             "demand std dev,demand stdev,demand standard deviation,demand spread,demand std "
             "deviation,forecast error,forecast sd,forecast std dev,ско,standardabweichung"},
            {"cv", "Coefficient of variation", "cv,demand cv"},
            {"variance", "Variance", "var,σ²,demand variance,дисперсия,varianz"},
            {"value", "Value", "fixed demand"},
            {"min", "Min", "minimum,min demand,minimum demand"},
            {"mode", "Mode", "most likely"},
            {"max", "Max", "maximum,max demand,maximum demand"},
            {"shape", "Shape"},
            {"scale", "Scale"},
            {"shortage_penalty", "Shortage penalty",
             "shortage,shortage cost,shortfall cost,shortfall penalty,stockout cost,stockout "
             "penalty,underage cost,штраф дефицит"},
            {"surplus_penalty", "Surplus penalty",
             "surplus,surplus cost,excess cost,excess penalty,overage cost,overstock cost,overstock "
             "penalty,штраф избыток"},
            {"salvage", "Salvage value", "salvage"},
            {"service_level", "Service level", "service"}};
}

std::vector<ColumnRole> routeColumns()
{
    return {supplierName,
            consumerName,
            {"cost", "Cost",
             "costs,mean cost,freight,freight cost,freight rate,shipping cost,transport cost,route "
             "cost,price,rate,стоимость,тариф,kosten"},
            {"cost_sd", "Cost spread",
             "spread,sd,std,std dev,stdev,standard deviation,cost sd,cost std,cost std dev,cost stdev,cost "
             "standard deviation"},
            {"cost_variance", "Cost variance", "variance,var"},
            {"capacity", "Capacity", "route capacity,limit,max,maximum"},
            {"yield", "Yield", "route yield"}};
}

/// The words of a heading in order, without units and small words: "Cost of shortage (EUR)" gives "cost
/// shortage".
QString headingWords(const QString& heading)
{
    static const QRegularExpression units(R"(\(.*\)|\[.*\]|(\bper\b|/).*)");
    static const QRegularExpression camelCase(R"((?<=\p{Ll})(?=\p{Lu}))");
    static const QRegularExpression separators(R"([^\p{L}\p{N}]+)");
    static const QStringList small =
        QStringLiteral("of the for a in unit units name id eur usd за").split(u' ');
    constexpr qsizetype longest = 120;
    QStringList words = heading.left(longest)
                            .replace(camelCase, " ")
                            .replace(u'_', u' ')
                            .toCaseFolded()
                            .remove(units)
                            .split(separators, Qt::SkipEmptyParts);
    if (const QStringList all = words;
        words.removeIf([](const QString& word) { return small.contains(word); }) == all.size())
        words = all;
    words.sort();
    return words.join(u' ');
}

bool isAmong(const QString& words, std::string_view label, std::string_view others)
{
    static thread_local QHash<const char*, QStringList> known;
    const auto names = [](std::string_view list) -> const QStringList& {
        QStringList& cached = known[list.data()];
        if (cached.isEmpty())
            for (const QString& name : toQt(list).split(u','))
                cached.append(headingWords(name));
        return cached;
    };
    return !words.isEmpty() && (names(label).contains(words) || names(others).contains(words));
}

} // namespace

std::span<const KindDescription> tableKinds()
{
    const auto matrixOf = [](TableKind kind, const TableField& field) {
        return KindDescription{kind, field.label, field.key, {}, 0, {rowNames, entries}, &field};
    };
    static const std::array kinds{
        KindDescription{
            TableKind::Settings, "Settings", "scenario", {{"setting", "Setting"}, {"value", "Value"}}, 2},
        KindDescription{TableKind::Suppliers,
                        "Suppliers",
                        supplierName.headings,
                        {supplierName,
                         {"stock", "Stock",
                          "stocks,supply,inventory,on hand,stock on hand,qty on hand,quantity on "
                          "hand,available stock,current stock,stock level,запас,запасы,bestand",
                          "capacity,available,quantity,qty,units,available quantity,available qty"},
                         {"ship_all", "Ship all", "shipall,must ship,must ship all,ship all stock"},
                         {"holding_cost", "Holding cost", "holding,storage cost,carrying cost"}},
                        2},
        KindDescription{TableKind::Consumers, "Consumers", consumerName.headings, consumerColumns(), 1},
        KindDescription{TableKind::Outcomes,
                        "Outcomes",
                        "outcome",
                        {consumerName, {"value", "Value", "demand"}, {"probability", "Probability"}},
                        3},
        KindDescription{TableKind::History,
                        "History",
                        "sales,demand history,sales history,past sales",
                        {periodName,
                         consumerName,
                         {"quantity", "Quantity",
                          "qty,demand,sold,units,cases,quantity sold,qty sold,shipped,cases shipped,quantity "
                          "shipped,ordered,quantity ordered,количество,menge",
                          "sales,amount,value,volume"}},
                        3,
                        {periodName, weight, entries}},
        KindDescription{TableKind::Costs,
                        "Costs",
                        "cost,routes,freight,freight costs,rates",
                        routeColumns(),
                        3,
                        {rowNames, entries},
                        &fields::cost},
        matrixOf(TableKind::CostSpread, fields::costSd),
        matrixOf(TableKind::Capacity, fields::capacity),
        matrixOf(TableKind::Yield, fields::yield),
        matrixOf(TableKind::ShortageCorrection, fields::shortageCorrection),
        matrixOf(TableKind::SurplusCorrection, fields::surplusCorrection),
        matrixOf(TableKind::Correlation, fields::correlation),
        KindDescription{
            TableKind::Plan,
            "Plan",
            "plan matrix,result,iterations",
            {supplierName, consumerName, {"quantity", "Quantity", "qty,amount,units,shipped,flow,volume"}},
            3,
            {rowNames, entries}},
    };
    return kinds;
}

const KindDescription& describe(TableKind kind)
{
    return tableKinds()[static_cast<std::size_t>(kind)];
}

std::optional<HeadingMatch> roleOfHeading(const QString& heading, std::span<const ColumnRole> candidates)
{
    static const QRegularExpression code(R"((\b|_)(?i:id)\b|\p{Ll}I[Dd]\b)");
    const QString words = headingWords(heading);
    for (const ColumnRole& role : candidates)
        if (isAmong(words, role.label, role.headings))
            return HeadingMatch{role.key, heading.contains(code)};
    for (const ColumnRole& role : candidates)
        if (isAmong(words, {}, role.fallbacks))
            return HeadingMatch{role.key, true};
    return std::nullopt;
}

std::optional<TableKind> kindOfName(const QString& name)
{
    for (const KindDescription& kind : tableKinds())
        if (isAmong(headingWords(name), kind.label, kind.names))
            return kind.kind;
    return std::nullopt;
}

const Family* familyNamed(const QString& text)
{
    const auto letters = [](QString name) {
        return name.removeIf([](QChar letter) { return !letter.isLetter(); }).toLower();
    };
    for (const Family& family : families())
        if (letters(text) == letters(toQt(family.key)))
            return &family;
    return nullptr;
}

} // namespace stochtrans
