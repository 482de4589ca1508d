#include "core/io/import/meaning/selection.h"

#include "core/io/import/blocks/cell_kind.h"
#include "core/io/tables/dates.h"

#include <QSet>

#include <algorithm>
#include <array>

namespace stochtrans {
namespace {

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

/// Whether a table of sites has their stocks or demands.
bool givesAmounts(const Finding& sites)
{
    const auto* list = sites.list();
    return list == nullptr ||
           std::ranges::any_of(
               std::array{"stock", "mean", "value", "type", "min", "shape"},
               [list](std::string_view role) { return list->layout.column(role).has_value(); });
}

bool isMereListOfLocations(const Finding& own)
{
    const auto* list = own.list();
    return list != nullptr && list->kind == TableKind::Consumers && list->listsOnlyLocations() &&
           own.authority <= Authority::Found;
}

/// Whether histories have the same headings and begin on different dates, as monthly exports do.
bool areParts(std::span<const Finding* const> histories)
{
    QSet<QString> headers;
    QSet<QString> starts;
    for (const Finding* own : histories) {
        const auto& table = *own->list();
        const Grid& grid = *table.grid;
        const int row = std::min(firstBodyRow(grid, table.layout.headerRow), grid.rowCount() - 1);
        const int dates = table.layout.column(roles::period).value_or(-1);
        QString header;
        for (const Grid::Cell& cell : grid.cells(table.layout.headerRow))
            header += grid.text(table.layout.headerRow, cell.column) + u'\n';
        headers.insert(header);
        if (cellKind(grid, row, dates) == CellKind::Date)
            starts.insert(withoutTime(grid.text(row, dates)).left(10).toString());
    }
    return headers.size() == 1 && starts.size() == std::ssize(histories);
}

} // namespace

Selection::Selection(const BlockFindings& found, const Project& base, ImportLog& log) : found_(found)
{
    hasConsumers_ = !base.consumers.empty() || std::ranges::any_of(found.findings, [](const Finding& own) {
        return own.kind == TableKind::Costs || (own.kind == TableKind::Consumers &&
                                                !isMereListOfLocations(own) && !own.listsOnlyStockOnHand());
    });
    // The others are judged by how they suit the costs.
    pick(TableKind::Costs, log);
    for (const KindDescription& kind : tableKinds())
        if (kind.kind != TableKind::Costs)
            pick(kind.kind, log);
    if (!base.suppliers.empty())
        dropStrayMatrix();
    dropStrayHistory();
    addMargin(TableKind::Suppliers);
    addMargin(TableKind::Consumers);
    if (const Finding* costs = picked(TableKind::Costs);
        costs != nullptr && costs->evidence == Evidence::Contrary && costs->authority < Authority::Remembered)
        log.error(costs->block.sheet->source +
                      ": the matrix is titled as profits, and StochTrans finds the least cost. Give them as "
                      "negative costs; or mark the range as costs if that is what they are.",
                  {{ImportOption::MatrixOfCosts}});
}

const MatrixFrame* Selection::costFrame() const
{
    const Finding* costs = picked(TableKind::Costs);
    return costs != nullptr ? costs->frame() : nullptr;
}

/// Whether its names are those of the other tables.
bool Selection::fits(const Finding& own) const
{
    if (const auto* frame = own.frame())
        return fitsNames(*frame, found_.names);
    if (const auto* list = own.list(); list != nullptr && list->kind == TableKind::Costs) {
        const int middle = (list->layout.headerRow + list->grid->rowCount()) / 2;
        return list->isOwn || found_.names.consumers.has(list->grid->rawText(
                                  middle, list->layout.column(roles::consumer).value_or(0)));
    }
    const MatrixFrame* costs = costFrame();
    const QStringList& names = own.names;
    if (costs == nullptr || names.isEmpty())
        return true;
    const NameIndex index(names);
    return std::ranges::any_of(std::array{&costs->rows, &costs->columns}, [&](const MatrixAxis* axis) {
        if (!axis->isNamed() || names.front().isEmpty())
            return std::ssize(axis->entries) == names.size();
        return 2 * axis->countIn(index) > std::ssize(axis->entries);
    });
}

Selection::Rank Selection::rankOf(const Finding& own) const
{
    const Finding* costs = picked(TableKind::Costs);
    const bool isNearCosts = costs != nullptr && costs->block.sheet == own.block.sheet;
    return Rank(own.authority, fits(own), !own.block.sheet->isHidden, !own.isMargin(), isNearCosts,
                isNearCosts && costs->block.range == own.block.range, own.evidence);
}

/// A list of places names the consumers only if nothing else does.
bool Selection::couldBe(const Finding& own, TableKind kind) const
{
    return own.kind == kind && !(hasConsumers_ && isMereListOfLocations(own));
}

/// Those of the highest rank.
std::vector<const Finding*> Selection::best(TableKind kind, bool marginsOnly) const
{
    std::vector<const Finding*> leaders;
    Rank highest;
    for (const Finding& own : found_.findings) {
        if (!couldBe(own, kind) || (marginsOnly && !own.isMargin()))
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

void Selection::pick(TableKind kind, ImportLog& log)
{
    const std::vector<const Finding*> leaders = best(kind, false);
    if (leaders.empty())
        return;
    picked_[kind] = leaders.front();
    // Once the costs are in doubt, so is all else, and one question is enough.
    if (!log.errors.empty() || pickPair(kind) || leaders.size() == 1)
        return;

    if (kind == TableKind::Events || kind == TableKind::Limits || kind == TableKind::Locations ||
        (kind == TableKind::History && areParts(leaders)) ||
        (listsLinks(kind) && std::ranges::all_of(leaders, &Finding::list))) {
        sequels_.insert(sequels_.end(), leaders.begin() + 1, leaders.end());
        return;
    }

    const std::vector<double> numbers = numbersOf(*leaders.front());
    QStringList addresses;
    bool differ = false;
    for (const Finding* own : leaders) {
        addresses << addressOf(*own->source, *own->block.sheet, own->range());
        differ = differ || numbersOf(*own) != numbers;
    }
    if (differ)
        log.error(QStringLiteral("Each of %1 could be the table of %2. Mark the one to use, or "
                                 "leave the others out.")
                      .arg(quotations(addresses), nounOf(kind)),
                  {{ImportOption::Sheet}, {ImportOption::Range}});
}

/// What holds for all products may stand apart from what each has of its own, and stock on hand apart from
/// the other columns of the consumers. Returns whether the kind has two such tables and no more, which are
/// then both read.
bool Selection::pickPair(TableKind kind)
{
    std::vector<const Finding*> pair;
    for (const Finding& own : found_.findings)
        if (couldBe(own, kind) && !own.isMargin() && own.authority >= Authority::Found)
            pair.push_back(&own);
    if (pair.size() != 2 || kind == TableKind::History)
        return false;
    const auto isAddition = [](const Finding* own) {
        return std::pair(own->listsOnlyStockOnHand(), own->split != nullptr);
    };
    if (isAddition(pair[0]) == isAddition(pair[1]))
        return false;
    std::ranges::sort(pair, {}, isAddition);
    picked_[kind] = pair[0];
    sequels_.push_back(pair[1]);
    return true;
}

/// A matrix that has nothing to do with the scenario is no reason to refuse the tables that have.
void Selection::dropStrayMatrix()
{
    const MatrixFrame* frame = costFrame();
    const auto isKnown = [this](const MatrixLine& line) { return found_.names.has(line.name); };
    if (frame != nullptr && picked_.size() > 1 && !frame->isTableau() &&
        picked(TableKind::Costs)->authority == Authority::Found &&
        std::ranges::none_of(frame->rows.entries, isKnown) &&
        std::ranges::none_of(frame->columns.entries, isKnown))
        picked_.erase(TableKind::Costs);
}

/// Stores by years may as well be rents. Unless its name says so, such a sheet does not replace a demand that
/// its own workbook gives.
void Selection::dropStrayHistory()
{
    const Finding* history = picked(TableKind::History);
    const Finding* consumers = picked(TableKind::Consumers);
    if (history != nullptr && consumers != nullptr && history->source == consumers->source &&
        history->authority == Authority::Found && history->evidence < Evidence::Titled &&
        history->list()->grid->isTurned() && givesAmounts(*consumers))
        picked_.erase(TableKind::History);
}

/// A list of sites without stocks or demands takes them from the margins of the costs.
void Selection::addMargin(TableKind kind)
{
    const Finding* own = picked(kind);
    const bool hasDemand = picked_.contains(TableKind::History) || picked_.contains(TableKind::Outcomes);
    if (own == nullptr || givesAmounts(*own) || (kind == TableKind::Consumers && hasDemand))
        return;
    if (const std::vector<const Finding*> margins = best(kind, true); margins.size() == 1)
        sequels_.push_back(margins.front());
}

} // namespace stochtrans
