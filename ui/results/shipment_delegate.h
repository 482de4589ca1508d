#pragma once

#include "ui/tables/cell_delegate.h"

#include <QIcon>

#include <functional>

namespace stochtrans::ui {

/// Marks the corner of each shipment that was typed. Draws a padlock in each that is locked, and an open one
/// where the pointer or the cursor is.
class ShipmentDelegate final : public CellDelegate {
public:
    /// `onClick` takes the cell whose padlock was clicked.
    ShipmentDelegate(SheetView* view, std::function<void(const QModelIndex&)> onClick);

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

private:
    bool editorEvent(QEvent* event, QAbstractItemModel* model, const QStyleOptionViewItem& option,
                     const QModelIndex& index) override;

    std::function<void(const QModelIndex&)> onClick_;
    QIcon locked_;
    QIcon unlocked_;
};

} // namespace stochtrans::ui
