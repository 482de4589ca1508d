#pragma once

#include <QString>
#include <QWidget>

#include <span>
#include <vector>

namespace stochtrans::ui {

/// The gaps of one day as bars, with surpluses to the left and shortages to the right. Each is split into
/// what the consumer closes itself and what others close. It shows as many as it has room for.
class GapChart : public QWidget {
    Q_OBJECT

public:
    struct Gap {
        QString label;
        double size = 0;     ///< Negative for a surplus.
        double byOthers = 0; ///< Negative where they widen it.
        QString tip = {};
    };

    /// More bars than these are no picture.
    static constexpr std::size_t mostGaps = 8;

    GapChart();

    void setGaps(std::vector<Gap> gaps);
    [[nodiscard]] QSize minimumSizeHint() const override { return {0, 4 * rowHeight()}; }
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 2; }
    [[nodiscard]] std::span<const Gap> shown() const;
    void drawLegend(QPainter& painter) const;

    std::vector<Gap> gaps_;
};

} // namespace stochtrans::ui
