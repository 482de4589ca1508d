#include "ui/tables/consumers_sheet.h"

#include "core/io/import/words/table_kind.h"
#include "core/presentation/figures.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/history.h"
#include "core/project/unreadable.h"
#include "core/support/text.h"
#include "core/validation/validate.h"
#include "ui/widgets/typed_numbers.h"

#include <QRegularExpression>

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

Need& typedNeed(const TypedCell& cell)
{
    return cell.input().needs[cell.row];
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

std::vector<double> readList(Project& project, const QString& text)
{
    static const QRegularExpression spaces(R"(,?\s+)");
    std::vector<double> values;
    for (const QString& part : text.contains(u';') ? text.trimmed().split(u';', Qt::SkipEmptyParts)
                                                   : text.split(spaces, Qt::SkipEmptyParts))
        values.push_back(readNumber(project, part, missing));
    return values;
}

} // namespace

ConsumersSheet::ConsumersSheet(Document& document, QObject* parent, const LiveForecast* forecast)
    : ProjectSheet(document, parent), forecast_(forecast)
{
    if (forecast != nullptr)
        connect(forecast, &LiveForecast::changed, this, &ConsumersSheet::followDocument);
    followDocument();
}

SheetLayout ConsumersSheet::layOut()
{
    distributions_.clear();
    SheetLayout layout{
        .kind = TableKind::Consumers,
        .section = Section::Consumers,
        .rowNoun = tr("consumer"),
        .rows = project().consumerCount(),
        .appendRows = [this](Project& project, int count) { addConsumers(project, owner(), count); },
        .eraseRows = removeConsumers};
    std::vector<SheetColumn>& columns = layout.columns;
    const auto count = [this](DemandType type) {
        return std::ranges::count(needs(), type, [](const Need& own) { return own.demand.type; });
    };
    addNames(layout, tr("Consumer"), &Project::consumers);
    if (project().meetDemand && count(DemandType::Fixed) == layout.rows) {
        columns.push_back(parameterColumn("mean", "Demand", "The quantity that must arrive."));
    } else {
        columns.push_back(typeColumn());
        for (const Parameter* parameter : parametersInUse(needs()))
            if (parameter->key != "value")
                columns.push_back(parameterColumn(parameter->key, parameter->label, parameter->help));
    }
    if (count(DemandType::Discrete) > 0) {
        columns.push_back(listColumn(&Demand::values, "values", tr("Values"),
                                     "The outcomes of a discrete demand, apart by semicolons."));
        columns.push_back(listColumn(&Demand::probabilities, "probabilities", tr("Probabilities"),
                                     "One for each outcome, apart by semicolons."));
    }
    const std::size_t firstField = columns.size();
    addFields(layout, needs(), typedNeed);
    for (SheetColumn& field : std::span(columns).subspan(firstField))
        field.title.replace(u' ', u'\n');
    return layout;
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

SheetColumn ConsumersSheet::typeColumn() const
{
    const auto content = [this](int row) -> CellContent {
        const Need& need = needs()[row];
        const QString own = toQt(familyOf(need.demand.type).label);
        if (needsForecast(project()) && !recordsOf(need).empty())
            return {canBeForecast(need) ? forecastLabel() : own,
                    {forecastLabel(), toQt(familyOf(DemandType::Fixed).label)}};
        QStringList labels;
        for (const Family& family : families())
            labels.append(toQt(family.label));
        return {own, labels};
    };
    const auto set = [this](const TypedCell& cell) {
        if (cell.text.trimmed().isEmpty())
            return;
        const ProductView view = viewOf(cell.project, cell.product);
        const bool hasForecast = cell.row < layout().rows && isForecast(view, cell.row);
        changeFamily(cell.project, typedNeed(cell), cell.text,
                     hasForecast ? demandOf(cell.row) : validDistribution(view, cell.row));
    };
    return {"type", tr("Distribution"), "The kind of uncertainty in its demand.", content, set};
}

CellContent ConsumersSheet::parameterContent(int row, std::string_view key) const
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

SheetColumn ConsumersSheet::parameterColumn(std::string_view key, std::string_view label,
                                            std::string_view help) const
{
    const bool isVariance = key == "sd" && showsVariance();
    const auto set = [=](const TypedCell& cell) {
        Demand& demand = typedNeed(cell).demand;
        if (const Parameter* parameter = parameterAt(demand, key))
            demand.*parameter->member =
                readNumber(cell.project, cell.text, parameter->blank.value_or(missing), isVariance);
    };
    return {.key = key,
            .title = isVariance ? tr("Variance") : toQt(label),
            .help = isVariance
                        ? "The variance of demand: the square of its standard deviation (Db in the paper)."
                        : help,
            .content = [=, this](int row) { return parameterContent(row, key); },
            .store = set,
            .isEditable = [=, this](int row) { return shownParameter(row, key) != nullptr; }};
}

SheetColumn ConsumersSheet::listColumn(std::vector<double> Demand::*list, std::string_view key,
                                       const QString& title, std::string_view help) const
{
    const auto isDiscrete = [this](int row) { return needs()[row].demand.type == DemandType::Discrete; };
    const auto content = [=, this](int row) {
        QStringList parts;
        if (isDiscrete(row))
            for (const double value : needs()[row].demand.*list)
                parts.append(std::isnan(value) ? toQt(unreadableText(project(), value).value_or("?"))
                                               : editableText(value));
        return CellContent{parts.join("; ")};
    };
    const auto set = [list](const TypedCell& cell) {
        if (Demand& demand = typedNeed(cell).demand; demand.type == DemandType::Discrete)
            demand.*list = readList(cell.project, cell.text);
    };
    return {key, title, help, content, set, std::nullopt, isDiscrete};
}

Place ConsumersSheet::placeOf(int row, int column) const
{
    Place place = ProjectSheet::placeOf(row, column);
    if (const Parameter* parameter = parameterAt(needs()[row].demand, place.key))
        place.key = parameter->key;
    return place;
}

Project ConsumersSheet::preview(int row, int column, const QString& text) const
{
    Project alone;
    alone.consumers = {project().consumers[row]};
    alone.products.front().needs = {needs()[row]};
    alone.historyWeights = project().historyWeights;
    alone.zerosAreClosed = project().zerosAreClosed;
    layout().columns[column].store({alone, 0, 0, text});
    return alone;
}

} // namespace stochtrans::ui
