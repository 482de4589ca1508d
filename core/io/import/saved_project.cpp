#include "core/io/import/saved_project.h"

#include "core/io/workbook/own_workbook.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "core/project/fields.h"
#include "core/project/history.h"

#include <algorithm>
#include <utility>

namespace stochtrans {

namespace {

/// Returns a note for each sheet that it leaves out.
QStringList keepInputSheets(ImportSource& source, const Choices& choices)
{
    QStringList notes;
    std::erase_if(source.sheets, [&](const GridPointer& sheet) {
        const std::optional<TableKind> kind = kindOfName(sheet->sheet);
        const bool isInput =
            kind == TableKind::Plan
                ? kind == source.kind && sheet->sheet == toQt(describe(TableKind::Plan).label)
                : kind.has_value();
        const bool isLeftOut =
            !isInput && std::ranges::count(choices.blocks, sheet, &BlockChoice::sheet) == 0;
        if (isLeftOut && !source.kind)
            notes << sheet->source + ": left out.";
        return isLeftOut;
    });
    return notes;
}

bool headsInput(const QString& heading)
{
    return isKnownHeading(heading) || roleOfHeading(heading, describe(TableKind::Locations).list);
}

std::vector<Site> withLocationsOf(const std::vector<Site>& before, const Origins& origins,
                                  std::vector<Site> sites)
{
    for (std::size_t k = 0; k < sites.size(); ++k)
        if (const std::optional<int> origin = origins[k]; origin && !sites[k].location)
            sites[k].location = before[*origin].location;
    return sites;
}

} // namespace

bool SavedProject::canReplace(const Project& base, const ImportOptions& options) const
{
    const bool leavesPartOfBase = (options.update == Update::Merge && !base.suppliers.empty()) ||
                                  (base.listsProducts && (!project.listsProducts || options.product)) ||
                                  (periodCount(base) > 0 && periodCount(project) == 0);
    return isPlain && !leavesPartOfBase && (!options.product || (isAlone && project.listsProducts));
}

Project SavedProject::inPlaceOf(Project base) const
{
    const Origins suppliers = matchByName(base.suppliers, project.suppliers);
    const Origins consumers = matchByName(base.consumers, project.consumers);
    replaceSuppliers(base, withLocationsOf(base.suppliers, suppliers, project.suppliers), suppliers);
    replaceConsumers(base, withLocationsOf(base.consumers, consumers, project.consumers), consumers);

    Project result = project;
    result.suppliers = base.suppliers;
    result.consumers = base.consumers;
    for (const TableField& field : fields::tables)
        if (std::ranges::none_of(
                sheets,
                [&](const GridPointer& sheet) { return kindOfName(sheet->sheet) == kindOf(field); }) &&
            field.of(result.tables).empty())
            field.of(result.tables) = field.of(base.tables);
    if (result.limits.empty())
        result.limits = base.limits;
    for (int product = 0; const std::optional<int> origin : matchProducts(base, project))
        result.products[product++].ownPlan =
            origin ? base.products[*origin].ownPlan : std::vector<Shipment>();
    result.importChoices = mergedNotes(base.importChoices, project.importChoices);
    result.pins = base.pins;
    return result;
}

std::shared_ptr<const SavedProject> takeSavedProject(std::span<ImportSource> sources, const Choices& choices)
{
    std::shared_ptr<SavedProject> saved;
    for (ImportSource& source : sources) {
        std::optional<OwnWorkbook> book = source.isNarrowed ? std::nullopt : readOwnWorkbook(source.sheets);
        if (!book)
            continue;
        const QStringList leftOut = keepInputSheets(source, choices);
        source.notes << leftOut;
        source.hasNamedSheets = true;
        if (book->departure && !source.kind)
            source.notes << *book->departure + " So the workbook is read like any other.";
        if (saved)
            continue;
        const bool isMarked = std::ranges::any_of(choices.blocks, [&](const BlockChoice& choice) {
            return std::ranges::count(source.sheets, choice.sheet) > 0;
        });
        saved = std::make_shared<SavedProject>(
            SavedProject{std::move(book->project), {.notes = leftOut + book->notes}, source.sheets});
        std::erase_if(saved->sheets,
                      [&](const GridPointer& sheet) { return book->addedSheets.contains(sheet->sheet); });
        saved->isAlone = sources.size() == 1 && saved->sheets == source.sheets;
        saved->isPlain = !source.kind && !book->departure && !isMarked &&
                         (!saved->isAlone || choices.columns.empty()) &&
                         std::ranges::none_of(book->addedColumns, headsInput);
        for (const Problem& problem : book->errors)
            saved->log.error(toQt(problem.message));
    }
    return saved;
}

} // namespace stochtrans
