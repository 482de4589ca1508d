#include "core/io/import/meaning/choices.h"
#include "core/io/import/reading/table_importers.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/settings.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <map>

namespace stochtrans {
namespace {

/// These two return whether they know the key.
bool readSolverSetting(TableReader& reader, int row, int column, std::string_view key, SolverOptions& options)
{
    if (const auto choice = std::ranges::find(solverChoices(), key, &Choice::key);
        choice != solverChoices().end()) {
        const std::string word = reader.grid().text(row, column).toLower().toStdString();
        if (!word.empty() && !choice->assign(options, word))
            reader.error(row, column,
                         "expected " + toQt(choice->keys.front()) + " or " + toQt(choice->keys.back()));
        return true;
    }
    const auto setting = std::ranges::find(solverSettings(), key, &Setting::key);
    if (setting == solverSettings().end())
        return false;
    const auto value =
        reader.isBlank(row, column) ? std::nullopt : std::optional(reader.number(row, column, Range::Any));
    if (const auto fault = setting->assign(options, value))
        reader.error(row, column, toQt(key) + " " + toQt(*fault));
    return true;
}

bool readSetting(TableReader& reader, int row, int column, std::string_view key, Project& project)
{
    const std::map<std::string_view, std::string*> texts{{"name", &project.name},
                                                         {"units.quantity", &project.quantityUnit},
                                                         {"units.currency", &project.currency}};
    const std::map<std::string_view, bool*> flags{{"whole_units", &project.wholeUnits},
                                                  {"meet_demand", &project.meetDemand},
                                                  {"zeros_closed", &project.zerosAreClosed}};
    const std::string text = reader.grid().rawText(row, column).toStdString();
    const std::string word = reader.grid().text(row, column).toLower().toStdString();
    const Tariff tariff = project.tariff.value_or(Tariff{missing});
    if (texts.contains(key))
        *texts.at(key) = text;
    else if (flags.contains(key))
        *flags.at(key) = reader.flag(row, column, false);
    else if (key == "import_choice")
        project.importChoices = mergedNotes(std::move(project.importChoices), std::array{text});
    else if (key == "pack")
        project.pack = reader.isBlank(row, column) ? std::nullopt
                                                   : std::optional(reader.number(row, column, Range::Factor));
    else if (key == "tariff.rate")
        project.tariff = {reader.number(row, column, Range::NotNegative), tariff.detour};
    else if (key == "tariff.detour")
        project.tariff = {tariff.rate, reader.number(row, column, Range::Factor, 1)};
    else if (key == "correlation")
        project.tables.correlation.common = reader.number(row, column, Range::Correlation, 0);
    else if (key == "plan_for") {
        if (!setPlanFor(project.calendar, word))
            reader.error(row, column, "expected next, none or a date, YYYY-MM-DD");
    } else if (key != "period")
        return readSolverSetting(reader, row, column, key, project.solver);
    else if (const auto length = withKey<PeriodLength>(periodLengthKeys, word))
        project.calendar.period = *length;
    else
        reader.error(row, column, "expected day, week or month");
    return true;
}

} // namespace

void importSettings(TableReader& reader, Project& project)
{
    const int keyColumn = reader.column("setting").value_or(0);
    const int column = reader.column("value").value_or(0);
    if (!reader.require({"setting", "value"}))
        return;
    std::optional<std::string> notes;
    for (const int row : reader.dataRows(keyColumn)) {
        const std::string key = reader.grid().text(row, keyColumn).toLower().toStdString();
        const QString text = reader.grid().rawText(row, column);
        if (key == "version" && reader.number(row, column, Range::Any) > newestVersion)
            reader.error(row, column, "the workbook is of version " + text + ", from a newer StochTrans");
        else if (key == "notes")
            notes = notes.value_or("") + text.toStdString(); // Long notes take several rows.
        else if (key != "format" && key != "version" && !readSetting(reader, row, column, key, project))
            reader.error(row, keyColumn, "there is no setting " + toQt(inQuotes(key)));
    }
    project.notes = notes.value_or(reader.merges() ? project.notes : "");
}

} // namespace stochtrans
