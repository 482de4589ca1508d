#include "ui/results/shipment_list.h"

#include "core/presentation/qt_text.h"
#include "ui/widgets/typed_numbers.h"

#include <QApplication>
#include <QFont>
#include <QPalette>

namespace stochtrans::ui {

void ShipmentList::reread()
{
    columns_ = {Column::Name, Column::Quantity, Column::UnitCost, Column::Freight};
    if (study()->isTotal())
        columns_.insert(columns_.begin() + 1, Column::Product);
    rows_.clear();
    for (const LoadingList& list : loadingLists(*study(), ownShipments())) {
        const auto heading = static_cast<int>(rows_.size());
        rows_.push_back(
            {heading, list.supplier, {.quantity = list.quantity, .unitCost = missing}, list.freight});
        for (const LoadingList::Line& line : list.lines)
            rows_.push_back({heading, list.supplier, line, line.quantity * line.unitCost});
    }
    for (const Column column : {Column::Quantity, Column::UnitCost, Column::Freight}) {
        std::vector<double> values;
        for (int row = 0; row < std::ssize(rows_); ++row)
            if (const double value = numberIn(rows_[row], column);
                rows_[row].heading != row && !std::isnan(value))
                values.push_back(value);
        figures_.insert_or_assign(column, Figures(values));
    }
}

double ShipmentList::numberIn(const Row& row, Column column)
{
    return column == Column::Quantity   ? row.line.quantity
           : column == Column::UnitCost ? row.line.unitCost
           : column == Column::Freight  ? row.freight
                                        : missing;
}

std::optional<std::pair<int, int>> ShipmentList::routeAt(int row, int column) const
{
    if (study()->isTotal() || rows_[row].heading == row || columns_[column] != Column::Quantity)
        return std::nullopt;
    return std::pair(rows_[row].supplier, rows_[row].line.consumer);
}

SheetModel::Shape ShipmentList::shape() const
{
    return {static_cast<int>(rows_.size()), static_cast<int>(columns_.size())};
}

QVariant ShipmentList::columnHeading(int column, int role) const
{
    const std::array titles{tr("Supplier and its consumers"), tr("Product"), tr("Quantity"), tr("Unit cost"),
                            tr("Freight")};
    if (role == Qt::TextAlignmentRole)
        return columns_[column] < Column::Quantity ? static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter)
                                                   : numberAlignment;
    return role == Qt::DisplayRole ? titles.at(static_cast<std::size_t>(columns_[column])) : QVariant();
}

QString ShipmentList::textAt(int row, Column column) const
{
    const Outline& outline = study()->outline();
    const Row& own = rows_[row];
    if (column == Column::Name)
        return toQt(own.heading == row ? outline.suppliers[own.supplier].name
                                       : outline.consumers[own.line.consumer].name);
    return column == Column::Product && own.heading != row && study()->isTotal()
               ? toQt(study()->instance().terms(own.line.product).name)
               : QString();
}

// A supplier's name finds all its shipments.
QString ShipmentList::rowName(int row) const
{
    return QStringList{textAt(row, Column::Name), textAt(rows_[row].heading, Column::Name),
                       textAt(row, Column::Product)}
        .join(u'\n');
}

QVariant ShipmentList::cell(int row, int column, int role) const
{
    const Column kind = columns_[column];
    const bool isHeading = rows_[row].heading == row;
    const double number = numberIn(rows_[row], kind);
    switch (role) {
    case Qt::DisplayRole:
        return !std::isnan(number) ? figures_.at(kind)(number)
                                   : (kind == Column::Name && !isHeading ? "     " : "") + textAt(row, kind);
    case Qt::EditRole:
        return std::isnan(number) ? textAt(row, kind) : editableText(number);
    case sortRole:
        return std::isnan(number) ? QVariant() : number;
    case Qt::TextAlignmentRole:
        return columnHeading(column, role);
    case Qt::BackgroundRole:
        if (isHeading)
            return QApplication::palette().alternateBase();
        break;
    default:
        break;
    }
    if (isHeading && role == Qt::FontRole) {
        QFont font;
        font.setBold(true);
        return font;
    }
    return isEditable(row, column) ? markOf(rows_[row].supplier, rows_[row].line.consumer, role) : QVariant();
}

} // namespace stochtrans::ui
