#include "ui/tables/sheet_model.h"

#include "core/presentation/qt_text.h"
#include "core/support/text.h"
#include "ui/widgets/controls.h"

#include <QApplication>
#include <QCollator>
#include <QFontMetrics>
#include <QLocale>

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace stochtrans::ui {
namespace {

std::vector<int> upTo(int count)
{
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace

void SheetModel::enter(std::vector<Entry> entries, const QString& description)
{
    const auto beyond = std::erase_if(entries, [this](const Entry& entry) {
        return entry.column >= columnCount() || (entry.row >= rowCount() && !shape_.canGrow);
    });
    for (Entry& entry : entries) {
        entry.row = entry.row < rowCount() ? rows_[entry.row] : shape_.rows + entry.row - rowCount();
        entry.column = columns_[entry.column];
    }
    write(entries, description);
    if (beyond > 0)
        emit remarked(tr("%1 lay beyond the edge of the table, and went unused.")
                          .arg(toQt(counted(static_cast<long long>(beyond), "cell"))));
}

void SheetModel::paste(QPoint corner, const QList<QStringList>& rows)
{
    std::vector<Entry> entries;
    for (int row = 0; row < rows.size(); ++row)
        for (int column = 0; column < rows[row].size(); ++column)
            entries.push_back({corner.y() + row, corner.x() + column, rows[row][column]});
    enter(std::move(entries), tr("Paste"));
}

void SheetModel::setFilter(const QString& text)
{
    if (std::exchange(filter_, text.trimmed()) != text.trimmed())
        arrange();
}

void SheetModel::sort(int column, Qt::SortOrder order)
{
    sortColumn_ = column >= 0 && column < columnCount() ? columns_[column] : std::min(column, -1);
    sortOrder_ = order;
    arrange();
}

void SheetModel::refresh()
{
    // While the shape holds, rows stay where they are, even if an edit has changed what they were sorted by.
    if (const Shape now = shape(); now.rows != shape_.rows || now.columns != shape_.columns) {
        arrange();
    } else if (!rows_.empty() && !columns_.empty()) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
    }
}

void SheetModel::arrange()
{
    beginResetModel();
    shape_ = shape();
    rows_ = upTo(shape_.rows - shape_.totals.height());
    columns_ = upTo(shape_.columns - shape_.totals.width());
    if (!filter_.isEmpty())
        filterRows();
    if (sortColumn_ != -1 && sortColumn_ < shape_.columns)
        sortRows();
    for (int row = shape_.rows - shape_.totals.height(); row < shape_.rows; ++row)
        rows_.push_back(row);
    for (int column = shape_.columns - shape_.totals.width(); column < shape_.columns; ++column)
        columns_.push_back(column);
    endResetModel();
}

void SheetModel::filterRows()
{
    std::vector<int> named = shape_.columnsAreNames ? columns_ : std::vector<int>();
    std::erase_if(named, [this](int column) {
        return !columnHeading(column, Qt::DisplayRole).toString().contains(filter_, Qt::CaseInsensitive);
    });
    std::vector<bool> isFound(shape_.rows);
    for (const int row : rows_)
        if (rowName(row).contains(filter_, Qt::CaseInsensitive))
            isFound[row] = isFound[headingOf(row).value_or(row)] = true;
    // A name that is found on one axis only leaves the other whole.
    if (named.empty() || std::ranges::count(isFound, true) > 0)
        std::erase_if(rows_, [&](int row) { return !isFound[row]; });
    if (!named.empty())
        columns_ = std::move(named);
}

void SheetModel::sortRows()
{
    QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
    collator.setNumericMode(true);
    collator.setCaseSensitivity(Qt::CaseInsensitive);
    // Numbers come before text and empty cells.
    std::vector<std::pair<double, QString>> keys(shape_.rows, {std::numeric_limits<double>::infinity(), {}});
    for (const int row : rows_)
        if (const QVariant number = sortColumn_ == byName ? QVariant() : cell(row, sortColumn_, sortRole);
            number.isValid())
            keys[row].first = number.toDouble();
        else
            keys[row].second =
                sortColumn_ == byName ? rowName(row) : cell(row, sortColumn_, Qt::DisplayRole).toString();
    const auto precedes = [&](int a, int b) {
        return keys[a].first != keys[b].first ? keys[a].first < keys[b].first
                                              : collator.compare(keys[a].second, keys[b].second) < 0;
    };
    const auto groupOf = [this](int row) { return std::pair(headingOf(row), headingOf(row) != row); };
    std::ranges::stable_sort(rows_, [&](int a, int b) {
        if (groupOf(a) != groupOf(b))
            return groupOf(a) < groupOf(b);
        return sortOrder_ == Qt::AscendingOrder ? precedes(a, b) : precedes(b, a);
    });
}

QModelIndex SheetModel::shownIndex(int row, int column) const
{
    return index(static_cast<int>(std::ranges::find(rows_, row) - rows_.begin()),
                 static_cast<int>(std::ranges::find(columns_, column) - columns_.begin()));
}

int SheetModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int SheetModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant SheetModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const QVariant value = cell(rows_[index.row()], columns_[index.column()], role);
    return role == Qt::ToolTipRole ? plainTip(value.toString()) : value;
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const bool isColumn = orientation == Qt::Horizontal;
    if (section < 0 || section >= (isColumn ? columnCount() : rowCount()))
        return {};
    const QVariant value =
        isColumn ? columnHeading(columns_[section], role) : rowHeading(rows_[section], role);
    // A long name would crowd out the numbers; its tooltip has all of it.
    if (role == Qt::DisplayRole && shape_.columnsAreNames) {
        const QFontMetrics metrics(QApplication::font());
        return metrics.elidedText(value.toString(), Qt::ElideMiddle,
                                  metrics.averageCharWidth() * (isColumn ? 13 : 21));
    }
    return role == Qt::ToolTipRole ? plainTip(value.toString()) : value;
}

QVariant SheetModel::rowHeading(int row, int role) const
{
    return role == Qt::DisplayRole ? QVariant(row + 1) : QVariant();
}

Qt::ItemFlags SheetModel::flags(const QModelIndex& index) const
{
    Qt::ItemFlags flags = QAbstractTableModel::flags(index);
    return flags.setFlag(Qt::ItemIsEditable,
                         index.isValid() && isEditable(rows_[index.row()], columns_[index.column()]));
}

bool SheetModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    // Opening an editor and leaving it must not round the value.
    if (value.toString() != data(index, role).toString())
        enter({{index.row(), index.column(), value.toString()}}, tr("Typing"));
    return true;
}

} // namespace stochtrans::ui
