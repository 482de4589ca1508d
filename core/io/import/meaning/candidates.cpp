#include "core/io/import/meaning/candidates.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/layouts.h"
#include "core/project/size_caps.h"

#include <algorithm>

namespace stochtrans {
namespace {

using Candidates = std::vector<Candidate>;

/// No matrix, and no list of sites, has more rows.
constexpr int mostSiteRows = 2 * caps::consumers;
/// A list of sites that is written across has a row for each of its fields.
constexpr int mostFieldRows = 20;

bool isMostlyOf(const MatrixAxis& axis, const NameIndex& names)
{
    return 2 * axis.countIn(names) >= std::ssize(axis.entries);
}

/// The ways to read one block. What several of them need is worked out once.
class BlockReader {
public:
    BlockReader(const Survey& survey, Clues& clues)
        : survey_(survey), clues_(clues),
          frame_(survey.grid().rowCount() <= mostSiteRows ? frameOf(survey, TableKind::Costs, clues)
                                                          : MatrixFrame())
    {
    }

    Candidates unasked()
    {
        if (isSolverReport())
            return {};
        if (frame_.isTableau() && !isListOfRoutes())
            return costMatrix(false);
        if (Candidates found = locations(); !found.empty())
            return found;
        if (Candidates found = stockAtConsumers(); !found.empty())
            return found;
        const std::optional<TableKind> named = namedKind();
        if (Candidates found = named ? as(*named, false) : Candidates(); !found.empty()) {
            if (found.front().frame() == nullptr)
                found.front().evidence = Evidence::Titled;
            return found;
        }
        Candidates found = byContents();
        const bool isUnderstood = !found.empty() && (found.front().kind != TableKind::Costs ||
                                                     found.front().frame() == nullptr || isMatrixOfSites());
        // A sheet that is named for a table is that table, or gets the message of its reader.
        if (isUnderstood || !survey_.block.isWholeSheet())
            return found;
        const std::optional<TableKind> sheetKind = kindOfName(survey_.block.sheetName());
        const bool isCommonName = sheetKind == TableKind::Costs || sheetKind == TableKind::Products ||
                                  sheetKind == TableKind::Limits || sheetKind == TableKind::Locations;
        return !sheetKind || isCommonName ? found : as(*sheetKind, true);
    }

    Candidates as(TableKind kind, bool anyhow)
    {
        const KindDescription& description = describe(kind);
        const ListFit least = anyhow ? ListFit::Lacking : ListFit::Possible;
        if (kind == TableKind::Suppliers || kind == TableKind::Consumers)
            return sites(kind, anyhow);
        if (kind == TableKind::History)
            return history(least);
        if (kind == TableKind::Events)
            return taken(readAsEvents(survey_, clues_), least);
        if (!description.list.empty()) {
            const ListReading list = listOf(kind);
            if (list.fit > ListFit::Lacking ||
                (anyhow && (description.matrix.empty() || !frame_.hasEntries() || holdsTwoColumnsOfWords())))
                return withSiteAmounts(list);
        }
        if (description.matrix.empty())
            return {};
        if (kind == TableKind::Costs)
            return isMatrixOfSites() || (anyhow && frame_.hasEntries()) ? costMatrix(anyhow) : Candidates();
        MatrixFrame frame = frameOf(survey_, kind, clues_);
        const NameIndex& consumers = clues_.names().consumers;
        const bool fits = description.field != nullptr && description.field->isSquare()
                              ? isMostlyOf(frame.rows, consumers) && isMostlyOf(frame.columns, consumers)
                              : fitsNames(frame, clues_.names());
        if (!frame.hasEntries() || (!fits && !anyhow))
            return {};
        const Evidence evidence = kind == TableKind::Plan ? evidenceOfPlan(survey_, frame) : Evidence::Plain;
        return {{survey_.block, kind, std::move(frame), evidence}};
    }

private:
    ListReading listOf(TableKind kind) { return readAsList(survey_, kind, clues_); }
    [[nodiscard]] bool isMatrixOfSites() const { return fitsNames(frame_, clues_.names()); }

    /// None if the list fits less well than that.
    [[nodiscard]] Candidates taken(const ListReading& list, ListFit least = ListFit::Lacking,
                                   Evidence evidence = Evidence::Plain) const
    {
        if (list.fit < least)
            return {};
        return {ofList(survey_.block, list.table, evidence)};
    }

