#include "core/io/import/meaning/candidates.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/import/meaning/event_columns.h"
#include "core/io/import/meaning/history_layout.h"
#include "core/io/import/meaning/list_layout.h"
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
    return 2 * std::ranges::count_if(axis.entries,
                                     [&](const MatrixLine& line) { return names.has(line.name); }) >=
           std::ssize(axis.entries);
}

Candidate ofAmounts(TableKind kind, Amounts amounts, Evidence evidence)
{
    QStringList names = amounts.names;
    return {kind, std::move(amounts), evidence, std::move(names)};
}

Candidates marginsOf(const Survey& survey, const MatrixFrame& frame)
{
    Candidates found;
    for (const bool isRow : {true, false})
        for (const MatrixLine& line : (isRow ? frame.rows : frame.columns).margins) {
            Amounts amounts = amountsOf(survey.block, frame, line.index, isRow);
            const bool isFilled = std::ranges::any_of(amounts.places, [&](int place) {
                return cellKind(survey.grid(), isRow ? line.index : survey.grid().rowFrom(place),
                                isRow ? place : line.index) == CellKind::Number;
            });
            // "Supply" may head what a plan ships, beside the "Capacity" that limits it.
            const bool isSum = frame.hasEntries() && addsUpEntries(survey.grid(), frame, line.index, isRow);
            if (isFilled)
                found.push_back(
                    ofAmounts(line.margin == Margin::Stock ? TableKind::Suppliers : TableKind::Consumers,
                              std::move(amounts), isSum ? Evidence::Doubtful : Evidence::Plain));
        }
    return found;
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
            if (!std::holds_alternative<MatrixFrame>(found.front().reading))
                found.front().evidence = Evidence::Titled;
            return found;
        }
        Candidates found = byContents();
        const bool isUnderstood =
            !found.empty() && (found.front().kind != TableKind::Costs ||
                               !std::holds_alternative<MatrixFrame>(found.front().reading) ||
                               fitsNames(frame_, clues_.names()));
        // A sheet that is named for a table is that table, or gets the message of its reader.
        if (isUnderstood || survey_.block.range != survey_.block.sheet->bounds())
            return found;
        const std::optional<TableKind> sheetKind = kindOfName(survey_.block.sheetName());
        const bool isCommonName = sheetKind == TableKind::Costs || sheetKind == TableKind::Products ||
                                  sheetKind == TableKind::Limits || sheetKind == TableKind::Locations;
        return !sheetKind || isCommonName ? found : as(*sheetKind, true);
    }

    Candidates as(TableKind kind, bool anyhow)
    {
        const KindDescription& description = describe(kind);
        if (kind == TableKind::Suppliers || kind == TableKind::Consumers)
            return sites(kind, anyhow);
        if (kind == TableKind::History)
            return history(anyhow ? ListFit::Lacking : ListFit::Possible);
        if (kind == TableKind::Events)
            return events(anyhow ? ListFit::Lacking : ListFit::Possible);
        if (!description.list.empty()) {
            ListReading list = readAsList(survey_, kind, clues_);
            if (list.fit > ListFit::Lacking ||
                (anyhow && (description.matrix.empty() || !frame_.hasEntries() || holdsTwoColumnsOfWords())))
                return withSiteAmounts(std::move(list.table));
        }
        if (description.matrix.empty())
            return {};
        if (kind == TableKind::Costs)
            return frame_.hasEntries() && (anyhow || fitsNames(frame_, clues_.names())) ? costMatrix(anyhow)
                                                                                        : Candidates();
        MatrixFrame frame = frameOf(survey_, kind, clues_);
        const NameIndex& consumers = clues_.names().consumers;
        const bool fits = description.field != nullptr && description.field->isSquare()
                              ? isMostlyOf(frame.rows, consumers) && isMostlyOf(frame.columns, consumers)
                              : fitsNames(frame, clues_.names());
        if (!frame.hasEntries() || (!fits && !anyhow))
            return {};
        const Evidence evidence = kind == TableKind::Plan ? evidenceOfPlan(survey_, frame) : Evidence::Plain;
        return {{kind, std::move(frame), evidence}};
    }

