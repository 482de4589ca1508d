#include "core/io/import/meaning/recognition.h"

#include "core/io/import/meaning/followed_choices.h"
#include "core/io/import/meaning/selection.h"

#include <algorithm>

namespace stochtrans {
namespace {

class Recogniser {
public:
    Recogniser(std::span<const ImportSource> sources, const Project& base, const Choices& choices)
        : sources_(sources), base_(base), choices_(choices), found_(findTables(sources, base, choices)),
          selection_(found_, base, result_.log)
    {
    }

    Recognition recognise()
    {
        addTables();
        reportUnused();
        result_.hasStaleRanges =
            choices_.blocks.empty() && std::ranges::any_of(found_.sheets, [this](const SheetBlocks& own) {
                return speaksOf(choices_.remembered, *own.sheet) &&
                       recallBlocks(choices_.remembered, own.sheet, own.blocks).empty();
            });
        result_.choices = followedChoices(choices_, found_.sheets, used_, result_.log);
        return std::move(result_);
    }

private:
    [[nodiscard]] Sites sideOf(TableKind kind, const QStringList& before) const
    {
        const Finding* own = selection_.picked(kind);
        if (own == nullptr || own->listsOnlyStockOnHand())
            return {before};
        return {own->candidate.names, std::get_if<Amounts>(&own->candidate.reading)};
    }

    /// The names in the first matrix of costs become those of the result.
    ImportTable tableOf(const Block& block, const Candidate& candidate, const Sites& suppliers,
                        const Sites& consumers)
    {
        const TableKind kind = candidate.kind;
        ImportTable table;
        if (const auto* frame = std::get_if<MatrixFrame>(&candidate.reading)) {
            RouteMatrix matrix = matrixTable(block, *frame, kind, suppliers, consumers);
            table = std::move(matrix.table);
            if (kind == TableKind::Costs && result_.suppliers.isEmpty()) {
                result_.suppliers = std::move(matrix.suppliers);
                result_.consumers = std::move(matrix.consumers);
            }
        } else if (const auto* amounts = std::get_if<Amounts>(&candidate.reading)) {
            table = amountsTable(block, *amounts, kind,
                                 kind == TableKind::Suppliers ? result_.suppliers : result_.consumers);
        } else {
            table = std::get<ImportTable>(candidate.reading);
        }

        return table;
    }

    void add(const Finding& own, const Sites& suppliers, const Sites& consumers)
    {
        const TableKind kind = own.candidate.kind;
        ImportTable table = tableOf(own.block, own.candidate, suppliers, consumers);
        if (kind == TableKind::Costs && table.layout.isMatrix && own.authority <= Authority::Found &&
            own.candidate.evidence == Evidence::Indirect)
            table.warnings.push_back(
                {"there are no costs but distances or times, which are taken for costs"});
        if (own.split) {
            for (const auto& part : own.parts)
                table.parts.push_back(part ? tableOf(part->first, part->second, suppliers, consumers)
                                           : ImportTable{kind});
            table.products = own.split->products();
            table.range = table.isMargin ? table.range
                                         : QRect(QPoint(own.block.range.left(), table.range.top()),
                                                 own.block.range.bottomRight());
            table.notes << own.split->notes();
            std::ranges::copy(own.split->warnings(), std::back_inserter(table.warnings));
        }
        if (own.authority == Authority::Remembered)
            table.notes << QStringLiteral("took %1 for the %2, as in an earlier import")
                               .arg(rangeText(table.range), nounOf(kind));
        result_.tables.push_back(std::move(table));
        used_.push_back(&own);
    }

    void addTables()
    {
        const Sites suppliers = sideOf(TableKind::Suppliers, namesOf(base_.suppliers));
        const Sites consumers = sideOf(TableKind::Consumers, namesOf(base_.consumers));
        const Finding* costs = selection_.picked(TableKind::Costs);
        if (costs != nullptr) {
            add(*costs, suppliers, consumers);
        } else {
            result_.suppliers = namesOf(base_.suppliers);
            result_.consumers = namesOf(base_.consumers);
        }
        for (const auto& [kind, own] : selection_.all())
            if (own != costs)
                add(*own, suppliers, consumers);
        for (const Finding* sequel : selection_.sequels())
            add(*sequel, suppliers, consumers);
        for (const TableKind kind : {TableKind::Suppliers, TableKind::Consumers})
            if (const Finding* margin = selection_.supplementOf(kind))
                add(*margin, suppliers, consumers);
        const Finding* listed = selection_.picked(TableKind::Consumers);
        if (costs != nullptr && consumers.names.isEmpty() &&
            (listed == nullptr || listed->listsOnlyStockOnHand()) &&
            selection_.picked(TableKind::History) != nullptr)
            addConsumersOf(*costs, consumersIn(*costs, NameIndex(suppliers.names)));
        if (selection_.costFrame() == nullptr) {
            result_.suppliers = suppliers.names;
            result_.consumers = consumers.names;
        }
        std::ranges::stable_sort(result_.tables, {}, &ImportTable::kind);
    }