    [[nodiscard]] Candidate ofAmounts(TableKind kind, const Amounts& amounts,
                                      Evidence evidence = Evidence::Plain) const
    {
        return {survey_.block, kind, amounts, evidence, amounts.names};
    }

    [[nodiscard]] Candidates margins() const
    {
        const Grid& grid = survey_.grid();
        Candidates found;
        for (const MatrixAxis* axis : {&frame_.rows, &frame_.columns})
            for (const MatrixLine& line : axis->margins) {
                const Amounts amounts = amountsOf(survey_.block, frame_, line);
                const bool isFilled = std::ranges::any_of(amounts.places, [&](int place) {
                    return cellKind(grid, line.isRow ? line.index : grid.rowFrom(place),
                                    line.isRow ? place : line.index) == CellKind::Number;
                });
                // "Supply" may head what a plan ships, beside the "Capacity" that limits it.
                const bool isSum = frame_.hasEntries() && addsUpEntries(grid, frame_, line);
                if (isFilled)
                    found.push_back(ofAmounts(sitesWith(line.margin), amounts,
                                              isSum ? Evidence::Doubtful : Evidence::Plain));
            }
        return found;
    }

    [[nodiscard]] std::optional<TableKind> namedKind() const
    {
        // The corner of a matrix says "Supplier" without making it a table of suppliers.
        for (const QString& title :
             titlesOf(survey_.grid(), survey_.header) + QStringList(survey_.block.sheetName())) {
            if (frame_.hasEntries() &&
                std::ranges::count(frame_.columns.margins, title, &MatrixLine::name) > 0)
                continue; // "Capacity" may head a margin from above the header.
            const auto kind = kindOfName(title);
            const MarginLabel label = marginOfLabel(title);
            const bool isMatrix = isMatrixOfSites();
            if (kind && (!isMatrix || *kind >= TableKind::History || kind == TableKind::Settings) &&
                (isMatrix || label.margin == Margin::None || kind == TableKind::Costs))
                return kind;
            if (!isMatrix && isStockOrDemand(label.margin))
                return sitesWith(label.margin);
        }
        const auto corner = frame_.titles.isEmpty() ? std::nullopt : kindOfName(frame_.titles.front());
        return corner > TableKind::Costs ? corner : std::nullopt;
    }

    /// The reports that a spreadsheet's solver adds list cells by their address, such as $D$17.
    [[nodiscard]] bool isSolverReport() const
    {
        const Grid& grid = survey_.grid();
        const int last = grid.rowCount() - 1;
        const QString label = grid.text(last, grid.cells(last).front().column);
        return label.startsWith(u'$') && parseRange(label);
    }

    [[nodiscard]] bool holdsTwoColumnsOfWords() const
    {
        return !isMatrixOfSites() && std::ranges::count_if(survey_.columns, [](const ColumnProfile& own) {
                                         return own.holdsWords() && own.repeats() && own.distinct > 1;
                                     }) >= 2;
    }

    bool isListOfRoutes() { return listOf(TableKind::Costs).fit == ListFit::Clear; }

    /// A list of routes may repeat the stock and the demand in each row.
    [[nodiscard]] Candidates withSiteAmounts(const ListReading& list) const
    {
        Candidates found = taken(list);
        const Layout& layout = list.table.layout;
        for (const MatrixLine& line : frame_.columns.margins) {
            const auto names = list.column(line.margin == Margin::Stock ? roles::supplier : roles::consumer);
            if (list.table.kind == TableKind::Costs && names && layout.roles[line.index] == roles::ignored)
                if (const auto amounts =
                        amountsByName(*list.table.grid, layout.headerRow, *names, line.index))
                    found.push_back(ofAmounts(sitesWith(line.margin), *amounts));
        }
        return found;
    }

    Candidates costMatrix(bool anyhow)
    {
        Candidates found = margins();
        if (const auto evidence = evidenceOfCosts(survey_, frame_); evidence || anyhow)
            found.insert(found.begin(),
                         {survey_.block, TableKind::Costs, frame_, evidence.value_or(Evidence::Doubtful)});
        return found;
    }

    Candidates history(ListFit least)
    {
        ListReading list = listOf(TableKind::History);
        ListReading matrix = readAsHistoryMatrix(survey_, clues_);
        const bool isWide =
            matrix.fit > list.fit || (matrix.fit == list.fit && !list.column(roles::quantity) &&
                                      (list.fit > ListFit::Lacking || !list.column(roles::consumer)));
        ListReading& best = isWide ? matrix : list;
        if (best.fit < least)
            return {};
        markEvents(best.table, clues_);
        return taken(best);
    }

