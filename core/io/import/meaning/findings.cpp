#include "core/io/import/meaning/findings.h"

#include "core/io/import/blocks/block_finder.h"
#include "core/io/scenario/format_version.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/limits.h"

#include <algorithm>

namespace stochtrans {
namespace {

/// The suppliers, then the consumers that only the costs name, and then the tables that those tell.
constexpr int mostPasses = 3;

/// A block to look at, with what was said of it.
struct Spot {
    const ImportSource* source;
    Block block;
    std::optional<TableKind> kind = {};
    Authority authority = Authority::Found;
};

bool isOurWorkbook(const ImportSource& source)
{
    static constexpr int searchedRows = 30;
    return std::ranges::any_of(source.sheets, [](const GridPointer& sheet) {
        for (int row = 0; row < std::min(sheet->rowCount(), searchedRows) &&
                          kindOfName(sheet->sheet) == TableKind::Settings;
             ++row)
            if (sheet->text(row, sheet->cells(row).front().column + 1) == toQt(scenarioFormat))
                return true;
        return false;
    });
}

class Finder {
public:
    Finder(std::span<const ImportSource> sources, const Scenario& base, const Choices& choices)
        : sources_(sources), base_(base), choices_(choices), columns_(recallColumns(choices.remembered))
    {
        std::erase_if(columns_, [&](const ColumnChoice& old) {
            return std::ranges::any_of(choices.columns,
                                       [&](const ColumnChoice& fresh) { return compete(old, fresh); });
        });
        columns_.insert(columns_.end(), choices.columns.begin(), choices.columns.end());
        for (const ImportSource& source : sources)
            for (const bool isOurs = isOurWorkbook(source); const GridPointer& sheet : source.sheets)
                addSpots(source, sheet, isOurs);
    }

    BlockFindings find()
    {
        std::pair names(namesOf(base_.suppliers), namesOf(base_.consumers));
        for (int pass = 0; pass < mostPasses; ++pass) {
            result_.names = {NameIndex(names.first), NameIndex(names.second)};
            result_.findings.clear();
            for (const ImportSource& source : sources_)
                search(source);
            std::erase_if(result_.findings, [this](const Finding& own) { return isOverruled(own); });
            std::pair more(namesFound(TableKind::Suppliers, namesOf(base_.suppliers)),
                           namesFound(TableKind::Consumers, namesOf(base_.consumers)));
            for (const Finding& own : result_.findings)
                if (more.second.isEmpty() && own.candidate.kind == TableKind::Costs)
                    more.second = consumersIn(own.candidate, NameIndex(more.first));
            if (std::exchange(names, more) == more)
                break;
        }
        return std::move(result_);
    }

private:
    void addSpots(const ImportSource& source, const GridPointer& sheet, bool isOurs)
    {
        const std::vector<QRect> blocks = isOurs ? std::vector{sheet->bounds()} : findBlocks(*sheet);
        result_.sheets.push_back({&source, sheet, blocks});
        const auto add = [&](const BlockChoice& choice, Authority authority) {
            if (Block block(sheet, choice.range, true); block.grid->rowCount() > 0 && choice.kind)
                spots_.push_back({&source, std::move(block), choice.kind, authority});
            overruling_.emplace_back(choice, authority);
        };
        if (source.range) {
            if (Block block(sheet, *source.range, true); block.grid->rowCount() > 0)
                spots_.push_back({&source, std::move(block)});
            return;
        }
        for (const QRect& range : blocks) {
            spots_.push_back(
                {&source, Block(sheet, range), isOurs ? kindOfName(sheet->sheet) : std::nullopt});
            spots_.back().block.isOurs = isOurs;
        }
        for (const BlockChoice& choice : recallBlocks(choices_.remembered, sheet, blocks))
            if (!source.kind || choice.kind == source.kind)
                add(choice, Authority::Remembered);
        for (const BlockChoice& choice : choices_.blocks)
            if (choice.sheet == sheet)
                add(choice, Authority::Chosen);
    }

    /// By a word on its cells that has more authority than it has.
    [[nodiscard]] bool isOverruled(const Finding& own) const
    {
        return std::ranges::any_of(overruling_, [&](const auto& entry) {
            const auto& [choice, authority] = entry;
            const bool isItsOwn = own.block.isChosen && own.block.range == choice.range && choice.kind;
            const Authority standing = own.block.isChosen ? own.authority : Authority::Found;
            return choice.sheet == own.block.sheet && authority > standing && !isItsOwn &&
                   choice.range.intersects(own.range());
        });
    }

