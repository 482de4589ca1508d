#pragma once

#include "ui/import/sheet_cells.h"

#include <QTableView>

namespace stochtrans::ui {

/// Shows a sheet with each of its tables outlined and named.
class OutlinedView : public QTableView {
    Q_OBJECT

public:
    explicit OutlinedView(SheetCells* cells);

    /// On the sheet; empty for none.
    [[nodiscard]] QRect selectedRange() const;
    void selectRange(const QRect& range);
    void fitColumns();

protected:
    void paintEvent(QPaintEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    [[nodiscard]] QRect frameOf(const QRect& range) const;
    [[nodiscard]] QRect placeOfTag(const QRect& frame, QSize size, const QRegion& taken) const;

    SheetCells* cells_;
};

} // namespace stochtrans::ui