    /// With a history for their demand, the consumers need no table of their own.
    void addConsumersOf(const Finding& costs, const QStringList& names)
    {
        Grid grid;
        grid.source = costs.block.sheet->source;
        for (int line = 0; const QString& name : names)
            grid.addText(++line, 0, name);
        if (!names.isEmpty())
            result_.tables.insert(result_.tables.begin(), {TableKind::Consumers,
                                                           costs.block.sheet,
                                                           {},
                                                           std::make_shared<const Grid>(std::move(grid)),
                                                           {.roles = {roles::consumer}}});
    }

    void reportUnused()
    {
        for (const ImportSource& source : sources_) {
            result_.log.notes << source.notes;
            const auto isOwn = [&](const Finding* own) {
                return own->source == &source &&
                       own->candidate.kind == source.kind.value_or(own->candidate.kind);
            };
            if (std::ranges::any_of(used_, isOwn))
                continue;
            if (source.kind && selection_.picked(*source.kind) == nullptr)
                result_.log.error(QStringLiteral("%1: nothing here looks like a table of %2. Mark its cells.")
                                      .arg(source.name, nounOf(*source.kind)),
                                  {{ImportOption::Range}});
            else if (result_.log.errors.empty() && !used_.empty())
                result_.log.warn(source.name + ": nothing in it is used.");
        }
        for (const SheetBlocks& own : found_.sheets)
            reportUnused(own);
        if (const MatrixFrame* frame = selection_.costFrame(); frame != nullptr && frame->guess.isEmpty())
            reportUnusedMargins(*selection_.picked(TableKind::Costs), *frame);
    }

    void reportUnusedMargins(const Finding& costs, const MatrixFrame& frame)
    {
        for (const Margin margin : {Margin::Stock, Margin::Demand}) {
            const TableKind kind = margin == Margin::Stock ? TableKind::Suppliers : TableKind::Consumers;
            const auto isIt = [&](const Finding* own) {
                return own->candidate.kind == kind && own->block.sheet == costs.block.sheet;
            };
            if ((frame.rows.has(margin) || frame.columns.has(margin)) && std::ranges::none_of(used_, isIt))
                result_.log.note(
                    QStringLiteral("%1: only the costs are read, and not the %2 in their margin.")
                        .arg(costs.block.sheet->source, margin == Margin::Stock ? "stocks" : "demands"));
        }
    }

    void reportUnused(const SheetBlocks& own)
    {
        QStringList ranges;
        for (const QRect& block : own.blocks)
            if (std::ranges::none_of(result_.tables, [&](const ImportTable& table) {
                    return table.sheet == own.sheet && table.range.intersects(block);
                }))
                ranges << rangeText(block);
        if (ranges.isEmpty() || own.source->range || !result_.log.errors.empty())
            return;
        if (ranges.size() < std::ssize(own.blocks))
            result_.log.note(own.sheet->source + ": left out " + ranges.mid(0, 12).join(", ") +
                             (ranges.size() > 12 ? " and more." : "."));
        else if (own.source->sheets.size() > 1 && !own.source->kind)
            result_.log.note(own.sheet->source + ": left out.");
    }

    std::span<const ImportSource> sources_;
    const Project& base_;
    const Choices& choices_;
    BlockFindings found_;
    Recognition result_;
    Selection selection_;
    std::vector<const Finding*> used_;
};

} // namespace

Recognition recognise(std::span<const ImportSource> sources, const Project& base, const Choices& choices)
{
    std::vector<ImportSource> inputs(sources.begin(), sources.end());
    std::shared_ptr<const SavedProject> saved = takeSavedProject(inputs, choices);
    Recognition found = Recogniser(inputs, base, choices).recognise();
    found.saved = std::move(saved);
    return found;
}

} // namespace stochtrans
