#include "core/io/import/reading/table_importers.h"
#include "core/io/tables/delimited.h"
#include "core/presentation/qt_text.h"
#include "core/random/family.h"
#include "core/scenario/editing.h"
#include "core/scenario/limits.h"
#include "core/support/text.h"

#include <cmath>

namespace stochtrans {
namespace {

/// Reads the names, and has `readRow` fill in the rest of each row.
template <typename Row, typename ReadRow>
std::pair<std::vector<Row>, Origins> readRows(TableReader& reader, std::string_view nameRole,
                                              const std::vector<Row>& before, const Row& fresh,
                                              ReadRow readRow)
{
    const auto column = reader.layout().column(nameRole);
    const NameIndex known(before);
    NameIndex seen;
    std::vector<int> lines;
    std::pair<std::vector<Row>, Origins> result;
    const std::vector<int> rows = reader.dataRows(column);
    if (rows.empty() && reader.isUsable())
        reader.error("the table has no rows below its header");
    limits::requireNetworkFits(nameRole == roles::supplier ? std::ssize(rows) : 0,
                               nameRole == roles::consumer ? std::ssize(rows) : 0);
    for (const int row : rows) {
        const QString text = reader.name(row, column.value_or(0));
        const QString name = reader.isVerbatim() ? text : unguardedText(text);
        if (name.isEmpty()) {
            reader.error(row, column.value_or(0), "the name is missing");
            continue;
        }
        if (const auto twin = seen.find(name);
            twin && !(reader.isVerbatim() && seen.name(*twin) != name.toStdString())) {
            reader.error(row, column.value_or(0),
                         QStringLiteral("row %1 has the same name").arg(lines[*twin]));
            continue;
        }
        seen.add(name);
        lines.push_back(reader.grid().line(row));
        const auto origin = result.second.emplace_back(known.find(name));
        Row& own = result.first.emplace_back(origin ? before[*origin] : fresh);
        own.name = name.toStdString();
        readRow(row, own);
    }
    return result;
}

/// A field without a column stays as it is, and so does a yes or no whose cell is empty.
template <typename Row>
void readField(TableReader& reader, int row, const RowField<Row>& field, Row& target)
{
    const auto column = reader.layout().column(field.key);
    if (!column)
        return;
    if (field.isFlag())
        field.set(target, reader.flag(row, column, field.get(target) != 0));
    else if (!field.isRequired && reader.isBlank(row, column))
        field.set(target, std::nullopt);
    else
        field.set(target, reader.number(row, column, field.range));
}

/// A column of salvage values can stand in for the surplus penalty, which is then no longer required.
bool givesWayToSalvage(const Layout& layout, const RowField<Consumer>& field)
{
    return field.key == "surplus_penalty" && layout.column("salvage");
}

const Family* namedFamily(TableReader& reader, int row, int column)
{
    const QString text = reader.grid().text(row, column);
    const Family* family = familyNamed(text);
    if (family == nullptr)
        reader.error(row, column, toQt(inQuotes(text.toStdString())) + " is not a known distribution");
    return family;
}

bool hasSpread(const Layout& layout)
{
    return layout.column("sd") || layout.column("variance") || layout.column("cv");
}

/// The family that a row names, or that its filled cells imply. Null when it says nothing of demand.
const Family* familyOfRow(TableReader& reader, int row)
{
    const Layout& layout = reader.layout();
    const auto has = [&](std::string_view role) { return !reader.isBlank(row, layout.column(role)); };
    if (has("type"))
        return namedFamily(reader, row, layout.column("type").value_or(0));

    if (has("sd") || has("variance") || has("cv") || (has("mean") && hasSpread(layout)))
        return &familyOf(has("min") || has("max") ? DemandType::TruncatedNormal : DemandType::Normal);
    if (has("min") || has("max"))
        return &familyOf(has("mode") ? DemandType::Triangular : DemandType::Uniform);
    if (has("shape"))
        return &familyOf(DemandType::Weibull);
    return has("mean") || has("value") ? &familyOf(DemandType::Fixed) : nullptr;
}

double readParameter(TableReader& reader, int row, const Parameter& parameter)
{
    const Layout& layout = reader.layout();
    const bool isAbsent = reader.isBlank(row, layout.column(parameter.key));
    if (parameter.key == "sd" && layout.column("variance") &&
        (isAbsent || !reader.isBlank(row, layout.column("variance")))) {
        const double root = std::sqrt(reader.number(row, "variance", Range::NotNegative));
        if (isAbsent)
            return root;
        if (std::abs(root - reader.number(row, "sd", parameter.range)) > 0.01 * root)
            reader.error(row, layout.column("variance").value_or(0),
                         "the variance is not the square of the standard deviation");
    }
    if (const auto column = layout.column(isAbsent ? "cv" : "sd");
        parameter.key == "sd" && column && (isAbsent || reader.isPercentage(row, *column)))
        return reader.number(row, column, Range::NotNegative) *
               std::abs(reader.number(row, "mean", Range::Any));
    if (parameter.key == "value" && isAbsent && layout.column("mean"))
        return reader.number(row, "mean", parameter.range);
    if (!layout.column(parameter.key) && !parameter.blank) {
        reader.error(row, layout.column(roles::consumer).value_or(0),
                     QStringLiteral("this demand needs a column \"%1\"").arg(toQt(parameter.label)));
        return missing;
    }
    return reader.number(row, parameter.key, parameter.range, parameter.blank);
}

void readConsumer(TableReader& reader, int row, Consumer& consumer)
{
    const Layout& layout = reader.layout();
    if (const Family* family = familyOfRow(reader, row);
        family != nullptr && !(family->hasValues() && family->type == consumer.demand.type)) {
        consumer.demand = {.type = family->type};
        for (const Parameter& parameter : family->parameters)
            consumer.demand.*parameter.member = readParameter(reader, row, parameter);
    }
    for (const RowField<Consumer>& field : fields::ofConsumers)
        if (givesWayToSalvage(layout, field))
            field.set(consumer, reader.number(row, field.key, field.range, 0) -
                                    reader.number(row, "salvage", Range::Any, 0));
        else
            readField(reader, row, field, consumer);
}

} // namespace

void importSuppliers(TableReader& reader, Scenario& scenario)
{
    auto [suppliers, origins] =
        readRows(reader, roles::supplier, scenario.suppliers, {}, [&](int row, Supplier& supplier) {
            for (const RowField<Supplier>& field : fields::ofSuppliers)
                readField(reader, row, field, supplier);
        });
    if (!reader.layout().column("ship_all") && scenario.suppliers.empty() && reader.isUsable())
        reader.note("there is no column \"Ship all\", so every supplier ships all its stock");
    replaceSuppliers(scenario, std::move(suppliers), origins);
}

void importOutcomes(TableReader& reader, Scenario& scenario)
{
    const NameIndex consumers(scenario.consumers);
    const int nameColumn = reader.layout().column(roles::consumer).value_or(0);
    std::vector<bool> isBegun(consumers.size());
    for (const int row : reader.dataRows(nameColumn, &consumers))
        if (const auto consumer = reader.lookUp(row, nameColumn, consumers, "consumer")) {
            Demand& demand = scenario.consumers[*consumer].demand;
            if (!isBegun[*consumer])
                demand = {.type = DemandType::Discrete};
            isBegun[*consumer] = true;
            demand.values.push_back(reader.number(row, "value", Range::Any));
            demand.probabilities.push_back(reader.number(row, "probability", Range::NotNegative));
        }
}

void importConsumers(TableReader& reader, Scenario& scenario)
{
    const Layout& layout = reader.layout();
    // A consumer that the table gives no demand waits for its history.
    Consumer fresh{.demand = {.type = DemandType::History}};
    for (const RowField<Consumer>& field : fields::ofConsumers) {
        field.set(fresh, std::nullopt);
        if (field.isRequired && scenario.consumers.empty() && !givesWayToSalvage(layout, field))
            reader.require(field.key);
    }
    if (layout.column("mean") && !hasSpread(layout) && !layout.column("type"))
        reader.note("there is no column for the spread of demand, so demand is taken as certain");
    auto [consumers, origins] =
        readRows(reader, roles::consumer, scenario.consumers, fresh,
                 [&](int row, Consumer& consumer) { readConsumer(reader, row, consumer); });
    replaceConsumers(scenario, std::move(consumers), origins);
}

} // namespace stochtrans
