#pragma once

#include "core/analysis/swings.h"
#include "core/presentation/figures.h"

#include <QWidget>

namespace stochtrans::ui {

/// A pair of bars for each input: by how much the cost changes when that is lowered, and when it is raised.
class TornadoChart : public QWidget {
    Q_OBJECT

public:
    TornadoChart();

    void setSwings(const Outline& outline, Swings swings);

signals:
    void chosen(const stochtrans::Sweep& sweep);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QRectF rowRect(int row) const;
    [[nodiscard]] std::optional<int> rowAt(QPointF point) const;
    [[nodiscard]] double changeAt(const SweepPoint& point) const;
    [[nodiscard]] QString changeText(const SweepPoint& point) const;
    [[nodiscard]] QString tipOf(int row) const;
    void drawLegend(QPainter& painter) const;

    Swings swings_;
    QStringList labels_;
    Figures figures_;
    std::string currency_;
};

} // namespace stochtrans::ui
