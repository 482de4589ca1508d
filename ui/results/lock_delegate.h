#pragma once

#include "ui/tables/cell_delegate.h"

#include <QIcon>

#include <functional>

namespace stochtrans::ui {

/// Draws a padlock in each cell of the plan that is locked, and an open one where the pointer or the cursor
/// is.
class LockDelegate final : public CellDelegate {
public:
    /// `onClick` takes the cell whose padlock was clicked.
    LockDelegate(SheetView* view, std::function<void(const QModelIndex&)> onClick);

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
