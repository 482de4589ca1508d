#include "ui/import/import_job.h"

#include "core/comparison/differences.h"
#include "core/presentation/qt_text.h"

#include <algorithm>
#include <utility>

namespace stochtrans::ui {
namespace {

QStringList listedChanges(const Project& before, const Project& after)
{
    QStringList lines;
    for (const InputChange& change : inputChanges(before, after))
        lines << toQt(change.before.empty() ? change.what
                      : change.after == "added" || change.after == "removed"
                          ? change.what + ": " + change.after
                          : change.what + ": " + change.before + " → " + change.after);
    return lines;
}

/// Tables that are a whole scenario make a new one, unless they are about the open one's suppliers.
ImportTarget likelyTarget(std::span<const ImportSource> sources, const Choices& choices, const Project& open)
{
    const Recognition alone = recognise(sources, {}, choices);
    if (alone.tables.empty() && recognise(sources, open, choices).tables.empty())
        return ImportTarget::New;
    const NameIndex known(open.suppliers);
    const auto isKnown = [&](const QString& name) { return known.has(name); };
    // Costs from strangers are the start of a new scenario, even while their stocks are still to be marked.
    const bool isStrange =
        !alone.suppliers.isEmpty() && std::ranges::none_of(alone.suppliers + alone.consumers, isKnown);
    const bool isWhole =
        alone.has(TableKind::Costs) || (alone.has(TableKind::Suppliers) && alone.has(TableKind::Consumers) &&
                                        std::ranges::any_of(alone.tables, canLocateSites));
    return isWhole && (isStrange || alone.has(TableKind::Settings)) ? ImportTarget::New : ImportTarget::Merge;
}

} // namespace

ImportOutcome tryImport(ImportRequest request, const Project& open)
{
    // What is pasted into one table may be a whole tableau, which holds three.
    for (ImportSource& source : request.sources)
        if (const auto kind = std::exchange(source.kind, std::nullopt);
            kind && recognise({&source, 1}, open, request.choices).tables.size() < 3)
            source.kind = kind;
    ImportOutcome outcome{request.target ? *request.target
                                         : likelyTarget(request.sources, request.choices, open)};
    Project base = outcome.target == ImportTarget::New ? Project() : open;
    if (request.forgetsChoices)
        base.importChoices.clear();
    request.options.update = outcome.target == ImportTarget::Merge ? Update::Merge : Update::Replace;
    outcome.found = recognise(request.sources, base, request.choices);
    outcome.result = importTables(outcome.found, base, request.options);
    if (outcome.target != ImportTarget::New && outcome.result.log.errors.empty()) {
        outcome.changeSummary = toQt(changeSummary(base, outcome.result.project));
        outcome.changes = listedChanges(base, outcome.result.project);
    }
    return outcome;
}

} // namespace stochtrans::ui
