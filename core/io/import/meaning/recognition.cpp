#include "core/io/import/meaning/recognition.h"

#include "core/io/import/meaning/own_workbook.h"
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
        return {own->names, own->amounts()};
    }

    /// The names in the first matrix of costs become those of the result.
    ImportTable tableOf(const Candidate& own)
    {
        if (own.list() != nullptr)
            return *own.list();
        if (own.isMargin())
            return amountsTable(own.block, *own.amounts(), own.kind,
                                own.kind == TableKind::Suppliers ? result_.suppliers : result_.consumers);
        RouteMatrix matrix = matrixTable(own.block, *own.frame(), own.kind, suppliers_, consumers_);
        if (own.kind == TableKind::Costs && result_.suppliers.isEmpty()) {
            result_.suppliers = std::move(matrix.suppliers);
            result_.consumers = std::move(matrix.consumers);
        }
        return std::move(matrix.table);
    }

    void add(const Finding& own)
    {
        ImportTable table = tableOf(own);
        if (own.kind == TableKind::Costs && table.layout.isMatrix && own.authority <= Authority::Found &&
            own.evidence == Evidence::Indirect)
            table.warnings.push_back(
                {"there are no costs but distances or times, which are taken for costs"});
        if (own.split) {
            for (const auto& part : own.parts)
                table.parts.push_back(part ? tableOf(*part) : ImportTable{own.kind});
            table.products = own.split->products;
            table.range = table.isMargin ? table.range
                                         : QRect(QPoint(own.block.range.left(), table.range.top()),
                                                 own.block.range.bottomRight());
            table.notes << own.split->notes;
            std::ranges::copy(own.split->warnings, std::back_inserter(table.warnings));
        }
        if (own.authority == Authority::Remembered)
            table.notes << QStringLiteral("took %1 for the %2, as in an earlier import")
                               .arg(rangeText(table.range), nounOf(own.kind));
        result_.tables.push_back(std::move(table));
        used_.push_back(&own);
    }

    void addTables()
    {
        suppliers_ = sideOf(TableKind::Suppliers, namesOf(base_.suppliers));
        consumers_ = sideOf(TableKind::Consumers, namesOf(base_.consumers));
        const Finding* costs = selection_.picked(TableKind::Costs);
        if (costs != nullptr) {
            add(*costs);
        } else {
            result_.suppliers = namesOf(base_.suppliers);
            result_.consumers = namesOf(base_.consumers);
        }
        for (const auto& [kind, own] : selection_.all())
            if (own != costs)
                add(*own);
        for (const Finding* sequel : selection_.sequels())
            add(*sequel);

        const Finding* listed = selection_.picked(TableKind::Consumers);
        if (costs != nullptr && consumers_.names.isEmpty() &&
            (listed == nullptr || listed->listsOnlyStockOnHand()) &&
            selection_.picked(TableKind::History) != nullptr)
            addConsumersOf(*costs, consumersIn(*costs, NameIndex(suppliers_.names)));
        if (selection_.costFrame() == nullptr) {
            result_.suppliers = suppliers_.names;
            result_.consumers = consumers_.names;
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
        ImportTable table{TableKind::Consumers, costs.block.sheet};
        table.grid = std::make_shared<const Grid>(std::move(grid));
        table.layout.roles = {roles::consumer};
        if (!names.isEmpty())
            result_.tables.insert(result_.tables.begin(), std::move(table));
    }

    void reportUnused()
    {
        for (const ImportSource& source : sources_) {
            result_.log.notes << source.notes;
            const auto isOwn = [&](const Finding* own) {
                return own->source == &source && own->kind == source.kind.value_or(own->kind);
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

            const auto isIt = [&](const Finding* own) {
                return own->kind == sitesWith(margin) && own->block.sheet == costs.block.sheet;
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
    Sites suppliers_;
    Sites consumers_;
    std::vector<const Finding*> used_;
};

} // namespace

Recognition recognise(std::span<const ImportSource> sources, const Project& base, const Choices& choices)
{
    std::vector<ImportSource> inputs(sources.begin(), sources.end());
    for (ImportSource& source : inputs)
        keepInputSheets(source, choices);
    return Recogniser(inputs, base, choices).recognise();
}

} // namespace stochtrans