private:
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
            const bool isMatrix = frame_.hasEntries() && fitsNames(frame_, clues_.names());
            if (kind && (!isMatrix || *kind >= TableKind::History || kind == TableKind::Settings) &&
                (isMatrix || label.margin == Margin::None || kind == TableKind::Costs))
                return kind;
            if (!isMatrix && (label.margin == Margin::Stock || label.margin == Margin::Demand))
                return label.margin == Margin::Stock ? TableKind::Suppliers : TableKind::Consumers;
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
        return !fitsNames(frame_, clues_.names()) &&
               std::ranges::count_if(survey_.columns, [](const ColumnProfile& own) {
                   return own.holdsWords() && own.repeats() && own.distinct > 1;
               }) >= 2;
    }

    bool isListOfRoutes() { return readAsList(survey_, TableKind::Costs, clues_).fit == ListFit::Clear; }

    /// A list of routes may repeat the stock and the demand in each row.
    Candidates withSiteAmounts(ImportTable list)
    {
        Candidates found{ofList(list, Evidence::Plain)};
        for (const MatrixLine& line :
             list.kind == TableKind::Costs ? frame_.columns.margins : std::vector<MatrixLine>()) {
            const bool isStock = line.margin == Margin::Stock;
            const auto names = list.layout.column(isStock ? roles::supplier : roles::consumer);
            if (names && list.layout.roles[line.index] == roles::ignored)
                if (auto amounts = amountsByName(*list.grid, list.layout.headerRow, *names, line.index))
                    found.push_back(ofAmounts(isStock ? TableKind::Suppliers : TableKind::Consumers,
                                              std::move(*amounts), Evidence::Plain));
        }
        return found;
    }

    Candidates costMatrix(bool anyhow)
    {
        Candidates found = marginsOf(survey_, frame_);
        if (const auto evidence = evidenceOfCosts(survey_, frame_); evidence || anyhow)
            found.insert(found.begin(), {TableKind::Costs, frame_, evidence.value_or(Evidence::Doubtful)});
        return found;
    }

    Candidates history(ListFit least)
    {
        ListReading list = readAsList(survey_, TableKind::History, clues_);
        ListReading matrix = readAsHistoryMatrix(survey_, clues_);
        const bool isWide = matrix.fit > list.fit ||
                            (matrix.fit == list.fit && !list.table.layout.column(roles::quantity) &&
                             (list.fit > ListFit::Lacking || !list.table.layout.column(roles::consumer)));
        ListReading& best = isWide ? matrix : list;
        if (best.fit < least)
            return {};
        markEvents(best.table, clues_);
        return {ofList(std::move(best.table), Evidence::Plain)};
    }

    Candidates events(ListFit least)
    {
        ListReading list = readAsEvents(survey_, clues_);
        return list.fit >= least ? Candidates{ofList(std::move(list.table), Evidence::Plain)} : Candidates();
    }

    Candidates sites(TableKind kind, bool anyhow)
    {
        Candidates margins = marginsOf(survey_, frame_);
        std::erase_if(margins, [kind](const Candidate& own) { return own.kind != kind; });
        const bool isMatrix =
            frame_.isTableau() || (frame_.hasEntries() && fitsNames(frame_, clues_.names()));
        if (isMatrix && !margins.empty())
            return margins;
        ListReading list = readAsList(survey_, kind, clues_);
        if (list.fit == ListFit::Clear)
            return {ofList(std::move(list.table), Evidence::Plain)};
        if (Candidates across = listAcross(kind); !across.empty())
            return across;
        if (!margins.empty())
            return margins;
        const bool isRow = frame_.rows.entries.size() == 1 && frame_.columns.entries.size() > 1;
        const bool isBare =
            isRow || (frame_.columns.entries.size() == 1 && !frame_.labels && !frame_.rows.entries.empty());
        if (isBare && !isMatrix && (list.fit == ListFit::Lacking || !frame_.labels))
            return {ofAmounts(kind,
                              amountsOf(survey_.block, frame_,
                                        (isRow ? frame_.rows : frame_.columns).entries.front().index, isRow),
                              Evidence::Plain)};
        return anyhow || (list.fit == ListFit::Possible && !isMatrix)
                   ? Candidates{ofList(std::move(list.table), Evidence::Plain)}
                   : Candidates();
    }

    /// A list with a column for each site, if it has more than the one row that a margin is.
    Candidates listAcross(TableKind kind)
    {
        if (survey_.grid().rowCount() > mostFieldRows || survey_.block.range.bottom() >= caps::tableColumns ||
            !frame_.labels)
            return {};
        ListReading list = readAsList(Survey(survey_.block.turned(), clues_.names()), kind, clues_);
        const auto used = std::ranges::count_if(list.table.layout.roles,
                                                [](std::string_view role) { return role != roles::ignored; });
        return list.fit == ListFit::Clear && used > 2
                   ? Candidates{ofList(std::move(list.table), Evidence::Plain)}
                   : Candidates();
    }

    /// A list that also has costs is one of routes. The window heads its surplus links "Clearing at".
    Candidates links()
    {
        const bool isOfSurplus = std::ranges::any_of(survey_.columns, [](const ColumnProfile& own) {
            return own.heading.contains("clear", Qt::CaseInsensitive);
        });
        ListReading list = readAsList(
            survey_, kindOf(isOfSurplus ? fields::surplusCorrection : fields::shortageCorrection), clues_);
        return list.fit == ListFit::Clear && !isListOfRoutes()
                   ? Candidates{ofList(std::move(list.table), Evidence::Plain)}
                   : Candidates();
    }

    /// "Store, Latitude, Longitude" may also have to serve as the list of consumers, beside their history.
    Candidates locations()
    {
        ListReading list = readAsList(survey_, TableKind::Locations, clues_);
        if (list.fit != ListFit::Clear)
            return {};
        const int names = list.table.layout.column(roles::site).value_or(0);
        Candidates found{ofList(std::move(list.table), Evidence::Plain)};
        if (partyOfLabel(survey_.columns[names].heading) == Party::Consumers)
            found.push_back(
                ofList(readAsList(survey_, TableKind::Consumers, clues_).table, Evidence::Doubtful));
        return found;
    }

    /// "Store, On hand" lists consumers, though a stock is mostly a supplier's.
    Candidates stockAtConsumers()
    {
        ListReading list = readAsList(survey_, TableKind::Consumers, clues_);
        const auto names = list.table.layout.column(roles::consumer);
        const auto stock = list.table.layout.column("on_hand");
        if (list.fit == ListFit::Lacking || !names || !stock || hasStocksAndDemandsSideBySide() ||
            readAsList(survey_, TableKind::History, clues_).fit == ListFit::Clear || isListOfRoutes())
            return {};
        const ColumnProfile& own = survey_.columns[*names];
        const bool saysSo = partyOfLabel(own.heading) == Party::Consumers &&
                            fieldRoleOf(survey_.columns[*stock].heading, TableKind::Consumers);
        return saysSo || (own.isMostly(own.consumers) && partyOfLabel(own.heading) != Party::Suppliers &&
                          !own.holdsNumbers())
                   ? Candidates{ofList(std::move(list.table), Evidence::Plain)}
                   : Candidates();
    }

    Candidates byContents()
    {
        for (const TableKind kind : {TableKind::Products, TableKind::Limits})
            if (ListReading list = readAsList(survey_, kind, clues_); list.fit == ListFit::Clear)
                return {ofList(std::move(list.table), Evidence::Plain)};
        if (Candidates found = links(); !found.empty())
            return found;
        for (const TableKind kind : {TableKind::Plan, TableKind::Costs})
            if (ListReading list = readAsList(survey_, kind, clues_); list.fit == ListFit::Clear)
                return withSiteAmounts(std::move(list.table));
        if (Candidates found = events(ListFit::Clear); !found.empty())
            return found;
        // Days may be numbered as the suppliers are.
        const auto corner = frame_.labels ? roleOfHeading(survey_.columns[*frame_.labels].heading,
                                                          describe(TableKind::History).matrix)
                                          : std::nullopt;
        if (fitsNames(frame_, clues_.names()) && !corner)
            return costMatrix(false);
        if (Candidates found = history(ListFit::Clear); !found.empty())
            return found;
        if (ListReading list = readAsList(survey_, TableKind::Costs, clues_); list.fit == ListFit::Possible)
            return {ofList(std::move(list.table), Evidence::Indirect)};
        if (!hasStocksAndDemandsSideBySide())
            if (Candidates found = listOfSites(); !found.empty())
                return found;
        if (frame_.labels &&
            2 * survey_.columns[*frame_.labels].distinct <= survey_.columns[*frame_.labels].filled)
            return {}; // A list of something else.
        return frame_.hasEntries() ? costMatrix(false) : marginsOf(survey_, frame_);
    }

    /// One list of all sites, each of which has either a stock or a demand.
    [[nodiscard]] bool hasStocksAndDemandsSideBySide() const
    {
        const Candidates margins = marginsOf(survey_, frame_);
        if (margins.size() != 2 || margins[0].kind == margins[1].kind || frame_.isTableau())
            return false;
        const NameIndex first(margins[0].names);
        return std::ranges::none_of(margins[1].names, [&](const QString& name) { return first.has(name); });
    }

    Candidates listOfSites()
    {
        ListReading consumers = readAsList(survey_, TableKind::Consumers, clues_);
        ListReading suppliers = readAsList(survey_, TableKind::Suppliers, clues_);
        const auto has = [](const ListReading& list, std::string_view role) {
            return list.fit == ListFit::Clear && list.table.layout.column(role);
        };
        const auto names = consumers.table.layout.column(roles::consumer);
        const auto party = partyOfLabel(names ? survey_.columns[*names].heading : QString());
        const bool isOfConsumers = party == Party::Consumers;
        // A guess that "Orders" are demands does not outweigh a column of stocks.
        const bool isOfSuppliers =
            has(suppliers, "stock") &&
            (party == Party::Suppliers || (!isOfConsumers && !consumers.table.notes.isEmpty()));
        if ((has(consumers, "mean") && !isOfSuppliers) || has(consumers, "shortage_penalty") ||
            (consumers.fit == ListFit::Clear && !has(suppliers, "stock")))
            return {ofList(std::move(consumers.table), Evidence::Plain)};
        // "Store, Quantity" lists demands.
        if (isOfConsumers && consumers.fit == ListFit::Possible && consumers.table.layout.column("mean"))
            return {ofList(std::move(consumers.table), Evidence::Indirect)};
        if (suppliers.fit == ListFit::Clear)
            return {ofList(std::move(suppliers.table), Evidence::Plain)};
        Candidates across = listAcross(TableKind::Consumers);
        return across.empty() ? listAcross(TableKind::Suppliers) : across;
    }

    const Survey& survey_;
    Clues& clues_;
    MatrixFrame frame_;
};

} // namespace

Candidate ofList(ImportTable table, Evidence evidence)
{
    Candidate candidate{table.kind, {}, evidence};
    const auto column = table.layout.column(describe(table.kind).list.front().key);
    const Grid& grid = *table.grid;
    if (column && (table.kind == TableKind::Suppliers || table.kind == TableKind::Consumers))
        for (int row = firstBodyRow(grid, table.layout.headerRow);
             row < std::min(grid.rowCount(), mostSiteRows); ++row)
            if (const QString name = grid.rawText(row, *column); !name.isEmpty() && !isNoSite(name))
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

std::vector<Candidate> candidatesOf(const Survey& survey, Clues& clues)
{
    return BlockReader(survey, clues).unasked();
}

std::vector<Candidate> candidatesAs(const Survey& survey, TableKind kind, Clues& clues, bool anyhow)
{
    return BlockReader(survey, clues).as(kind, anyhow);
}

} // namespace stochtrans
