#include "ui/tables/consumers_sheet.h"

#include "core/io/import/words/table_kind.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/history.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "core/validation/validate.h"
#include "ui/tables/sheet_model.h"
#include "ui/widgets/typed_numbers.h"

#include <QRegularExpression>
#include <Qt>

#include <algorithm>
#include <cmath>

namespace stochtrans::ui {
namespace {

/// The value of a fixed demand stands in the column of the mean.
const Parameter* parameterAt(const Demand& demand, std::string_view columnKey)
{
    return familyOf(demand.type)
        .parameter(demand.type == DemandType::Fixed && columnKey == "mean" ? "value" : columnKey);
}

QString forecastLabel()
{
    return QObject::tr("Forecast");
}

/// Changes the family. It keeps any records, and about the mean and spread of `present`, if there is one.
void changeFamily(const Project& project, Need& need, const QString& name, const DistributionPointer& present)
{
    const bool wantsForecast = name.trimmed().compare(forecastLabel(), Qt::CaseInsensitive) == 0;
    if (wantsForecast && canBeForecast(need))
        return;
    const Family* family = wantsForecast ? &familyOf(DemandType::History) : familyNamed(name);
    if (family == nullptr)
        throw InputError("Nothing was changed: " + inQuotes(name.toStdString()) +
                         " is not a known distribution.");
    if (family->type == need.demand.type)
        return;
    const double mean = present && present->mean() > 0 ? present->mean() : 100;
    Demand demand = family->resembling(mean, present && present->sd() > 0 ? present->sd() : mean / 5);
    const auto tidy = [](double& value) { value = QString::number(value, 'g', 6).toDouble(); };
    for (const Parameter& parameter : family->parameters)
        if (std::isfinite(demand.*parameter.member))
            tidy(demand.*parameter.member);
    std::ranges::for_each(demand.values, tidy);
    if (family->type == DemandType::History)
        demand.values.resize(
            std::max({periodCount(project), static_cast<int>(project.historyWeights.size()), 1}), missing);
    setDemand(need, std::move(demand));
}

} // namespace

ConsumersSheet::ConsumersSheet(Document& document, QObject* parent, const LiveForecast* forecast)
    : ProjectSheet(document, parent), forecast_(forecast)
{
    if (forecast != nullptr)
        connect(forecast, &LiveForecast::changed, this, &ConsumersSheet::followDocument);
    followDocument();
}

void ConsumersSheet::reread()
{
    distributions_.clear();
    specs_ = {{Kind::Name, "name", "Consumer"},
              {Kind::Type, "type", "Distribution", "The kind of uncertainty in its demand."}};
    const auto isFixed = [](const Need& own) { return own.demand.type == DemandType::Fixed; };
    const bool isPlain = project().meetDemand && std::ranges::all_of(needs(), isFixed);
    if (isPlain)
        specs_.back() = {Kind::Parameter, "mean", "Demand", "The quantity that must arrive."};
    for (const Parameter* parameter : parametersInUse(needs()))
        if (parameter->key != "value" && !isPlain)
            specs_.push_back({Kind::Parameter, parameter->key, parameter->label, parameter->help});
    if (std::ranges::any_of(needs(),
                            [](const Need& own) { return own.demand.type == DemandType::Discrete; })) {
        specs_.push_back(
            {Kind::Values, "values", "Values", "The outcomes of a discrete demand, apart by semicolons."});
        specs_.push_back({Kind::Probabilities, "probabilities", "Probabilities",
                          "One for each outcome, apart by semicolons."});
    }
    for (const RowField<Need>& field : fields::ofConsumers)
        if (hasColumn(field, needs()))
            specs_.push_back({Kind::Field, field.key, field.label, field.help, &field});
}

SheetModel::Shape ConsumersSheet::shape() const
{
    return {.rows = project().consumerCount(), .columns = static_cast<int>(specs_.size()), .canGrow = true};
}

QVariant ConsumersSheet::columnHeading(int column, int role) const
{
    const ColumnSpec& spec = specs_[column];
    if (spec.key == "sd" && showsVariance())
        return heading(role, tr("Variance"),
                       "The variance of demand: the square of its standard deviation (Db in the paper).");
    const bool isLong = spec.kind == Kind::Field;
    return heading(role, isLong ? toQt(spec.label).replace(u' ', u'\n') : toQt(spec.label), spec.help);
}

QString ConsumersSheet::rowName(int row) const
{
    return toQt(project().consumers[row].name);
}

bool ConsumersSheet::isEditable(int row, int column) const
{
    const Demand& demand = needs()[row].demand;
    const Kind kind = specs_[column].kind;
    if (kind == Kind::Parameter)
        return shownParameter(row, specs_[column].key) != nullptr;
    return (kind != Kind::Values && kind != Kind::Probabilities) || demand.type == DemandType::Discrete;
}

const Parameter* ConsumersSheet::shownParameter(int row, std::string_view key) const
{
    return isForecast(productView(), row) ? nullptr : parameterAt(needs()[row].demand, key);
}

DistributionPointer ConsumersSheet::demandOf(int row) const
{
    if (!isForecast(productView(), row))
        return validDistribution(productView(), row);
    return forecast_ != nullptr ? forecast_->demandOf(row) : nullptr;
}

ProjectSheet::Content ConsumersSheet::typeContent(int row) const
{
    const Need& need = needs()[row];
    const QString own = toQt(familyOf(need.demand.type).label);
    if (needsForecast(project()) && !recordsOf(need).empty())
        return {canBeForecast(need) ? forecastLabel() : own,
                {forecastLabel(), toQt(familyOf(DemandType::Fixed).label)}};
    QStringList labels;
    for (const Family& family : families())
        labels.append(toQt(family.label));
    return {own, labels};
}

ProjectSheet::Content ConsumersSheet::parameterContent(int row, std::string_view key) const
{
    const Demand& demand = needs()[row].demand;
    if (const Parameter* parameter = shownParameter(row, key))
        return {.value = demand.*parameter->member, .isSpread = key == "sd"};
    if (key != "mean" && key != "sd")
        return {missing};
    if (!distributions_.contains(row))
        distributions_[row] = demandOf(row);
    const DistributionPointer& derived = distributions_[row];
    const double value = !derived ? missing : key == "sd" ? derived->sd() : derived->mean();
    // More digits would claim too much of a forecast.
    return {.value = derived && isForecast(productView(), row) ? roughFigure(value, QLocale::c()).toDouble()
                                                               : value,
            .isSpread = key == "sd",
            .isDerived = true};
}

QString ConsumersSheet::listText(std::span<const double> values) const
{
    QStringList parts;
    for (const double value : values)
        parts.append(std::isnan(value) ? toQt(unreadableText(project(), value).value_or("?"))
                                       : editableText(value));
    return parts.join("; ");
}

std::vector<double> ConsumersSheet::readList(Project& project, const QString& text) const
{
    static const QRegularExpression spaces(R"(,?\s+)");
    std::vector<double> values;
    for (const QString& part : text.contains(u';') ? text.trimmed().split(u';', Qt::SkipEmptyParts)
                                                   : text.split(spaces, Qt::SkipEmptyParts))
        values.push_back(readNumber(project, part, missing));
    return values;
}

ProjectSheet::Content ConsumersSheet::content(int row, int column) const
{
    const Need& need = needs()[row];
    const ColumnSpec& spec = specs_[column];
    switch (spec.kind) {
    case Kind::Name:
        return {rowName(row)};
    case Kind::Type:
        return typeContent(row);
    case Kind::Parameter:
        return parameterContent(row, spec.key);
    case Kind::Values:
    case Kind::Probabilities:
        return {isEditable(row, column)
                    ? listText(spec.kind == Kind::Values ? need.demand.values : need.demand.probabilities)
                    : QString()};
    case Kind::Field:
        break;
    }
    return fieldContent(*spec.field, need);
}

Place ConsumersSheet::placeOf(int row, int column) const
{
    const Parameter* parameter = parameterAt(needs()[row].demand, specs_[column].key);
    return {Section::Consumers, std::string(parameter != nullptr ? parameter->key : specs_[column].key), row};
}

void ConsumersSheet::store(Project& project, std::span<const Entry> entries) const
{
    for (const Entry& entry : entries)
        storeEntry(project, product(), entry);
}

void ConsumersSheet::storeEntry(Project& project, int product, const Entry& entry) const
{
    const auto& [row, column, text] = entry;
    const ProductView view = viewOf(project, product);
    Need& need = project.products[product].needs[row];
    const ColumnSpec& spec = specs_[column];
    switch (spec.kind) {
    case Kind::Name:
        project.consumers[row].name = text.trimmed().toStdString();
        break;
    case Kind::Type:
        if (!text.trimmed().isEmpty())
            changeFamily(project, need, text,
                         row < shape().rows && isForecast(view, row) ? demandOf(row)
                                                                     : validDistribution(view, row));
        break;
    case Kind::Parameter:
        if (const Parameter* parameter = parameterAt(need.demand, spec.key))
            need.demand.*parameter->member =
                readNumber(project, text, parameter->blank.value_or(missing), spec.key == "sd");
        break;
    case Kind::Values:
    case Kind::Probabilities:
        if (need.demand.type == DemandType::Discrete)
            (spec.kind == Kind::Values ? need.demand.values : need.demand.probabilities) =
                readList(project, text);
        break;
    case Kind::Field:
        storeField(project, *spec.field, need, text);
        break;
    }
}

Project ConsumersSheet::preview(int row, int column, const QString& text) const
{
    Project alone;
    alone.consumers = {project().consumers[row]};
    alone.products.front().needs = {needs()[row]};
    alone.historyWeights = project().historyWeights;
    alone.zerosAreClosed = project().zerosAreClosed;
    storeEntry(alone, 0, {0, column, text});
    return alone;
}

void ConsumersSheet::appendRows(Project& project, int count) const
{
    addConsumers(project, owner(), count);
}

void ConsumersSheet::eraseRows(Project& project, std::span<const int> rows) const
{
    removeConsumers(project, rows);
}

} // namespace stochtrans::ui
