#include "core/io/import/words/table_kind.h"

#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/project/locations.h"

#include <QHash>
#include <QRegularExpression>
#include <QStringList>

#include <algorithm>

namespace stochtrans {
namespace {

constexpr ColumnRole supplierName{roles::supplier,
                                  "Supplier",
                                  {"suppliers,warehouse,warehouses,plant,plants,source,sources,depot,depots,"
                                   "factory,origin,from,vendor,поставщик,склад,lieferant,lager"}};
constexpr ColumnRole consumerName{roles::consumer,
                                  "Consumer",
                                  {"consumers,customer,customers,store,stores,destination,destinations,shop,"
                                   "shops,client,market,outlet,to,потребитель,магазин,kunde"}};
constexpr ColumnRole periodName{
    roles::period,
    "Period",
    {"date,dates,day,week,month,year,yr,wk,quarter,jahr,monat,time,timestamp,дата,datum"}};
constexpr ColumnRole weight{"history_weights", "Weight", {"weights"}, Measure::Share};
constexpr ColumnRole event{roles::event, "Event"};
constexpr ColumnRole rowNames{roles::rowNames, "Names of the rows"};
constexpr ColumnRole entries{roles::entries, "Values, by heading"};

/// A column for each field, between the others.
template <typename Field>
std::vector<ColumnRole> withFields(std::vector<ColumnRole> columns, std::span<const Field> list,
                                   std::initializer_list<ColumnRole> last = {})
{
    for (const Field& field : list)
        columns.push_back({field.key, field.label, field.headings, field.measure});
    columns.insert(columns.end(), last);
    return columns;
}

std::vector<ColumnRole> demandColumns()
{
    return {consumerName,
            {"type", "Distribution", {"type,demand type,demand distribution,family"}},
            {"mean",
             "Mean",
             {"demand,mean demand,demand mean,average,avg,average demand,expected "
              "demand,forecast,mu,μ,спрос,среднее,bedarf"}},
            {"sd",
             "Std dev",
             {"sd,std,stdev,stddev,st dev,standard deviation,std deviation,deviation,sigma,σ,spread,demand "
              "sd,demand std,demand std dev,demand stdev,demand standard deviation,demand spread,demand std "
              "deviation,forecast error,forecast sd,forecast std dev,ско,standardabweichung"},
             Measure::Spread},
            {"cv", "Coefficient of variation", {"cv,demand cv"}, Measure::Share},
            {"variance", "Variance", {"var,σ²,demand variance,дисперсия,varianz"}},
            {"value", "Value", {"fixed demand"}},
            {"min", "Min", {"minimum,min demand,minimum demand"}},
            {"mode", "Mode", {"most likely"}},
            {"max", "Max", {"maximum,max demand,maximum demand"}},
            {"shape", "Shape"},
            {"scale", "Scale"}};
}

/// With the columns that penalties can be worked out from.
std::vector<ColumnRole> withPrices(std::vector<ColumnRole> columns)
{
    columns.insert(
        columns.end(),
        {{"overage", "Overage cost", {"overage,overstock cost,overstocking cost,excess cost"}},
         {"holding", "Holding cost", {"holding,storage cost,carrying cost,disposal cost"}},
         {"price", "Price", {"selling price,sale price,sales price,retail price"}},
         {"purchase_cost",
          "Purchase cost",
          {"purchase price,buying price,cost price,wholesale price", "cost"}},
         {"salvage", "Salvage value", {"salvage,salvage price,scrap value,scrap price,residual value"}}});
    return columns;
}

std::vector<ColumnRole> withLocations(std::vector<ColumnRole> columns)
{
    columns.insert(columns.end(),
                   {{coordinates[0].key, coordinates[0].label, {"lat,breitengrad,breite,широта"}},
                    {coordinates[1].key, coordinates[1].label, {"lon,lng,long,längengrad,долгота"}},
                    {roles::town, "Town", {"city,municipality,coordinates,ort,stadt,город"}},
                    {roles::state, "State", {"province,bundesland"}},
                    {roles::country, "Country", {"country code,land,страна"}}});
    return columns;
}

std::vector<ColumnRole> productColumns()
{
    const std::array penalties{fields::named(fields::ofConsumers, "shortage_penalty"),
                               fields::named(fields::ofConsumers, "surplus_penalty")};
    return withPrices(withFields(withFields({productName}, fields::of<ProductInput>()),
                                 std::span<const RowField<Need>>(penalties)));
}

std::vector<ColumnRole> linkColumns()
{
    return {
        {roles::linkFrom,
         "From",
         {"from consumer,from shop,from store,source,origin,rush delivery to,clearing at,von"}},
        {roles::linkTo,
         "To",
         {"to consumer,to shop,to store,target,destination,neighbour,neighbor,also covers,also clears,nach"}},
        {roles::linkShare, "Share", {"fraction,coupling,anteil"}, Measure::Share},
        {roles::linkGap, "Applies to", {{}, "gap,side,kind,type"}}};
}

/// The costs may come as a list, which then holds the other fields of the routes too.
KindDescription describeTable(const TableField& field)
{
    if (&field == &fields::cost)
        return {TableKind::Costs,
                "Costs",
                "cost,routes,freight,freight costs,rates",
                withFields({supplierName, consumerName}, fields::tablesIn(Section::Routes),
                           {{"cost_variance", "Cost variance", {"variance,var"}}}),
                {rowNames,
                 entries,
                 supplierName,
                 consumerName,
                 {"stock", "Stock", {"supply"}},
                 {"mean", "Demand"}},
                &field};
    // A matrix has no means beside it that a spread could be a share of.
    ColumnRole own = entries;
    own.measure = field.measure == Measure::Share ? Measure::Share : Measure::Plain;
    KindDescription kind{
        kindOf(field), field.label, field.key, {}, {rowNames, own, supplierName, consumerName}, &field};
    if (field.takesLinks()) {
        kind.names =
            &field == &fields::shortageCorrection ? "shortage,shortage links" : "surplus,surplus links";
        kind.list = linkColumns();
    }
    return kind;
}

std::vector<KindDescription> describeKinds()
{
    std::vector<KindDescription> kinds{
        {TableKind::Settings,
         "Settings",
         "scenario",
         {{"setting", "Setting"}, {"value", "Value", {}, Measure::Share}}},
        {TableKind::Products, "Products", "product list,skus,articles", productColumns()},
        {TableKind::Suppliers, "Suppliers", supplierName.headings.known,
         withLocations(withFields({supplierName}, fields::of<Supply>()))},
        {TableKind::Consumers, "Consumers", consumerName.headings.known,
         withLocations(withPrices(withFields(demandColumns(), fields::of<Need>())))},
        {TableKind::Outcomes,
         "Outcomes",
         "outcome",
         {consumerName, {"value", "Value", {"demand"}}, {"probability", "Probability", {}, Measure::Share}}},
        {TableKind::History,
         "History",
         "sales,demand history,sales history,past sales",
         {periodName,
          {consumerName.key,
           consumerName.label,
           {consumerName.headings.known, "branch,location,site,filiale,loja,tienda,magasin"}},
          {roles::quantity,
           "Quantity",
           {"qty,demand,sold,units,cases,quantity sold,qty sold,shipped,cases shipped,quantity "
            "shipped,ordered,quantity ordered,количество,menge",
            "sales,amount,value,volume"}},
          event},
         {periodName, weight, entries, event}},
        {TableKind::Events, "Events", "holidays,promotions", {periodName, event, consumerName}},
        {TableKind::Limits,
         "Limits",
         "shared limits",
         {{roles::limit,
           "Limit",
           {"shared limit,load limit,max load,maximum load,truck capacity,truck limit,vehicle capacity,dock "
            "capacity,dock limit,receiving capacity,max weight,weight limit,max pallets",
            "capacity,max,maximum"}},
          supplierName,
          consumerName}},
        {TableKind::Locations, "Places", {}, withLocations({{roles::site, "Site"}})},
        {TableKind::Plan,
         "Plan",
         "plan matrix,result,iterations,result by product,use of limits,needs attention,loading lists,what "
         "to change",
         {supplierName,
          consumerName,
          {roles::quantity, "Quantity", {"qty,units,shipped,flow,load,loads", "amount,volume"}}},
         {rowNames, entries, supplierName, consumerName}}};
    std::ranges::transform(fields::tables, std::back_inserter(kinds), describeTable);
    return kinds;
}

/// Whether it is a town, or where that lies. Those words also head names, and tell nothing about a table.
bool isAddress(std::string_view role)
{
    return role == roles::town || role == roles::state || role == roles::country;
}

/// The words of a heading in order, without units and small words: "Cost of shortage (EUR)" gives "cost
/// shortage".
QString headingWords(const QString& heading)
{
    static const QRegularExpression rate(R"((\b(?i:per)\b|_(?i:per)_|/)(?![^(]*\)).*)");
    static const QStringList small =
        QStringLiteral("of the for a in unit units name id eur usd за").split(u' ');
    QStringList words = wordsOfLabel(heading.left(120).remove(rate));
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

bool tellsLocation(std::string_view role)
{
    return isAddress(role) || std::ranges::count(coordinates, role, &Coordinate::key) > 0;
}

std::span<const KindDescription> tableKinds()
{
    static const std::vector<KindDescription> kinds = describeKinds();
    return kinds;
}

const KindDescription& describe(TableKind kind)
{
    return tableKinds()[static_cast<std::size_t>(kind)];
}

QString nounOf(TableKind kind)
{
    return toQt(describe(kind).label).toLower();
}

TableKind kindOf(const TableField& field)
{
    return static_cast<TableKind>(static_cast<int>(TableKind::Costs) + (&field - fields::tables.data()));
}

bool listsLinks(TableKind kind)
{
    return describe(kind).field != nullptr && describe(kind).field->takesLinks();
}

std::optional<HeadingMatch> roleOfHeading(const QString& heading, std::span<const ColumnRole> candidates)
{
    static const QRegularExpression code(R"((\b|_)(?i:id)\b|\p{Ll}I[Dd]\b)");
    const QString words = headingWords(heading);
    for (const ColumnRole& role : candidates)
        if (isAmong(words, role.label, role.headings.known))
            return HeadingMatch{role.key, heading.contains(code)};
    for (const ColumnRole& role : candidates)
        if (isAmong(words, {}, role.headings.fallbacks))
            return HeadingMatch{role.key, true};
    return std::nullopt;
}

std::optional<std::string_view> fieldRoleOf(const QString& heading, TableKind kind)
{
    const auto match = roleOfHeading(heading, std::span(describe(kind).list).subspan(1));
    return match && !match->isFallback && !isAddress(match->role) ? std::optional(match->role) : std::nullopt;
}

bool isKnownHeading(const QString& heading)
{
    const QString words = headingWords(heading);
    return std::ranges::any_of(tableKinds(), [&](const KindDescription& kind) {
        return std::ranges::any_of(kind.list, [&](const ColumnRole& role) {
            return !isAddress(role.key) && (isAmong(words, role.label, role.headings.known) ||
                                            isAmong(words, {}, role.headings.fallbacks));
        });
    });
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
