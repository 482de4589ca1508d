#include "core/io/import/meaning/choices.h"
#include "core/io/import/reading/table_importers.h"
#include "core/io/scenario/format_version.h"
#include "core/presentation/qt_text.h"
#include "core/project/calendar.h"
#include "core/project/settings.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace stochtrans {
namespace {

void readChoice(TableReader& reader, int row, int column, const Choice& choice, SolverOptions& options)
{
    const std::string word = reader.grid().text(row, column).toLower().toStdString();
    if (!word.empty() && !choice.assign(options, word))
        reader.error(
            row, column,
            QStringLiteral("expected %1 or %2").arg(toQt(choice.keys.front()), toQt(choice.keys.back())));
}

/// Returns whether the key is one of the solver's.
bool readSolverSetting(TableReader& reader, int row, int column, std::string_view key, SolverOptions& options)
{
    const auto setting = std::ranges::find(solverSettings(), key, &Setting::key);
    if (const auto choice = std::ranges::find(solverChoices(), key, &Choice::key);
        choice != solverChoices().end()) {
        readChoice(reader, row, column, *choice, options);
    } else if (setting != solverSettings().end()) {
        const auto value = reader.isBlank(row, column)
                               ? std::nullopt
                               : std::optional(reader.number(row, column, Range::Any));
        if (const auto fault = setting->assign(options, value))
            reader.error(row, column, toQt(key) + " " + toQt(*fault));
    } else {
        return false;
    }
    return true;
}

void readTariff(TableReader& reader, int row, int column, bool isRate, std::optional<Tariff>& stored)
{
    Tariff tariff = stored.value_or(Tariff{missing});
    (isRate ? tariff.rate : tariff.detour) = isRate ? reader.number(row, column, Range::NotNegative)
                                                    : reader.number(row, column, Range::Factor, 1);
    stored = tariff;
}

void readCalendarSetting(TableReader& reader, int row, int column, std::string_view key, Calendar& calendar)
{
    const std::string word = reader.grid().text(row, column).toLower().toStdString();
    if (key == "plan_for") {
        if (!setPlanFor(calendar, word))
            reader.error(row, column, "expected next, none or a date, YYYY-MM-DD");
    } else if (const auto length = withKey<PeriodLength>(periodLengthKeys, word)) {
        calendar.period = *length;
    } else {
        reader.error(row, column, "expected day, week or month");
    }
}

} // namespace

void importSettings(TableReader& reader, Project& project)
{
    const int keyColumn = reader.layout().column("setting").value_or(0);
    const int column = reader.layout().column("value").value_or(0);
    if (!reader.require({"setting", "value"}))
        return;
    std::optional<std::string> notes;
    for (const int row : reader.dataRows(keyColumn)) {
        const std::string key = reader.grid().text(row, keyColumn).toLower().toStdString();
        const std::string text = reader.grid().rawText(row, column).toStdString();
        if (key == "version" && reader.number(row, column, Range::Any) > newestVersion)
            reader.error(row, column,
                         "the workbook is of version " + toQt(text) + ", from a newer StochTrans");
        else if (key == "name")
            project.name = text;
        else if (key == "notes")
            notes = notes.value_or("") + text; // Long notes take several rows.
        else if (key == "import_choice")
            project.importChoices = mergedNotes(std::move(project.importChoices), std::array{text});
        else if (key == "units.quantity")
            project.quantityUnit = text;
        else if (key == "units.currency")
            project.currency = text;
        else if (key == "whole_units")
            project.wholeUnits = reader.flag(row, column, false);
        else if (key == "pack")
            project.pack = reader.isBlank(row, column)
                               ? std::nullopt
                               : std::optional(reader.number(row, column, Range::Factor));
        else if (key == "tariff.rate" || key == "tariff.detour")
            readTariff(reader, row, column, key == "tariff.rate", project.tariff);
        else if (key == "meet_demand")
            project.meetDemand = reader.flag(row, column, false);
        else if (key == "zeros_closed")
            project.zerosAreClosed = reader.flag(row, column, false);
        else if (key == "period" || key == "plan_for")
            readCalendarSetting(reader, row, column, key, project.calendar);
        else if (key == "correlation")
            project.tables.correlation.common = reader.number(row, column, Range::Correlation, 0);
        else if (key != "format" && key != "version" &&
                 !readSolverSetting(reader, row, column, key, project.solver))
            reader.error(row, keyColumn, "there is no setting " + toQt(inQuotes(key)));
    }
    project.notes = notes.value_or(reader.merges() ? project.notes : "");
}

} // namespace stochtrans
