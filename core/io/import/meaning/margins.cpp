#include "core/io/import/meaning/margins.h"

#include "core/io/import/blocks/cell_kind.h"

#include <algorithm>
#include <cmath>

namespace stochtrans {
namespace {

Margin counterpart(Margin margin)
{
    return margin == Margin::Stock ? Margin::Demand : Margin::Stock;
}

class MarginFinder {
public:
    MarginFinder(const Survey& survey, const KnownNames& known, MatrixFrame& frame)
        : survey_(survey), grid_(survey.grid()), known_(known), frame_(frame)
    {
    }

    void complete()
    {
        MatrixAxis& rows = frame_.rows;
        MatrixAxis& columns = frame_.columns;
        // A list of suppliers has a column of stocks too, and may end in a total.
        const bool isList =
            !frame_.isTableau() &&
            (isKnownHeading(columns.entries.front().name) ||
             (!columns.margins.empty() && columns.margins.front().index < columns.entries.front().index &&
              rows.margins.empty()));
        if (isList)
            return;
        if (frame_.isTableau()) {
            restoreEntries(true);
            restoreEntries(false);
        } else if (rows.margins.empty() && columns.margins.empty()) {
            findBoth();
        } else if (rows.margins.empty() || columns.margins.empty()) {
            findOther(rows.margins.empty());
        } else {
            // "Capacity" on both sides: a store's is what it takes.
            const bool demandsRunDown = partyOfLabel(columns.margins.front().name) == Party::Consumers ||
                                        partyOfLabel(rows.margins.front().name) == Party::Suppliers;
            columns.margins.front().margin = demandsRunDown ? Margin::Demand : Margin::Stock;
            rows.margins.front().margin = counterpart(columns.margins.front().margin);
            warn();
        }
    }

private:
    MatrixAxis& axis(bool isRow) { return isRow ? frame_.rows : frame_.columns; }

    [[nodiscard]] std::optional<double> number(int index, int across, bool isRow) const
    {
        return roughNumber(grid_, isRow ? index : across, isRow ? across : index);
    }

    /// Over the entries of the other axis but one. None if a number is missing.
    std::optional<double> sumOf(int index, bool isRow, int except)
    {
        double sum = 0;
        for (const MatrixLine& line : axis(!isRow).entries) {
            const auto own = line.index == except ? 0 : number(index, line.index, isRow);
            if (!own)
                return std::nullopt;
            sum += *own;
        }
        return sum;
    }

    /// The last line that is marked "Total" or not at all, is complete, and is no sum of the entries.
    std::vector<MatrixLine>::iterator amountsOn(bool isRow)
    {
        std::vector<MatrixLine>& others = axis(isRow).others;
        const auto found = std::find_if(others.rbegin(), others.rend(), [&](const MatrixLine& line) {
            return line.margin != Margin::Result && sumOf(line.index, isRow, -1) &&
                   !addsUpEntries(grid_, frame_, line.index, isRow);
        });
        return found == others.rend() ? others.end() : std::prev(found.base());
    }

    void promote(bool isRow, std::vector<MatrixLine>& from, std::vector<MatrixLine>::iterator line,
                 Margin margin)
    {
        axis(isRow).margins.push_back({line->index, line->name, margin});
        from.erase(line);
    }

    [[nodiscard]] bool mayBeMargin(const std::vector<MatrixLine>& entries, const MatrixLine& line) const
    {
        return entries.size() > 1 && !known_.has(line.name);
    }

    /// Where two margins cross there is nothing, or the total.
    [[nodiscard]] static bool isCorner(std::optional<double> cell, double total, double otherTotal)
    {
        return cell.value_or(0) == 0 || cell == total || cell == otherTotal;
    }

    /// A line such as "Unmet demand" is a site if it has a stock or a demand of its own, and is no sum.
    void restoreEntries(bool isRow)
    {
        MatrixAxis& own = axis(isRow);
        std::erase_if(own.others, [&](const MatrixLine& line) {
            const bool isSite = line.margin == Margin::Result && line.index < own.margins.back().index &&
                                !isTotalsLabel(line.name) &&
                                number(line.index, axis(!isRow).margins.front().index, isRow) &&
                                !addsUpEntries(grid_, frame_, line.index, isRow);
            if (isSite)
                own.entries.insert(std::ranges::upper_bound(own.entries, line.index, {}, &MatrixLine::index),
                                   {line.index, line.name});
            return isSite;
        });
    }