    Candidates sites(TableKind kind, bool anyhow)
    {
        Candidates edges = margins();
        std::erase_if(edges, [kind](const Candidate& own) { return own.kind != kind; });
        const bool isMatrix = frame_.isTableau() || isMatrixOfSites();
        if (isMatrix && !edges.empty())
            return edges;
        const ListReading list = listOf(kind);
        if (list.fit == ListFit::Clear)
            return taken(list);
        if (Candidates across = listAcross(kind); !across.empty())
            return across;
        if (!edges.empty())
            return edges;
        const bool isRow = frame_.rows.entries.size() == 1 && frame_.columns.entries.size() > 1;
        const bool isBare =
            isRow || (frame_.columns.entries.size() == 1 && !frame_.labels && !frame_.rows.entries.empty());
        const MatrixAxis& axis = isRow ? frame_.rows : frame_.columns;
        if (isBare && !isMatrix && (list.fit == ListFit::Lacking || !frame_.labels))
            return {ofAmounts(kind, amountsOf(survey_.block, frame_, axis.entries.front()))};
        return anyhow || (list.fit == ListFit::Possible && !isMatrix) ? taken(list) : Candidates();
    }

    /// A list with a column for each site, if it has more than the one row that a margin is.
    Candidates listAcross(TableKind kind)
    {
        if (survey_.grid().rowCount() > mostFieldRows || survey_.block.range.bottom() >= caps::tableColumns ||
            !frame_.labels)
            return {};
        const ListReading list = readAsList(Survey(survey_.block.turned(), clues_.names()), kind, clues_);
        const auto used = std::ranges::count_if(list.table.layout.roles,
                                                [](std::string_view role) { return role != roles::ignored; });
        return used > 2 ? taken(list, ListFit::Clear) : Candidates();
    }

    /// A list that also has costs is one of routes. The window heads its surplus links "Clearing at".
    Candidates links()
    {
        const bool isOfSurplus = std::ranges::any_of(survey_.columns, [](const ColumnProfile& own) {
            return own.heading.contains("clear", Qt::CaseInsensitive);
        });
        const ListReading list =
            listOf(kindOf(isOfSurplus ? fields::surplusCorrection : fields::shortageCorrection));
        return list.fit == ListFit::Clear && !isListOfRoutes() ? taken(list) : Candidates();
    }

    /// "Store, Latitude, Longitude" may also have to serve as the list of consumers, beside their history.
    Candidates locations()
    {
        const ListReading list = listOf(TableKind::Locations);
        if (list.fit != ListFit::Clear)
            return {};
        const int names = list.column(roles::site).value_or(0);
        Candidates found = taken(list);
        if (partyOfLabel(survey_.columns[names].heading) == Party::Consumers)
            found.push_back(ofList(survey_.block, listOf(TableKind::Consumers).table, Evidence::Doubtful));
        return found;
    }

    /// "Store, On hand" lists consumers, though a stock is mostly a supplier's.
    Candidates stockAtConsumers()
    {
        const ListReading list = listOf(TableKind::Consumers);
        const auto names = list.column(roles::consumer);
        const auto stock = list.column("on_hand");
        if (list.fit == ListFit::Lacking || !names || !stock || hasStocksAndDemandsSideBySide() ||
            listOf(TableKind::History).fit == ListFit::Clear || isListOfRoutes())
            return {};
        const ColumnProfile& own = survey_.columns[*names];
        const bool saysSo = partyOfLabel(own.heading) == Party::Consumers &&
                            fieldRoleOf(survey_.columns[*stock].heading, TableKind::Consumers);
        return saysSo || (own.isMostly(own.consumers) && partyOfLabel(own.heading) != Party::Suppliers &&
                          !own.holdsNumbers())
                   ? taken(list)
                   : Candidates();
    }

