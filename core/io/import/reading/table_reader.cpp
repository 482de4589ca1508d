#include "core/io/import/reading/table_reader.h"

#include "core/io/import/words/labels.h"
#include "core/presentation/qt_text.h"
#include "core/scenario/input_error.h"
#include "core/support/text.h"

#include <QRegularExpression>
#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace stochtrans {
namespace {

QString quotation(const QString& text)
{
    return toQt(inQuotes(text.toStdString()));
}

/// Shares, and the spreads that can be given as a share of their mean.
bool takesPercentages(TableKind kind, std::string_view role)
{
    const auto isIt = [role](const ColumnRole& column) {
        return column.key == role && column.measure != Measure::Plain;
    };
    return std::ranges::any_of(describe(kind).list, isIt) || std::ranges::any_of(describe(kind).matrix, isIt);
}

} // namespace

void ImportLog::error(const QString& message)
{
    if (!isFull())
        errors.push_back(generalProblem(message.toStdString()));
}

void ImportLog::throwErrors() const
{
    if (!errors.empty())
        throw InputError(errors);
}

TableReader::TableReader(const ImportTable& table, const NameIndex& suppliers, const NameIndex& consumers,
                         ImportLog& log, bool verbatim)
    : grid_(*table.grid), kind_(table.kind),
      layout_(table.layout ? *table.layout : detectLayout(grid_, kind_, suppliers, consumers)),
      chosenMark_(table.decimalMark), log_(log), verbatim_(verbatim)
{
    checkLayout();
}

void TableReader::checkLayout()
{
    const KindDescription& description = describe(kind_);
    static const QRegularExpression scale(R"(000|thousand|million|\((k|m|mn)\)|тыс)",
                                          QRegularExpression::CaseInsensitiveOption);
    QStringList unused;
    for (int column = 0; column < grid_.columnCount(); ++column) {
        const std::string_view role = layout_.roles[column];
        const QString heading = grid_.text(layout_.headerRow, column);
        if (role == roles::ignored && !heading.isEmpty())
            unused.append(quotation(heading));
        if (role != roles::ignored && role != roles::entries && heading.contains(scale))
            note(quotation(heading) + " names a scale, but its numbers are taken as they stand");
        if (role == roles::ignored || role == roles::entries || role == roles::period)
            continue;
        if (const int first = layout_.column(role).value_or(column); first != column) {
            error(layout_.headerRow, column,
                  QStringLiteral("%1 means the same as %2 in column %3. Rename or remove one")
                      .arg(quotation(heading), quotation(grid_.text(layout_.headerRow, first)),
                           columnLetters(first)));
            usable_ = false;
        }
    }
    if (!unused.isEmpty() && kind_ != TableKind::Settings && kind_ != TableKind::Plan)
        note("left out the column " + unused.mid(0, 20).join(", "));
    if (!layout_.isMatrix)
        for (const ColumnRole& role : std::span(description.list).first(description.requiredColumns))
            require(role.key);
    else if (kind_ != TableKind::History)
        require(roles::rowNames);
}

std::optional<int> TableReader::require(std::string_view role)
{
    const auto column = layout_.column(role);
    if (!column) {
        const KindDescription& description = describe(kind_);
        const auto& known = layout_.isMatrix ? description.matrix : description.list;
        error(QStringLiteral("the header (row %1) has no column \"%2\"")
                  .arg(grid_.line(layout_.headerRow))
                  .arg(toQt(std::ranges::find(known, role, &ColumnRole::key)->label)));
        usable_ = false;
    }
    return column;
}

std::vector<int> TableReader::dataRows(std::optional<int> labelColumn, const NameIndex* known)
{
    const int header = layout_.headerRow;
    const auto isUsed = [&](const Grid::Cell& cell) { return layout_.roles[cell.column] != roles::ignored; };
    const auto repeatsHeader = [&](int row) {
        return grid_.cells(row).size() > 1 &&
               std::ranges::all_of(grid_.cells(row), [&](const Grid::Cell& cell) {
                   return cell.length > 0 &&
                          grid_.rawText(row, cell.column) == grid_.rawText(header, cell.column);
               });
    };
    std::vector<int> rows;
    bool pastGap = false;
    for (int row = header + 1; usable_ && row < grid_.rowCount(); ++row) {
        pastGap = grid_.line(row) > grid_.line(row - 1) + 1 || (pastGap && grid_.cells(row - 1).size() == 1);
        const int first = grid_.cells(row).front().column;
        const QString label = labelColumn ? grid_.text(row, *labelColumn) : QString();
        const QString lead = grid_.text(row, first);
        const bool isKnown = verbatim_ || (known != nullptr && known->find(label));
        // A line of prose, set apart from the table or marked as a remark.
        const bool isRemark =
            grid_.cells(row).size() == 1 && grid_.cells(header).size() > 1 &&
            ((pastGap && lead.count(u' ') >= 2) || lead.startsWith(u'#') || lead.startsWith(u'*'));
        const auto isNoData = kind_ == TableKind::History && !label.isEmpty() ? isSummaryLabel
                              : layout_.isMatrix                              ? isMarginLabel
                                                                              : isTotalsLabel;
        if (!isKnown && (isNoData(label.isEmpty() ? lead : label) || isRemark || repeatsHeader(row)))
            note(QStringLiteral("left out row %1, %2").arg(grid_.line(row)).arg(quotation(lead)));
        else if (std::ranges::any_of(grid_.cells(row), isUsed))
            rows.push_back(row);
    }
    for (const int row : rows)
        if (const int last = grid_.cells(row).back().column;
            grid_.favoursPoint && !layout_.isMatrix && last > grid_.cells(header).back().column)
            error(row, last,
                  "the row has more cells than the header. A number or name with a comma needs quotes");
    return rows;
}

