#include "core/io/import/meaning/recognition.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/findings.h"
#include "core/presentation/qt_text.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace stochtrans {
namespace {

QString nounOf(TableKind kind)
{
    return toQt(describe(kind).label).toLower();
}

std::vector<double> numbersOf(const Finding& finding)
{
    const Grid& sheet = *finding.block.sheet;
    const QRect range = finding.range();
    std::vector<double> numbers;
    for (int row = sheet.rowFrom(range.top()); row < sheet.rowFrom(range.bottom() + 1); ++row)
        for (const Grid::Cell& cell : sheet.cells(row, range.left(), range.right()))
            if (const auto number = roughNumber(sheet, row, cell.column))
                numbers.push_back(*number);
    return numbers;
}

class Recogniser {
public:
    Recogniser(std::span<const ImportSource> sources, const Scenario& base, const Choices& choices)
        : sources_(sources), base_(base), choices_(choices), found_(findTables(sources, base, choices))
    {
    }

    Recognition recognise()
    {
        pick(TableKind::Costs);
        for (const KindDescription& kind : tableKinds())
            if (kind.kind != TableKind::Costs)
                pick(kind.kind);
        dropStrayMatrix();
        addTables();
        reportUnused();
        remember();
        return std::move(result_);
    }

private:
    [[nodiscard]] const Finding* picked(TableKind kind) const
    {
        return picked_.contains(kind) ? picked_.at(kind) : nullptr;
    }
    [[nodiscard]] const MatrixFrame* costFrame() const
    {
        const Finding* costs = picked(TableKind::Costs);
        return costs != nullptr ? std::get_if<MatrixFrame>(&costs->candidate.reading) : nullptr;
    }

    /// Whether its names are those of the other tables.
    [[nodiscard]] bool fits(const Finding& own) const
    {
        if (const auto* frame = std::get_if<MatrixFrame>(&own.candidate.reading))
            return fitsNames(*frame, found_.names);
        if (const auto* list = std::get_if<ImportTable>(&own.candidate.reading);
            list != nullptr && list->kind == TableKind::Costs) {
            const int middle = (list->layout.headerRow + list->grid->rowCount()) / 2;
            return found_.names.consumers.has(
                list->grid->rawText(middle, list->layout.column(roles::consumer).value_or(0)));
        }
        const MatrixFrame* costs = costFrame();
        const QStringList& names = own.candidate.names;
        if (costs == nullptr || names.isEmpty())
            return true;
        const NameIndex index(names);
        return std::ranges::any_of(std::array{&costs->rows, &costs->columns}, [&](const MatrixAxis* axis) {
            if (!axis->isNamed() || names.front().isEmpty())
                return std::ssize(axis->entries) == names.size();
            return 2 * std::ranges::count_if(axis->entries,
                                             [&](const MatrixLine& line) { return index.has(line.name); }) >
                   std::ssize(axis->entries);
        });
    }

    [[nodiscard]] auto rankOf(const Finding& own) const
    {
        const Finding* costs = picked(TableKind::Costs);
        const bool isNearCosts = costs != nullptr && costs->block.sheet == own.block.sheet;
        return std::tuple(own.authority, fits(own), !own.block.sheet->isHidden, !own.candidate.isMargin(),
                          isNearCosts, isNearCosts && costs->block.range == own.block.range,
                          own.candidate.evidence);
    }

    /// Those of the highest rank.
    [[nodiscard]] std::vector<const Finding*> best(TableKind kind, bool marginsOnly) const
    {
        std::vector<const Finding*> leaders;
        decltype(rankOf(found_.findings.front())) highest;
        for (const Finding& own : found_.findings) {
            if (own.candidate.kind != kind || (marginsOnly && !own.candidate.isMargin()))
                continue;
            const auto rank = rankOf(own);
            if (leaders.empty() || rank > highest) {
                leaders.clear();
                highest = rank;
            }
            if (rank == highest)
                leaders.push_back(&own);
        }
        return leaders;
    }