    /// Returns whether a table of the source's own kind was found.
    bool look(const Spot& spot, std::optional<TableKind> kind, bool anyhow)
    {
        const Survey survey(spot.block, result_.names);
        QStringList headings;
        std::ranges::transform(survey.columns, std::back_inserter(headings), &ColumnProfile::heading);
        Clues clues(result_.names, columns_, headings);
        const std::optional<TableKind> told = spot.source->kind;
        bool isFound = false;
        for (Candidate& candidate :
             kind ? candidatesAs(survey, *kind, clues, anyhow) : candidatesOf(survey, clues)) {
            Authority authority = candidate.kind == spot.kind ? spot.authority : Authority::Found;
            if (told == candidate.kind) {
                authority = spot.block.isChosen ? Authority::Chosen : Authority::Told;
                isFound = true;
            } else if (told && isSpare(candidate.kind)) {
                authority = Authority::Spare;
            } else if (told || candidate.kind == TableKind::Plan) {
                continue;
            }
            result_.findings.push_back(
                {std::move(candidate), spot.source, survey.block, authority, clues.followed()});
        }
        return isFound;
    }

    /// Whether a new scenario cannot do without such a table.
    [[nodiscard]] bool isSpare(TableKind kind) const
    {
        return base_.suppliers.empty() &&
               (kind == TableKind::Suppliers || kind == TableKind::Consumers || kind == TableKind::Costs);
    }

    void search(const ImportSource& source)
    {
        std::vector<const Spot*> own;
        bool isFound = false;
        for (const Spot& spot : spots_)
            if (spot.source == &source && (spot.kind || !spot.block.isOurs)) {
                own.push_back(&spot);
                // A range that was given for a table is that table, whatever it looks like.
                if (!source.range || !source.kind)
                    isFound = look(spot, spot.kind, true) || isFound;
            }
        if (!source.kind || isFound || own.empty())
            return;
        if (own.size() == 1)
            std::erase_if(result_.findings, [&](const Finding& other) { return other.source == &source; });
        for (const Spot* spot : own)
            isFound = look(*spot, source.kind, own.size() == 1) || isFound;
        if (!isFound && source.sheets.size() == 1 && source.kind != TableKind::Costs)
            look(**std::ranges::max_element(own, {},
                                            [](const Spot* spot) { return spot->block.grid->cellCount(); }),
                 source.kind, true);
    }

    /// Those of the tables with the most authority; of margins only if there is no list.
    [[nodiscard]] QStringList namesFound(TableKind kind, QStringList names) const
    {
        const auto standing = [kind](const Finding& own) {
            return std::tuple(own.candidate.kind == kind && !own.candidate.names.value(0).isEmpty(),
                              own.authority, !own.candidate.isMargin());
        };
        const auto best = std::ranges::max_element(result_.findings, {}, standing);
        for (const Finding& own : result_.findings)
            if (own.candidate.kind == kind && standing(own) == standing(*best))
                names << own.candidate.names;
        names.removeAll(QString());
        names.removeDuplicates();
        return names;
    }

    std::span<const ImportSource> sources_;
    const Scenario& base_;
    const Choices& choices_;
    std::vector<ColumnChoice> columns_;
    std::vector<Spot> spots_;
    std::vector<std::pair<BlockChoice, Authority>> overruling_;
    BlockFindings result_;
};

} // namespace

QRect Finding::range() const
{
    if (const auto* amounts = std::get_if<Amounts>(&candidate.reading))
        return amounts->range;
    if (const auto* frame = std::get_if<MatrixFrame>(&candidate.reading))
        return rangeOf(*block.grid, *frame);
    return std::get<ImportTable>(candidate.reading).range;
}

BlockFindings findTables(std::span<const ImportSource> sources, const Scenario& base, const Choices& choices)
{
    return Finder(sources, base, choices).find();
}

QStringList consumersIn(const Candidate& costs, const NameIndex& suppliers)
{
    QStringList names;
    if (const auto* frame = std::get_if<MatrixFrame>(&costs.reading)) {
        const auto known = [&](const MatrixAxis& axis) {
            return std::ranges::count_if(axis.entries,
                                         [&](const MatrixLine& line) { return suppliers.has(line.name); });
        };
        const bool runDown = known(frame->columns) > known(frame->rows);
        names = known(frame->rows) + known(frame->columns) == 0
                    ? QStringList()
                    : (runDown ? frame->rows : frame->columns).names();
    } else if (const auto* list = std::get_if<ImportTable>(&costs.reading)) {
        NameIndex seen;
        const int column = list->layout.column(roles::consumer).value_or(-1);
        for (int row = list->layout.headerRow + 1;
             row < list->grid->rowCount() && seen.size() <= limits::consumers; ++row)
            if (const QString name = list->grid->text(row, column);
                !seen.has(name) && name != list->grid->text(list->layout.headerRow, column)) {
                seen.add(name);
                names << name;
            }
    }
    names.removeAll(QString());
    return names;
}

} // namespace stochtrans