    Candidates byContents()
    {
        for (const TableKind kind : {TableKind::Products, TableKind::Limits})
            if (const ListReading list = listOf(kind); list.fit == ListFit::Clear)
                return taken(list);
        if (Candidates found = links(); !found.empty())
            return found;
        for (const TableKind kind : {TableKind::Plan, TableKind::Costs})
            if (const ListReading list = listOf(kind); list.fit == ListFit::Clear)
                return withSiteAmounts(list);
        if (Candidates found = taken(readAsEvents(survey_, clues_), ListFit::Clear); !found.empty())
            return found;
        // Days may be numbered as the suppliers are.
        const auto corner = frame_.labels ? roleOfHeading(survey_.columns[*frame_.labels].heading,
                                                          describe(TableKind::History).matrix)
                                          : std::nullopt;
        if (isMatrixOfSites() && !corner)
            return costMatrix(false);
        if (Candidates found = history(ListFit::Clear); !found.empty())
            return found;
        if (const ListReading list = listOf(TableKind::Costs); list.fit == ListFit::Possible)
            return taken(list, ListFit::Possible, Evidence::Indirect);
        if (!hasStocksAndDemandsSideBySide())
            if (Candidates found = listOfSites(); !found.empty())
                return found;
        if (frame_.labels &&
            2 * survey_.columns[*frame_.labels].distinct <= survey_.columns[*frame_.labels].filled)
            return {}; // A list of something else.
        return frame_.hasEntries() ? costMatrix(false) : margins();
    }

    /// One list of all sites, each of which has either a stock or a demand.
    [[nodiscard]] bool hasStocksAndDemandsSideBySide() const
    {
        const Candidates edges = margins();
        if (edges.size() != 2 || edges[0].kind == edges[1].kind || frame_.isTableau())
            return false;
        const NameIndex first(edges[0].names);
        return std::ranges::none_of(edges[1].names, [&](const QString& name) { return first.has(name); });
    }

    Candidates listOfSites()
    {
        const ListReading consumers = listOf(TableKind::Consumers);
        const ListReading suppliers = listOf(TableKind::Suppliers);
        const auto has = [](const ListReading& list, std::string_view role) {
            return list.fit == ListFit::Clear && list.column(role);
        };
        const auto names = consumers.column(roles::consumer);
        const auto party = partyOfLabel(names ? survey_.columns[*names].heading : QString());
        const bool isOfConsumers = party == Party::Consumers;
        // A guess that "Orders" are demands does not outweigh a column of stocks.
        const bool isOfSuppliers =
            has(suppliers, "stock") &&
            (party == Party::Suppliers || (!isOfConsumers && !consumers.table.notes.isEmpty()));
        if ((has(consumers, "mean") && !isOfSuppliers) || has(consumers, "shortage_penalty") ||
            (consumers.fit == ListFit::Clear && !has(suppliers, "stock")))
            return taken(consumers);
        // "Store, Quantity" lists demands.
        if (isOfConsumers && consumers.fit == ListFit::Possible && consumers.column("mean"))
            return taken(consumers, ListFit::Possible, Evidence::Indirect);
        if (suppliers.fit == ListFit::Clear)
            return taken(suppliers);
        Candidates across = listAcross(TableKind::Consumers);
        return across.empty() ? listAcross(TableKind::Suppliers) : across;
    }

    const Survey& survey_;
    Clues& clues_;
    MatrixFrame frame_;
};

} // namespace

Candidate ofList(const Block& block, ImportTable table, Evidence evidence)
{
    Candidate candidate{block, table.kind, {}, evidence};
    const Grid& grid = *table.grid;
    const bool listsSites = table.kind == TableKind::Suppliers || table.kind == TableKind::Consumers;
    if (const auto column =
            listsSites ? table.layout.column(describe(table.kind).list.front().key) : std::nullopt)
        for (int row = firstBodyRow(grid, table.layout.headerRow);
             row < std::min(grid.rowCount(), mostSiteRows); ++row)
            if (const QString name = grid.rawText(row, *column);
                table.exactNames.contains(name) || (!name.isEmpty() && !isNoSite(name)))
                candidate.names << name;
    candidate.reading = std::move(table);
    return candidate;
}

bool fitsNames(const MatrixFrame& frame, const KnownNames& known)
{
    return frame.hasEntries() &&
           ((isMostlyOf(frame.rows, known.suppliers) && isMostlyOf(frame.columns, known.consumers)) ||
            (isMostlyOf(frame.rows, known.consumers) && isMostlyOf(frame.columns, known.suppliers)));
}

std::vector<Candidate> candidatesOf(const Survey& survey, Clues& clues, std::optional<TableKind> kind,
                                    bool anyhow)
{
    BlockReader reader(survey, clues);
    return kind ? reader.as(*kind, anyhow) : reader.unasked();
}

} // namespace stochtrans