    void pick(TableKind kind)
    {
        const std::vector<const Finding*> leaders = best(kind, false);
        if (leaders.empty())
            return;
        picked_[kind] = leaders.front();
        // Once the costs are in doubt, so is all else, and one question is enough.
        if (leaders.size() == 1 || kind == TableKind::Plan || !result_.log.errors.empty())
            return;
        const std::vector<double> numbers = numbersOf(*leaders.front());
        QStringList addresses;
        bool differ = false;
        for (const Finding* own : leaders) {
            addresses << addressOf(*own->source, *own->block.sheet, own->range());
            differ = differ || numbersOf(*own) != numbers;
        }
        if (differ)
            result_.log.error(QStringLiteral("Each of %1 could be the table of %2. Mark the one to use, or "
                                             "leave the others out (FILE#Sheet, FILE#Sheet!B2:F9).")
                                  .arg(quotations(addresses), nounOf(kind)));
    }

    /// A matrix that has nothing to do with the scenario is no reason to refuse the tables that have.
    void dropStrayMatrix()
    {
        const MatrixFrame* frame = costFrame();
        const auto isKnown = [this](const MatrixLine& line) { return found_.names.has(line.name); };
        if (frame != nullptr && picked_.size() > 1 && !base_.suppliers.empty() && !frame->isTableau() &&
            picked(TableKind::Costs)->authority == Authority::Found &&
            std::ranges::none_of(frame->rows.entries, isKnown) &&
            std::ranges::none_of(frame->columns.entries, isKnown))
            picked_.erase(TableKind::Costs);
    }

    [[nodiscard]] Sites sitesOf(TableKind kind, const QStringList& before) const
    {
        const Finding* own = picked(kind);
        if (own == nullptr)
            return {before};
        return {own->candidate.names, std::get_if<Amounts>(&own->candidate.reading)};
    }

    void add(const Finding& own, const Sites& suppliers, const Sites& consumers)
    {
        const TableKind kind = own.candidate.kind;
        ImportTable table;
        if (const auto* frame = std::get_if<MatrixFrame>(&own.candidate.reading)) {
            RouteMatrix matrix = matrixTable(own.block, *frame, kind, suppliers, consumers);
            table = std::move(matrix.table);
            if (kind == TableKind::Costs)
                costNames_ = {std::move(matrix.suppliers), std::move(matrix.consumers)};
            if (kind == TableKind::Costs && own.authority <= Authority::Found && !own.block.isOurs &&
                own.candidate.evidence == Evidence::Indirect)
                table.warnings << "there are no costs but distances or times, which are taken for costs";
        } else if (const auto* amounts = std::get_if<Amounts>(&own.candidate.reading)) {
            table = amountsTable(own.block, *amounts, kind,
                                 kind == TableKind::Suppliers ? costNames_.first : costNames_.second);
        } else {
            table = std::get<ImportTable>(own.candidate.reading);
        }
        table.isVerbatim = own.block.isOurs;
        if (own.authority == Authority::Remembered)
            table.notes << QStringLiteral("took %1 for the %2, as in an earlier import")
                               .arg(rangeText(table.range), nounOf(kind));
        result_.tables.push_back(std::move(table));
        used_.push_back(&own);
    }

    /// A list of sites without stocks or demands takes them from the margins of the costs.
    [[nodiscard]] const Finding* supplementOf(TableKind kind) const
    {
        const Finding* own = picked(kind);
        const auto* list = own != nullptr ? std::get_if<ImportTable>(&own->candidate.reading) : nullptr;
        const auto has = [list](std::string_view role) { return list->layout.column(role).has_value(); };
        if (list == nullptr ||
            std::ranges::any_of(std::array{"stock", "mean", "value", "type", "min", "shape"}, has) ||
            (kind == TableKind::Consumers &&
             (picked_.contains(TableKind::History) || picked_.contains(TableKind::Outcomes))))
            return nullptr;
        const std::vector<const Finding*> margins = best(kind, true);
        return margins.size() == 1 ? margins.front() : nullptr;
    }

