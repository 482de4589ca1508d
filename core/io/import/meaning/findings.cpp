#include "core/io/import/meaning/findings.h"

#include "core/io/import/blocks/block_finder.h"
#include "core/io/import/meaning/own_workbook.h"
#include "core/project/size_caps.h"

#include <algorithm>
#include <map>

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

QStringList consumersNamedBy(const Candidate& costs, const NameIndex& suppliers)
{
    QStringList names;
    if (const auto* frame = costs.frame()) {
        const auto down = frame->rows.countIn(suppliers);
        const auto across = frame->columns.countIn(suppliers);
        if (down + across > 0)
            names = (across > down ? frame->rows : frame->columns).names();
    } else if (const auto* list = costs.list()) {
        NameIndex seen;
        const int column = list->layout.column(roles::consumer).value_or(-1);
        for (int row = list->layout.headerRow + 1;
             row < list->grid->rowCount() && seen.size() <= caps::consumers; ++row)
            if (const QString name = list->grid->text(row, column);
                !seen.has(name) && name != list->grid->text(list->layout.headerRow, column)) {
                seen.add(name);
                names << name;
            }
    }
    names.removeAll(QString());
    return names;
}

class Finder {
public:
    Finder(std::span<const ImportSource> sources, const Project& base, const Choices& choices)
        : sources_(sources), base_(base), choices_(choices), columns_(recallColumns(choices.remembered))
    {
        std::erase_if(columns_, [&](const ColumnChoice& old) {
            return std::ranges::any_of(choices.columns,
                                       [&](const ColumnChoice& fresh) { return compete(old, fresh); });
        });
        columns_.insert(columns_.end(), choices.columns.begin(), choices.columns.end());
        for (const ImportSource& source : sources) {
            for (const GridPointer& sheet : source.sheets)
                addSpots(source, sheet);
            for (const Candidate& table : ownTablesOf(source, columns_))
                ownTables_.emplace(table.block.sheet, table);
        }
    }

