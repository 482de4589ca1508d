#include "core/io/import/meaning/matrix_frame.h"

#include <algorithm>

namespace stochtrans {
namespace {

Margin counterpart(Margin margin)
{
    return margin == Margin::Stock ? Margin::Demand : Margin::Stock;
}

class MarginFinder {
public:
    MarginFinder(const Survey& survey, const KnownNames& known, MatrixFrame& frame)
        : survey_(survey), grid_(survey.grid()), known_(known), frame_(frame), rows_(frame.rows),
          columns_(frame.columns)
    {
    }

    void complete()
    {
        // A list of suppliers has a column of stocks too, and may end in a total.
        const bool isList =
            !frame_.isTableau() &&
            (isKnownHeading(columns_.entries.front().name) ||
             (!columns_.margins.empty() && columns_.margins.front().index < columns_.entries.front().index &&
              rows_.margins.empty()));
        if (isList)
            return;
        if (frame_.isTableau()) {
            restoreEntries(rows_, columns_);
            restoreEntries(columns_, rows_);
        } else if (rows_.margins.empty() && columns_.margins.empty()) {
            findBoth();
        } else if (rows_.margins.empty()) {
            findOther(rows_, columns_);
        } else if (columns_.margins.empty()) {
            findOther(columns_, rows_);
        } else {
            // "Capacity" on both sides: a store's is what it takes.
            const bool demandsRunDown = partyOfLabel(columns_.margins.front().name) == Party::Consumers ||
                                        partyOfLabel(rows_.margins.front().name) == Party::Suppliers;
            columns_.margins.front().margin = demandsRunDown ? Margin::Demand : Margin::Stock;
            rows_.margins.front().margin = counterpart(columns_.margins.front().margin);
            warn();
        }
    }

private:
    /// Over the entries of the other axis but one. None if a number is missing.
    [[nodiscard]] std::optional<double> sumOf(const MatrixLine& line, int except = -1) const
    {
        double sum = 0;
        for (const MatrixLine& other : frame_.crossedBy(line).entries) {
            const auto own = other.index == except ? 0 : numberAt(grid_, line, other);
            if (!own)
                return std::nullopt;
            sum += *own;
        }
        return sum;
    }

    /// The last line that is marked "Total" or not at all, is complete, and is no sum of the entries.
    [[nodiscard]] const MatrixLine* amountsOn(const MatrixAxis& axis) const
    {
        const auto found =
            std::find_if(axis.others.rbegin(), axis.others.rend(), [&](const MatrixLine& line) {
                return line.margin != Margin::Result && sumOf(line) && !addsUpEntries(grid_, frame_, line);
            });
        return found == axis.others.rend() ? nullptr : &*found;
    }

    void promote(MatrixLine line, Margin margin)
    {
        MatrixAxis& axis = line.isRow ? rows_ : columns_;
        const auto isIt = [&](const MatrixLine& other) { return other.index == line.index; };
        std::erase_if(axis.entries, isIt);
        std::erase_if(axis.others, isIt);
        line.margin = margin;
        axis.margins.push_back(std::move(line));
    }

    [[nodiscard]] bool mayBeMargin(const MatrixLine& line) const
    {
        return frame_.axisOf(line).entries.size() > 1 && !known_.has(line.name);
    }

    /// Where two margins cross there is nothing, or the total.
    [[nodiscard]] static bool isCorner(std::optional<double> cell, double total, double otherTotal)
    {
        return cell.value_or(0) == 0 || cell == total || cell == otherTotal;
    }

    /// A line such as "Unmet demand" is a site if it has a stock or a demand of its own, and is no sum.
    void restoreEntries(MatrixAxis& own, const MatrixAxis& other)
    {
        std::erase_if(own.others, [&](const MatrixLine& line) {
            const bool isSite = line.margin == Margin::Result && line.index < own.margins.back().index &&
                                !isTotalsLabel(line.name) && numberAt(grid_, line, other.margins.front()) &&
                                !addsUpEntries(grid_, frame_, line);
            if (isSite)
                own.entries.insert(std::ranges::upper_bound(own.entries, line.index, {}, &MatrixLine::index),
                                   {line.isRow, line.index, line.name});
            return isSite;
        });
    }