    void addTables()
    {
        const Sites suppliers = sitesOf(TableKind::Suppliers, namesOf(base_.suppliers));
        const Sites consumers = sitesOf(TableKind::Consumers, namesOf(base_.consumers));
        const Finding* costs = picked(TableKind::Costs);
        if (costs != nullptr)
            add(*costs, suppliers, consumers);
        else
            costNames_ = {namesOf(base_.suppliers), namesOf(base_.consumers)};
        for (const auto& [kind, own] : picked_)
            if (own != costs)
                add(*own, suppliers, consumers);
        for (const TableKind kind : {TableKind::Suppliers, TableKind::Consumers})
            if (const Finding* margin = supplementOf(kind))
                add(*margin, suppliers, consumers);
        if (costs != nullptr && consumers.names.isEmpty() && !picked_.contains(TableKind::Consumers) &&
            picked_.contains(TableKind::History))
            addConsumersOf(*costs, consumersIn(costs->candidate, NameIndex(suppliers.names)));
        result_.suppliers = costFrame() != nullptr ? costNames_.first : suppliers.names;
        result_.consumers = costFrame() != nullptr ? costNames_.second : consumers.names;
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
            result_.tables.push_back({TableKind::Consumers,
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
            if (source.kind && !picked_.contains(*source.kind))
                result_.log.error(
                    QStringLiteral(
                        "%1: nothing here looks like a table of %2. Mark its cells (FILE#Sheet!B2:F9).")
                        .arg(source.name, nounOf(*source.kind)));
            else if (result_.log.errors.empty() && !used_.empty())
                result_.log.warnings << source.name + ": nothing in it is used.";
        }
        for (const SheetBlocks& own : found_.sheets)
            reportUnused(own);
        for (const Finding& own : found_.findings)
            if (const Finding* costs = picked(TableKind::Costs);
                own.candidate.isMargin() && costs != nullptr && own.block.grid == costs->block.grid &&
                std::ranges::count(used_, &own) == 0)
                result_.log.note(
                    QStringLiteral("%1: left out %2, as the %3 have a table of their own.")
                        .arg(own.block.sheet->source, rangeText(own.range()), nounOf(own.candidate.kind)));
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

    void remember()
    {
        std::vector<std::string> fresh;
        const auto note = [&](const BlockChoice& choice) {
            const auto sheet = std::ranges::find(found_.sheets, choice.sheet, &SheetBlocks::sheet);
            // Next week's text file may have the same headings, and be wanted.
            if (sheet != found_.sheets.end() &&
                (choice.kind || !choice.sheet->sheet.isEmpty() || sheet->blocks.size() > 1))
                fresh.push_back(noteOf(choice, sheet->blocks));
        };
        std::ranges::for_each(choices_.blocks, note);
        std::vector<ColumnChoice> followed;
        for (const Finding* own : used_) {
            const bool isNamed = own->source->isNarrowed &&
                                 (!own->candidate.isMargin() || own->authority == Authority::Chosen);
            if ((isNamed && !own->block.isOurs) || own->authority == Authority::Remembered)
                note({own->block.sheet, own->block.range, own->candidate.kind});
            std::ranges::copy_if(own->followed, std::back_inserter(followed),
                                 [own](const ColumnChoice& choice) {
                                     return choice.kind == (own->candidate.isMargin() ? TableKind::Costs
                                                                                      : own->candidate.kind);
                                 });
        }
        const std::vector<ColumnChoice> recalled = recallColumns(choices_.remembered);
        for (const ColumnChoice& choice : followed) {
            if (std::ranges::count(recalled, choice) > 0)
                result_.log.note(QStringLiteral("%1 is taken for \"%2\", as in an earlier import.")
                                     .arg(quotation(choice.heading), choice.meaning));
            if (std::ranges::count(fresh, noteOf(choice)) == 0)
                fresh.push_back(noteOf(choice));
        }
        for (const ColumnChoice& choice : choices_.columns)
            if (!choice.kind && result_.log.errors.empty() &&
                std::ranges::none_of(followed, [&](const ColumnChoice& own) {
                    return own.meaning == choice.meaning &&
                           (own.heading.compare(choice.heading.simplified(), Qt::CaseInsensitive) == 0 ||
                            (choice.heading.size() <= 2 && columnOfLetters(choice.heading)));
                }))
                result_.log.error(QStringLiteral("No table has a column %1 that can hold %2.")
                                      .arg(quotation(choice.heading), quotation(choice.meaning)));
        result_.choices = std::move(fresh);
    }

    std::span<const ImportSource> sources_;
    const Scenario& base_;
    const Choices& choices_;
    BlockFindings found_;
    std::map<TableKind, const Finding*> picked_;
    std::vector<const Finding*> used_;
    std::pair<QStringList, QStringList>
        costNames_; ///< Of the suppliers and the consumers, in the matrix's order.
    Recognition result_;
};

} // namespace

Recognition recognise(std::span<const ImportSource> sources, const Scenario& base, const Choices& choices)
{
    return Recogniser(sources, base, choices).recognise();
}

} // namespace stochtrans
