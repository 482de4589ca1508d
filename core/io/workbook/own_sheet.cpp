#include "core/io/workbook/own_sheet.h"

#include "core/io/tables/numbers.h"
#include "core/io/workbook/workbook_names.h"
#include "core/project/input_error.h"
#include "core/support/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stochtrans {
namespace {

constexpr int mostRemarks = 200;

QString quotedCell(const QString& text)
{
    return toQt(inQuotes(text.toStdString()));
}

} // namespace

OwnSheet::OwnSheet(const Grid& grid, const QStringList& keys, OwnWorkbook& book)
    : grid_(grid), book_(book), key_{0, -1}, end_(grid.rowCount())
{
    constexpr int mostTitles = 30;
    for (int row = 0; row < std::min(grid.rowCount(), mostTitles) && key_.column < 0; ++row)
        for (const Grid::Cell& cell : grid.cells(row))
            if (key_.column < 0 && keys.contains(text({row, cell.column}), Qt::CaseInsensitive))
                key_ = {row, cell.column};
    if (key_.column < 0)
        depart(key_, "there is no column " + quotedCell(keys.front()));
    for (const Grid::Cell& cell : grid.cells(key_.row))
        if (cell.column != key_.column)
            untaken_.push_back(cell.column);
    if (!grid.hiddenLines.empty() || !grid.hiddenColumns.empty())
        book.notes << grid.source + ": hidden or filtered cells are read like the others.";
}

int OwnSheet::take(const QString& heading)
{
    const auto found = std::find_if(untaken_.rbegin(), untaken_.rend(), [&](int column) {
        return says({key_.row, column}, heading);
    });
    const int column = found == untaken_.rend() ? -1 : *found;
    std::erase(untaken_, column);
    return column;
}

int OwnSheet::require(const QString& heading)
{
    const int column = take(heading);
    if (column < 0)
        depart({0, -1}, "there is no column " + quotedCell(heading));
    return column;
}

std::vector<int> OwnSheet::rows() const
{
    std::vector<int> all(end_ - key_.row - 1);
    std::iota(all.begin(), all.end(), key_.row + 1);
    return all;
}

std::vector<std::vector<int>> OwnSheet::rowsByProduct(std::span<const Site> others)
{
    const auto headings = std::ranges::count_if(untaken_, [&](int column) {
        return says({key_.row, column}, workbook::product);
    });
    const auto namesakes = std::ranges::count_if(others, [](const Site& site) {
        return toQt(site.name).simplified().compare(workbook::product, Qt::CaseInsensitive) == 0;
    });
    const int column = book_.project.listsProducts && headings > namesakes ? take(workbook::product) : -1;
    const NameIndex products(book_.project.products);
    std::vector<std::vector<int>> parts(products.size() + 1);
    for (const int row : rows())
        if (text({row, column}).isEmpty())
            parts.back().push_back(row);
        else if (const std::optional<int> product = products.find(name({row, column})))
            parts[*product].push_back(row);
        else
            depart({row, column}, "the sheet Products lacks " + quotedCell(text({row, column})));
    return parts;
}

/// A site may be named so too, and so its first number must also add up those above it.
bool OwnSheet::endsWithTotal() const
{
    static const QRegularExpression total(R"(^((grand )?totals?|sum):?$)",
                                          QRegularExpression::CaseInsensitiveOption);
    const std::span<const Grid::Cell> last = grid_.cells(end_ - 1);
    const auto first = std::ranges::find(last, 0, &Grid::Cell::length);
    if (end_ < key_.row + 4 || first == last.end() || !text({end_ - 1, key_.column}).contains(total))
        return false;
    double sum = 0;
    for (int row = key_.row + 1; row < end_ - 1; ++row)
        sum += grid_.storedNumber(row, first->column).value_or(0);
    return std::abs(sum - first->number) < 1e-9 * std::abs(sum);
}