bool TableReader::isBlank(int row, std::optional<int> column) const
{
    return !column || (!grid_.storedNumber(row, *column) && meansNothing(grid_.text(row, *column)));
}

std::optional<DecimalMark> TableReader::provenMark() const
{
    std::set<DecimalMark> proven;
    for (int row = layout_.headerRow + 1; row < grid_.rowCount() && proven.size() < 2; ++row)
        for (const Grid::Cell& cell : grid_.cells(row)) {
            const std::string_view role = layout_.roles[cell.column];
            const bool holdsNames = role == roles::supplier || role == roles::consumer ||
                                    role == roles::period || role == roles::rowNames;
            if (cell.length > 0 && !holdsNames && role != roles::ignored)
                if (const auto mark = NumberReadings(grid_.text(row, cell.column)).evidence())
                    proven.insert(*mark);
        }
    return proven.size() == 1 ? std::optional(*proven.begin()) : std::nullopt;
}

std::optional<double> TableReader::parse(int row, int column)
{
    if (const auto stored = grid_.storedNumber(row, column))
        return stored;
    const QString text = grid_.text(row, column);
    const NumberReadings readings(text);
    std::optional<DecimalMark> mark = chosenMark_;
    if (readings.isAmbiguous() && !mark) {
        if (!provenMark_)
            provenMark_.emplace(provenMark());
        mark = *provenMark_;
        if (!mark && grid_.favoursPoint && !text.contains(u','))
            mark = DecimalMark::Point;
        if (!mark) {
            error(row, column,
                  QStringLiteral(
                      "%1 could mean %2 or %3. Choose the decimal mark, in the preview or with --decimal")
                      .arg(quotation(text), toQt(brief(readings.withPoint.value_or(0))),
                           toQt(brief(readings.withComma.value_or(0)))));
            return std::nullopt;
        }
    }
    const auto value = readings.value(mark.value_or(DecimalMark::Point));
    if (!value)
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
        note(QStringLiteral("an empty cell in column %1, as in row %2, repeats the one above it")
                 .arg(columnLetters(column))
                 .arg(grid_.line(row)));
    return rowAbove;
}

double TableReader::number(int row, std::optional<int> column, Range range, std::optional<double> blank)
{
    if (!column || isBlank(row, column)) {
        if (!blank)
            error(row, column.value_or(0), "a number is missing");
        return blank.value_or(missing);
    }
    if (blank == unlimited && !grid_.storedNumber(row, *column) && meansUnlimited(grid_.text(row, *column)))
        return unlimited;
    auto value = parse(row, *column);
    if (value && isPercentage(row, *column)) {
        if (!takesPercentages(kind_, layout_.roles[*column]))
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

std::optional<int> TableReader::lookUp(int row, int column, const NameIndex& names, const char* noun)
{
    const auto found = names.find(grid_.rawText(row, column));
    if (found || log_.isFull())
        return found;
    if (const QString text = grid_.text(row, column); text.isEmpty())
        error(row, column, QStringLiteral("the name of a %1 is missing").arg(noun));
    else
        log_.error(QStringLiteral("%1: there is no %2 %3.%4")
                       .arg(grid_.place(row, column), noun, quotation(text), names.suggestionFor(text)));
    return std::nullopt;
}

void TableReader::error(int row, int column, const QString& cause)
{
    log_.error(grid_.place(row, column) + ": " + cause + ".");
}

void TableReader::error(const QString& cause)
{
    log_.error(grid_.source + ": " + cause + ".");
}

void TableReader::note(const QString& remark)
{
    constexpr qsizetype mostNotes = 200;
    if (log_.notes.size() < mostNotes)
        log_.notes.append(grid_.source + ": " + remark + ".");
}

} // namespace stochtrans