    void findOther(const MatrixAxis& own, const MatrixAxis& other)
    {
        const MatrixLine& marked = other.margins.front();
        if (other.has(counterpart(marked.margin)))
            return;
        if (const MatrixLine* amounts = amountsOn(own)) {
            promote(*amounts, counterpart(marked.margin));
            return;
        }
        const MatrixLine& last = own.entries.back();
        const auto total = sumOf(last);
        const auto markedTotal = sumOf(marked, last.index);
        const auto corner = numberAt(grid_, last, marked);
        // A supplier may well have nothing, or as much as the others together.
        if (mayBeMargin(last) && total && markedTotal &&
            (!corner || (total == markedTotal && isCorner(corner, *total, *total)))) {
            promote(last, counterpart(marked.margin));
            warn();
        }
    }

    void findBoth()
    {
        const MatrixLine* row = amountsOn(rows_);
        const MatrixLine* column = amountsOn(columns_);
        if (row != nullptr && column != nullptr) {
            promote(*row, Margin::Demand);
            promote(*column, Margin::Stock);
        } else if (!takeUnmarkedEdges()) {
            return;
        }
        const bool isTurned = !rows_.entries.empty() &&
                              (partyOfLabel(rows_.entries.front().name) == Party::Consumers ||
                               known_.consumers.has(rows_.entries.front().name)) &&
                              !known_.suppliers.has(rows_.entries.front().name);
        if (isTurned)
            std::swap(rows_.margins.front().margin, columns_.margins.front().margin);
        warn();
    }

    bool takeUnmarkedEdges()
    {
        if (survey_.block.isChosen && !rows_.isNamed())
            return false; // The user has said that these numbers are costs.
        return takeEdges(rows_.entries.back(), columns_.entries.back(),
                         !rows_.isNamed() && !columns_.isNamed()) ||
               takeEdges(rows_.entries.front(), columns_.entries.front(), false);
    }

    /// Outer lines are margins if stocks and demands balance; without names, also if the corner is empty.
    bool takeEdges(const MatrixLine& row, const MatrixLine& column, bool cornerSuffices)
    {
        const std::pair shape(std::ssize(rows_.entries), std::ssize(columns_.entries));
        const std::pair sites(known_.suppliers.size(), known_.consumers.size());
        if (!mayBeMargin(row) || !mayBeMargin(column) || std::min(shape.first, shape.second) < 3 ||
            (shape.first == sites.first && shape.second == sites.second))
            return false;
        const auto demand = sumOf(row, column.index);
        const auto stock = sumOf(column, row.index);
        // A symmetric table of distances balances too.
        const bool mirrors = shape.first == shape.second &&
                             std::ranges::equal(rows_.entries, columns_.entries,
                                                [&](const MatrixLine& a, const MatrixLine& b) {
                                                    return numberAt(grid_, a, b).value_or(0) == 0;
                                                });
        if (!demand || !stock || mirrors || (demand != stock && !cornerSuffices) ||
            !isCorner(numberAt(grid_, row, column), *demand, *stock))
            return false;
        if (demand != stock && !std::ranges::all_of(rows_.entries, [&](const MatrixLine& line) {
                return sumOf(line, column.index).has_value();
            }))
            return false;
        promote(row, Margin::Demand);
        promote(column, Margin::Stock);
        return true;
    }

    void warn()
    {
        QString row = grid_.rowName(rows_.margins.front().index);
        QString column = grid_.columnName(columns_.margins.front().index);
        if (rows_.margins.front().margin == Margin::Stock)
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
    MatrixAxis& rows_;
    MatrixAxis& columns_;
};

} // namespace

void completeMargins(const Survey& survey, const KnownNames& known, MatrixFrame& frame)
{
    MarginFinder(survey, known, frame).complete();
}

} // namespace stochtrans
