#include "core/io/import/meaning/selection.h"

#include "core/io/import/blocks/cell_kind.h"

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

} // namespace

Selection::Selection(const BlockFindings& found, const Scenario& base, ImportLog& log) : found_(found)
{
    // The others are judged by how they suit the costs.
    pick(TableKind::Costs, log);
    for (const KindDescription& kind : tableKinds())
        if (kind.kind != TableKind::Costs)
            pick(kind.kind, log);
    if (!base.suppliers.empty())
        dropStrayMatrix();
}

const MatrixFrame* Selection::costFrame() const
{
    const Finding* costs = picked(TableKind::Costs);
    return costs != nullptr ? std::get_if<MatrixFrame>(&costs->candidate.reading) : nullptr;
}

/// Whether its names are those of the other tables.
bool Selection::fits(const Finding& own) const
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

Selection::Rank Selection::rankOf(const Finding& own) const
{
    const Finding* costs = picked(TableKind::Costs);
    const bool isNearCosts = costs != nullptr && costs->block.sheet == own.block.sheet;
    return Rank(own.authority, fits(own), !own.block.sheet->isHidden, !own.candidate.isMargin(), isNearCosts,
                isNearCosts && costs->block.range == own.block.range, own.candidate.evidence);
}

/// Those of the highest rank.
std::vector<const Finding*> Selection::best(TableKind kind, bool marginsOnly) const
{
    std::vector<const Finding*> leaders;
    Rank highest;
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

void Selection::pick(TableKind kind, ImportLog& log)
{
    const std::vector<const Finding*> leaders = best(kind, false);
    if (leaders.empty())
        return;
    picked_[kind] = leaders.front();
    // Once the costs are in doubt, so is all else, and one question is enough.
    if (leaders.size() == 1 || kind == TableKind::Plan || !log.errors.empty())
        return;
    const std::vector<double> numbers = numbersOf(*leaders.front());
    QStringList addresses;
    bool differ = false;
    for (const Finding* own : leaders) {
        addresses << addressOf(*own->source, *own->block.sheet, own->range());
        differ = differ || numbersOf(*own) != numbers;
    }
    if (differ)
        log.error(QStringLiteral("Each of %1 could be the table of %2. Mark the one to use, or "
                                 "leave the others out (FILE#Sheet, FILE#Sheet!B2:F9).")
                      .arg(quotations(addresses), nounOf(kind)));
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

const Finding* Selection::supplementOf(TableKind kind) const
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

} // namespace stochtrans