    BlockFindings find()
    {
        std::array names{namesOf(base_.suppliers), namesOf(base_.consumers), listedProducts()};
        for (int pass = 0; pass < mostPasses; ++pass) {
            result_.names = {NameIndex(names[0]), NameIndex(names[1]), NameIndex(names[2])};
            result_.findings.clear();
            for (const ImportSource& source : sources_)
                search(source);
            std::erase_if(result_.findings, [this](const Finding& own) { return isOverruled(own); });
            const QStringList products = productsFound();
            const QStringList suppliers =
                namesFound(TableKind::Suppliers, namesOf(base_.suppliers), NameIndex(products));
            QStringList consumers =
                namesFound(TableKind::Consumers, namesOf(base_.consumers), NameIndex(products));
            for (const Finding& own : result_.findings)
                if (consumers.isEmpty() && own.kind == TableKind::Costs)
                    consumers = consumersIn(own, NameIndex(suppliers));
            const std::array more{suppliers, consumers, products};
            if (std::exchange(names, more) == more)
                break;
        }
        return std::move(result_);
    }

private:
    void addSpots(const ImportSource& source, const GridPointer& sheet)
    {
        const std::vector<QRect> blocks = source.isOwn ? std::vector{sheet->bounds()} : findBlocks(*sheet);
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
        for (const QRect& range : blocks)
            spots_.push_back(
                {&source, Block(sheet, range), source.isOwn ? kindOfName(sheet->sheet) : std::nullopt});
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

    [[nodiscard]] Clues cluesFor(const Survey& survey) const
    {
        QStringList headings;
        std::ranges::transform(survey.columns, std::back_inserter(headings), &ColumnProfile::heading);
        return {result_.names, columns_, headings};
    }

    /// What a block holds, as it stands.
    [[nodiscard]] std::vector<Finding> read(const Survey& survey, std::optional<TableKind> kind,
                                            bool anyhow) const
    {
        Clues clues = cluesFor(survey);
        std::vector<Finding> found;
        for (Candidate& candidate : candidatesOf(survey, clues, kind, anyhow))
            found.push_back({std::move(candidate), clues.followed()});
        return found;
    }

    /// The same kind of table as the largest part, in another block.
    [[nodiscard]] std::optional<Candidate> readAlike(const Finding& largest, const Block& block) const
    {
        const auto* list = largest.list();
        if (list != nullptr && !list->grid->isTurned()) {
            ImportTable table = *list;
            table.grid = block.grid;
            table.layout.roles.resize(
                std::max<std::size_t>(table.layout.roles.size(), block.grid->columnCount()), roles::ignored);
            return ofList(block, std::move(table), largest.evidence);
        }
        for (Finding& own : read(Survey(block, result_.names), largest.readAs(), true))
            if (own.kind == largest.kind)
                return std::move(own);
        return std::nullopt;
    }

    /// What a block holds for each product. Empty if it has no column of products, or makes no sense without
    /// it.
    [[nodiscard]] std::vector<Finding> readByProduct(const Survey& survey, std::optional<TableKind> kind,
                                                     bool anyhow) const
    {
        Clues clues = cluesFor(survey);
        const std::optional<int> column = productColumnOf(survey, clues);
        if (!column || kind == TableKind::Products)
            return {};
        const auto split = std::make_shared<const ProductSplit>(survey, *column);
        const std::optional<Block> largest = split->part(split->largestPart());
        if (!largest || split->products->names.isEmpty())
            return {};
        std::vector<Finding> found = read(Survey(*largest, result_.names), kind, anyhow);
        for (Finding& own : found) {
            const QString heading = survey.grid().text(survey.header, *column);
            if (const auto chosen = clues.chosenRole(own.kind, heading, column);
                chosen ? chosen != roles::product : !roleOfHeading(heading, {&productName, 1}))
                return {};
            own.followed.insert(own.followed.end(), clues.followed().begin(), clues.followed().end());
            own.split = split;
            if (own.kind == TableKind::History) {
                for (Finding& whole : read(Survey(split->all(), result_.names), TableKind::History, true))
                    own.reading = std::move(whole.reading);
                continue;
            }
            for (int number = 0; number < split->partCount(); ++number) {
                const std::optional<Block> block = split->part(number);
                own.parts.push_back(block ? readAlike(own, *block) : std::nullopt);
                if (const std::optional<Candidate>& part = own.parts.back())
                    own.names << part->names;
            }
            own.names.removeDuplicates();
        }
        return found;
    }

    [[nodiscard]] std::vector<Finding> findingsIn(const Block& block, std::optional<TableKind> kind,
                                                  bool anyhow) const
    {
        if (const auto own = ownTables_.find(block.sheet);
            own != ownTables_.end() && own->second.kind == kind && !block.isChosen)
            return {{own->second, {}}};
        const Survey survey(block, result_.names);
        std::vector<Finding> found = readByProduct(survey, kind, anyhow);
        return found.empty() ? read(survey, kind, anyhow) : found;
    }

    /// Returns whether a table of the source's own kind was found.
    bool look(const Spot& spot, std::optional<TableKind> kind, bool anyhow)
    {
        const std::optional<TableKind> told = spot.source->kind;
        bool isFound = false;
        for (Finding& own : findingsIn(spot.block, kind, anyhow)) {
            Authority authority = own.kind == spot.kind ? spot.authority : Authority::Found;
            if (told == own.kind) {
                authority = spot.block.isChosen ? Authority::Chosen : Authority::Told;
                isFound = true;
            } else if (told && isSpare(own.kind)) {
                authority = Authority::Spare;
            } else if (told || own.kind == TableKind::Plan) {
                continue;
            }
            own.source = spot.source;
            own.authority = authority;
            result_.findings.push_back(std::move(own));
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
            if (spot.source == &source) {
                own.push_back(&spot);
                // A range that was given for a table is that table, whatever it looks like.
                if (!source.range || !source.kind)
                    isFound = look(spot, spot.kind, true) || isFound;
            }
        if (!source.kind || isFound || own.empty() || source.isOwn)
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

    [[nodiscard]] QStringList listedProducts() const
    {
        return base_.listsProducts ? namesOf(base_.products) : QStringList();
    }

    [[nodiscard]] QStringList productsFound() const
    {
        QStringList names = listedProducts();
        for (const Finding& own : result_.findings)
            names << (own.split ? own.split->products->names : QStringList());
        names.removeDuplicates();
        return names;
    }

    /// Those of the tables with the most authority; of margins only if there is no list. Until the products
    /// are known, a list of them may pass for one of sites.
    [[nodiscard]] QStringList namesFound(TableKind kind, QStringList names, const NameIndex& products) const
    {
        const auto namesSites = [&](const Finding& own) {
            return own.kind == kind && !own.listsOnlyStockOnHand() &&
                   (own.split || !products.has(own.names.value(0)));
        };
        const auto standing = [&](const Finding& own) {
            return std::tuple(namesSites(own) && !own.names.value(0).isEmpty(), own.authority,
                              !own.isMargin());
        };
        const auto best = std::ranges::max_element(result_.findings, {}, standing);
        for (const Finding& own : result_.findings)
            if (namesSites(own) && standing(own) == standing(*best))
                names << own.names;
        names.removeAll(QString());
        names.removeDuplicates();
        return names;
    }

    std::span<const ImportSource> sources_;
    const Project& base_;
    const Choices& choices_;
    std::vector<ColumnChoice> columns_;
    std::vector<Spot> spots_;
    std::map<GridPointer, Candidate> ownTables_; ///< By their sheets.
    std::vector<std::pair<BlockChoice, Authority>> overruling_;
    BlockFindings result_;
};

} // namespace

QRect Finding::range() const
{
    if (split)
        return block.range;
    if (isMargin())
        return amounts()->range;
    return frame() != nullptr ? rangeOf(*block.grid, *frame()) : list()->range;
}

BlockFindings findTables(std::span<const ImportSource> sources, const Project& base, const Choices& choices)
{
    return Finder(sources, base, choices).find();
}

QStringList consumersIn(const Finding& costs, const NameIndex& suppliers)
{
    if (costs.parts.empty())
        return consumersNamedBy(costs, suppliers);
    QStringList names;
    for (const auto& part : costs.parts)
        names << (part ? consumersNamedBy(*part, suppliers) : QStringList());
    names.removeDuplicates();
    return names;
}

} // namespace stochtrans