std::vector<std::vector<int>> OwnSheet::rowsOfEachProduct()
{
    if (endsWithTotal())
        book_.notes << grid_.source + ": left out " + grid_.rowName(--end_) +
                           ", which adds up those above it.";
    if (!book_.project.listsProducts)
        return {rows()};
    std::vector<std::vector<int>> parts = rowsByProduct();
    if (!parts.back().empty())
        depart({parts.back().front(), key_.column}, "the row names no product");
    parts.pop_back();
    return parts;
}

bool OwnSheet::says(Cell cell, const QString& word) const
{
    return text(cell).compare(word, Qt::CaseInsensitive) == 0;
}

bool OwnSheet::isBlank(Cell cell) const
{
    return !grid_.storedNumber(cell.row, cell.column) && meansNothing(text(cell));
}

double OwnSheet::number(Cell cell, Range range, std::optional<double> blank, Measure measure)
{
    std::optional<double> value = grid_.storedNumber(cell.row, cell.column);
    if (!value) {
        static const QRegularExpression currency(R"(\p{Sc})");
        const QString typed = text(cell);
        if (blank && (meansNothing(typed) || (blank == unlimited && meansUnlimited(typed))))
            return *blank;
        const NumberReadings readings(typed);
        value = readings.value(DecimalMark::Point);
        if (!value)
            error(cell, meansNothing(typed)            ? "a number is missing"
                        : typed == uncalculatedFormula ? "the formula was never calculated. Open the "
                                                         "workbook in a spreadsheet program and save it"
                                                       : quotedCell(typed) + " is not a number");
        else if (readings.isAmbiguous() || typed.contains(currency) ||
                 (measure != Measure::Share && typed.contains(u'%')))
            depart(cell, quotedCell(typed) + " is no plain number");
    }
    if (const auto fault = value ? rangeFault(*value, range) : std::nullopt)
        error(cell, "the number " + toQt(*fault));
    return value.value_or(missing);
}

bool OwnSheet::flag(Cell cell, bool blank)
{
    const std::optional<bool> value = isBlank(cell) ? blank : parseFlag(text(cell));
    if (!value)
        error(cell, quotedCell(text(cell)) + " is neither yes nor no");
    return value.value_or(blank);
}

std::optional<int> OwnSheet::lookUp(Cell cell, const NameIndex& names, const QString& noun)
{
    const std::optional<int> found = names.find(name(cell));
    if (found)
        return found;
    const QString cause = QStringLiteral("there is no %1 %2").arg(noun, quotedCell(text(cell)));
    if (text(cell).isEmpty() || !names.hasNear(text(cell)))
        depart(cell, cause);
    error(cell, cause + "." + names.suggestionFor(text(cell)));
    return std::nullopt;
}

std::optional<int> OwnSheet::lookUpHeading(Cell cell, const NameIndex& names, const QString& noun)
{
    if (names.has(name(cell)) || names.hasNear(text(cell)))
        return lookUp(cell, names, noun);
    leaveOut(cell);
    return std::nullopt;
}

void OwnSheet::error(Cell cell, const QString& cause)
{

    book_.errors.push_back(generalProblem(
        (grid_.cellName(cell.row, cell.column) + ": " + cause + (cause.endsWith(u'?') ? "" : "."))
            .toStdString()));
    if (std::ssize(book_.errors) == mostRemarks)
        throw InputError("There may be more errors.");
}

void OwnSheet::depart(Cell cell, const QString& cause) const
{
    throw Departure{(cell.column < 0 ? grid_.source : grid_.cellName(cell.row, cell.column)) + ": " + cause +
                    "."};
}

void OwnSheet::leaveOut(Cell heading)
{
    if (book_.addedColumns.size() == mostRemarks)
        depart(heading, "too many columns are unknown");
    book_.addedColumns << text(heading);
    book_.notes << grid_.source + ": left out the column " + quotedCell(text(heading)) + ".";
}

void OwnSheet::leaveOutUntaken()
{
    for (const int column : untaken_)
        leaveOut({key_.row, column});
}

} // namespace stochtrans
