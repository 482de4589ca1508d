#include "ui/tables/history_sheet.h"

#include "core/presentation/qt_text.h"
#include "core/scenario/editing.h"
#include "ui/tables/sheet_model.h"

namespace stochtrans::ui {

HistorySheet::HistorySheet(Document& document, QObject* parent) : ScenarioSheet(document, parent)
{
    followDocument();
}

void HistorySheet::reread()
{
    consumers_.clear();
    for (int j = 0; j < scenario().consumerCount(); ++j)
        if (scenario().consumers[j].demand.type == DemandType::History)
            consumers_.push_back(j);
}

SheetModel::Shape HistorySheet::shape() const
{
    return consumers_.empty()
               ? Shape()
               : Shape{periodCount(scenario()), static_cast<int>(consumers_.size()) + 1, true, true};
}

QVariant HistorySheet::columnHeading(int column, int role) const
{
    if (column == 0)
        return heading(role, tr("Weight"), "How much the period counts. Zero leaves it out.");
    return heading(role, toQt(scenario().consumers[consumers_[column - 1]].name));
}

ScenarioSheet::Content HistorySheet::content(int row, int column) const
{
    const std::vector<double>& values =
        column == 0 ? scenario().historyWeights : scenario().consumers[consumers_[column - 1]].demand.values;
    if (column == 0 && values.empty())
        return {.value = 1.0, .isMuted = true};
    return {row < std::ssize(values) ? values[row] : missing};
}

Place HistorySheet::placeOf(int row, int column) const
{
    return column == 0 ? Place{Section::History, "history_weights", row}
                       : Place{Section::History, "values", row, consumers_[column - 1]};
}

void HistorySheet::store(Scenario& scenario, int row, int column, const QString& text) const
{
    const double blank = column == 0 ? 1 : missing;
    std::vector<double>& values =
        column == 0 ? scenario.historyWeights : scenario.consumers[consumers_[column - 1]].demand.values;
    if (row >= std::ssize(values))
        values.resize(periodCount(scenario), blank);
    values[row] = readNumber(scenario, text, blank);
}

void HistorySheet::appendRows(Scenario& scenario, int count) const
{
    if (consumers_.empty())
        throw InputError(
            "No consumer's demand is history yet. Import a history, or choose History as a distribution.");
    addPeriods(scenario, count);
}

void HistorySheet::eraseRows(Scenario& scenario, std::span<const int> rows) const
{
    removePeriods(scenario, rows);
}

} // namespace stochtrans::ui
