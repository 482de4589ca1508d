#pragma once

#include "ui/tables/sheet_view.h"

namespace stochtrans::ui {

/// Keeps the totals of a table at the edges of its view, once they would scroll out of it.
class StickyTotals final : public QWidget {
    Q_OBJECT

public:
    /// The view becomes its parent.
    StickyTotals(SheetView* view, const SheetModel& model);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* /*event*/) override {}
    void wheelEvent(QWheelEvent* event) override;

private:
    /// Their first column and row.
    [[nodiscard]] QPoint firstTotals() const;
    [[nodiscard]] QPoint cornerOfTotals() const
    {
        return cellRect(firstTotals().y(), firstTotals().x()).topLeft();
    }
    /// A total that has outgrown its column would lose its first sign, which may be a minus.
    void widenTotals();
    void place();
    void uncoverCurrent();
    /// In the view's coordinates. Row or column -1 is the header.
    [[nodiscard]] QRect cellRect(int row, int column) const;
    void paintCell(QPainter& painter, int row, int column) const;

    SheetView& view_;
    const SheetModel& model_;
    QPoint shift_; ///< By how much the totals are drawn before their own place.
};

} // namespace stochtrans::ui
