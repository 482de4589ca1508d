// The part of TableReader that gives a cell's text its value.

#include "core/io/import/reading/table_reader.h"
#include "core/presentation/qt_text.h"
#include "core/support/text.h"

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

/// Shares, and the spreads that can be given as a share of their mean.
bool takesPercentages(TableKind kind, std::string_view role)
{
    const auto isIt = [role](const ColumnRole& column) {
        return column.key == role && column.measure != Measure::Plain;
    };
    return std::ranges::any_of(describe(kind).list, isIt) || std::ranges::any_of(describe(kind).matrix, isIt);
}

} // namespace

bool TableReader::isBlank(int row, std::optional<int> column) const
{
    return !column || (!grid_.storedNumber(row, *column) && meansNothing(grid_.text(row, *column)));
}

std::optional<DecimalMark> TableReader::provenMark() const
{
    std::set<DecimalMark> proven;
    const auto search = [&](const Grid& grid, int firstRow, const std::function<bool(int)>& holdsNumbers) {
        for (int row = firstRow; row < grid.rowCount() && proven.size() < 2; ++row)
            for (const Grid::Cell& cell : grid.cells(row))
                if (cell.length > 0 && holdsNumbers(cell.column))
                    if (const auto mark = NumberReadings(grid.text(row, cell.column)).evidence())
                        proven.insert(*mark);
    };
    search(grid_, layout_.headerRow + 1, [this](int column) {
        return std::ranges::count(std::array{roles::supplier, roles::consumer, roles::period, roles::rowNames,
                                             roles::event, roles::ignored},
                                  layout_.roles[column]) == 0;
    });
    if (proven.empty() && table_.grid != table_.sheet)
        search(*table_.sheet, 0, [](int) { return true; });
    return proven.size() == 1 ? std::optional(*proven.begin()) : std::nullopt;
}

std::optional<double> TableReader::parse(int row, int column)
{
    if (const auto stored = grid_.storedNumber(row, column))
        return stored;
    const QString text = grid_.text(row, column);
    const NumberReadings readings(text);
    std::optional<DecimalMark> mark = options_.decimalMark;
    if (readings.isAmbiguous() && !mark) {
        if (!provenMark_)
            provenMark_.emplace(provenMark());
        mark = *provenMark_;
        if (!mark && grid_.favoursPoint && !text.contains(u','))
            mark = DecimalMark::Point;
        if (!mark) {
            error(row, column,
                  QStringLiteral("%1 could mean %2 or %3. Choose the decimal mark")
                      .arg(quotation(text), toQt(brief(readings.withPoint.value_or(0))),
                           toQt(brief(readings.withComma.value_or(0)))),
                  {{ImportOption::DecimalMark}});
            return std::nullopt;
        }
    }
    const auto value = readings.value(mark.value_or(DecimalMark::Point));
    if (text == uncalculatedFormula)
        error(row, column,
              "the formula was never calculated. Open the workbook in a spreadsheet program and save it");
    else if (!value)
        error(row, column, quotation(text) + " is not a number");
    else
        checkCurrency(row, column, text);
    return value;
}

void TableReader::checkCurrency(int row, int column, const QString& text)
{
    const auto* const sign =
        std::ranges::find(text, QChar::Symbol_Currency, [](QChar letter) { return letter.category(); });
    if (sign == text.end())
        return;
    if (currency_.value_or(*sign) != *sign)
        error(row, column,
              QStringLiteral("%1 is in another currency than the %2 before it")
                  .arg(quotation(text), currency_.value_or(*sign)));
    currency_ = currency_.value_or(*sign);
}

bool TableReader::isPercentage(int row, int column) const
{
    const auto hasSign = [&](int at) {
        return !grid_.storedNumber(at, column) && grid_.rawText(at, column).contains(u'%');
    };
    return hasSign(row) || (!layout_.isMatrix && hasSign(layout_.headerRow));
}

int TableReader::labelRow(int row, int column, int rowAbove)
{
    if (rowAbove <= layout_.headerRow || !grid_.text(row, column).isEmpty())
        return row;
    if (!std::exchange(hasRepeatedLabel_, true))
        note(QStringLiteral("an empty cell in %1, as in %2, repeats the one above it")
                 .arg(grid_.columnName(column), grid_.rowName(row)));
    return rowAbove;
}

double TableReader::number(int row, std::optional<int> column, Range range, std::optional<double> blank)
{
    if (!column || isBlank(row, column)) {
        if (!blank)
            error(row, column, "a number is missing");
        return blank.value_or(missing);
    }
    if (blank == unlimited && !grid_.storedNumber(row, *column) && meansUnlimited(grid_.text(row, *column)))
        return unlimited;
    // Textbooks bar a route with a cost of M, which stands for a very large number.
    if (const QString text = blank == closedRoute ? grid_.text(row, *column).toLower() : QString();
        kind() == TableKind::Costs && (layout_.isMatrix || layout_.roles[*column] == fields::cost.key) &&
        (text == u"m" || text == u"x"))
        return closedRoute;
    auto value = parse(row, *column);
    if (value && isPercentage(row, *column)) {
        if (!takesPercentages(kind(), layout_.roles[*column]))
            error(row, *column, "a percentage has no meaning here");
        *value /= grid_.rawText(row, *column).contains(u'%') ? 1 : 100;
    }
    if (const auto fault = value ? rangeFault(*value, range) : std::nullopt)
        error(row, *column, "the number " + toQt(*fault));
    return value.value_or(missing);
}

bool TableReader::flag(int row, std::optional<int> column, bool blank)
{
    if (!column || isBlank(row, column))
        return blank;
    const auto value = parseFlag(grid_.text(row, *column));
    if (!value)
        error(row, *column, quotation(grid_.text(row, *column)) + " is neither yes nor no");
    return value.value_or(blank);
}

std::optional<int> TableReader::lookUp(int row, std::optional<int> nameColumn, const NameIndex& names,
                                       const char* noun)
{
    const int column = nameColumn.value_or(0);
    const auto found = names.find(grid_.rawText(row, column));
    constexpr qsizetype mostReported = 5;
    if (found || unknownNames_.size() > mostReported)
        return found;
    const QString text = grid_.text(row, column);
    if (unknownNames_.contains(text))
        return std::nullopt;
    unknownNames_.insert(text);
    if (unknownNames_.size() > mostReported)
        error("more names are unknown");
    else if (text.isEmpty())
        error(row, column, QStringLiteral("the name of a %1 is missing").arg(noun));
    else
        log_.error(QStringLiteral("%1: there is no %2 %3.%4")
                       .arg(grid_.cellName(row, column), noun, quotation(text), names.suggestionFor(text)));
    return std::nullopt;
}

} // namespace stochtrans
