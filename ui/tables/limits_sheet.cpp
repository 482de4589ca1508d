#include "ui/tables/limits_sheet.h"

#include "core/io/import/meaning/findings.h"
#include "core/io/import/words/name_index.h"
#include "core/project/editing.h"
#include "core/validation/support.h"

namespace stochtrans::ui {
namespace {

/// One end of the limits, which is one of the sites or all of them.
SheetColumn endOfLimits(const Project& project, std::optional<int> Limit::*end)
{
    const bool isFrom = end == &Limit::supplier;
    const std::vector<Site>& sites = isFrom ? project.suppliers : project.consumers;
    const QStringList choices =
        QStringList(QObject::tr("(all)")) + (project.limits.empty() ? QStringList() : namesOf(sites));
    const auto content = [=, &project](int row) {
        const std::optional<int> site = project.limits[row].*end;
        return CellContent{
            .value = choices.value(site.value_or(-1) + 1), .choices = choices, .isMuted = !site};
    };
    const auto set = [=, &sites, index = NameIndex()](const TypedCell& cell) mutable {
        if (index.size() == 0) // It takes long to make, so only the first entry does.
            index = NameIndex(sites);
        const std::optional<int> site = index.find(cell.text);
        if (const QString word = cell.text.trimmed().toLower();
            !site && !word.isEmpty() && word != choices.front() && word != QObject::tr("all"))
            throw InputError(QObject::tr("Nothing was changed: there is no %1 %2.%3")
                                 .arg(isFrom ? QObject::tr("supplier") : QObject::tr("consumer"),
                                      quotation(cell.text), index.suggestionFor(cell.text))
                                 .toStdString());
        cell.project.limits[cell.row].*end = site;
    };
    if (isFrom)
        return {"from", QObject::tr("From"), "A supplier, or all of them together.", content, set};
    return {"to", QObject::tr("To"), "A consumer, or all of them together.", content, set};
}

} // namespace

SheetLayout LimitsSheet::layOut()
{
    const auto load = [this](int row) { return CellContent{project().limits[row].load}; };
    const auto setLoad = [](const TypedCell& cell) {
        cell.project.limits[cell.row].load = readNumber(cell.project, cell.text, missing);
    };
    const auto rowName = [this](int row) {
        const auto end = [&](int column) {
            return std::get<QString>(layout().columns[column].content(row).value);
        };
        return tr("%1 to %2").arg(end(0), end(1));
    };
    return {.kind = TableKind::Limits,
            .section = Section::Limits,
            .rowNoun = tr("limit"),
            .rows = static_cast<int>(project().limits.size()),
            .columns = {endOfLimits(project(), &Limit::supplier),
                        endOfLimits(project(), &Limit::consumer),
                        {"limit", tr("Limit"),
                         "The most load: the units of all products, each times its size.", load, setLoad}},
            .whyNotAdd = whyNot(Job::SharedLimits, project()),
            .rowName = rowName,
            .appendRows = addLimits,
            .eraseRows = removeLimits};
}

} // namespace stochtrans::ui