    void findOther(bool isRow)
    {
        MatrixAxis& own = axis(isRow);
        const MatrixLine marked = axis(!isRow).margins.front();
        if (axis(!isRow).has(counterpart(marked.margin)))
            return;
        if (const auto amounts = amountsOn(isRow); amounts != own.others.end()) {
            promote(isRow, own.others, amounts, counterpart(marked.margin));
            return;
        }
        const MatrixLine last = own.entries.back();
        const auto total = sumOf(last.index, isRow, -1);
        const auto markedTotal = sumOf(marked.index, !isRow, last.index);
        const auto corner = number(last.index, marked.index, isRow);
        // A supplier may well have nothing, or as much as the others together.
        if (mayBeMargin(own.entries, last) && total && markedTotal &&
            (!corner || (total == markedTotal && isCorner(corner, *total, *total)))) {
            promote(isRow, own.entries, std::prev(own.entries.end()), counterpart(marked.margin));
            warn();
        }
    }

    void findBoth()
    {
        MatrixAxis& rows = frame_.rows;
        MatrixAxis& columns = frame_.columns;
        const auto row = amountsOn(true);
        const auto column = amountsOn(false);
        if (row != rows.others.end() && column != columns.others.end()) {
            promote(true, rows.others, row, Margin::Demand);
            promote(false, columns.others, column, Margin::Stock);
        } else if (!takeUnmarkedEdges()) {
            return;
        }
        const bool isTurned = !rows.entries.empty() &&
                              (partyOfLabel(rows.entries.front().name) == Party::Consumers ||
                               known_.consumers.has(rows.entries.front().name)) &&
                              !known_.suppliers.has(rows.entries.front().name);
        if (isTurned)
            std::swap(rows.margins.front().margin, columns.margins.front().margin);
        warn();
    }

    bool takeUnmarkedEdges()
    {
        std::vector<MatrixLine>& rows = frame_.rows.entries;
        std::vector<MatrixLine>& columns = frame_.columns.entries;
        if (survey_.block.isChosen && !frame_.rows.isNamed())
            return false; // The user has said that these numbers are costs.
        return takeEdges(std::prev(rows.end()), std::prev(columns.end()),
                         !frame_.rows.isNamed() && !frame_.columns.isNamed()) ||
               takeEdges(rows.begin(), columns.begin(), false);
    }

    /// Outer lines are margins if stocks and demands balance; without names, also if the corner is empty.
    bool takeEdges(std::vector<MatrixLine>::iterator row, std::vector<MatrixLine>::iterator column,
                   bool cornerSuffices)
    {
        const std::pair shape(std::ssize(frame_.rows.entries), std::ssize(frame_.columns.entries));
        const std::pair sites(known_.suppliers.size(), known_.consumers.size());
        if (!mayBeMargin(frame_.rows.entries, *row) || !mayBeMargin(frame_.columns.entries, *column) ||
            std::min(shape.first, shape.second) < 3 ||
            (shape.first == sites.first && shape.second == sites.second))
            return false;
        const auto demand = sumOf(row->index, true, column->index);
        const auto stock = sumOf(column->index, false, row->index);
        // A symmetric table of distances balances too.
        const bool mirrors = shape.first == shape.second &&
                             std::ranges::equal(frame_.rows.entries, frame_.columns.entries,
                                                [&](const MatrixLine& a, const MatrixLine& b) {
                                                    return number(a.index, b.index, true).value_or(0) == 0;
                                                });
        if (!demand || !stock || mirrors || (demand != stock && !cornerSuffices) ||
            !isCorner(number(row->index, column->index, true), *demand, *stock))
            return false;
        if (demand != stock && !std::ranges::all_of(frame_.rows.entries, [&](const MatrixLine& line) {
                return sumOf(line.index, true, column->index).has_value();
            }))
            return false;
        promote(true, frame_.rows.entries, row, Margin::Demand);
        promote(false, frame_.columns.entries, column, Margin::Stock);
        return true;
    }

    void warn()
    {
        QString row = grid_.rowName(frame_.rows.margins.front().index);
        QString column = grid_.columnName(frame_.columns.margins.front().index);
        if (frame_.rows.margins.front().margin == Margin::Stock)
            std::swap(row, column);
        frame_.guess =
            QStringLiteral(
                "no known word marks both margins, so %1 is taken for the stocks and %2 for the demands")
                .arg(column, row);
    }

    const Survey& survey_;
    const Grid& grid_;
    const KnownNames& known_;
    MatrixFrame& frame_;
};

} // namespace

void completeMargins(const Survey& survey, const KnownNames& known, MatrixFrame& frame)
{
    MarginFinder(survey, known, frame).complete();
}

} // namespace stochtrans
