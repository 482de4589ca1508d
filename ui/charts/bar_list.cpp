#include "ui/charts/bar_list.h"

#include "core/presentation/figures.h"

#include <QPainter>
#include <Qt>

#include <algorithm>

namespace stochtrans::ui {

BarList::BarList(const QString& name)
{
    setAccessibleName(name);
    setBars({}, {});
}

void BarList::setBars(std::vector<Bar> bars, const std::string& currency)
{
    bars_ = std::move(bars);
    figures_.clear();
    std::vector<Estimate> costs(bars_.size());
    std::ranges::transform(bars_, costs.begin(), &Bar::cost);
    const Figures together(costs);
    QString spoken;
    for (const Bar& bar : bars_) {
        figures_.append(withUnit(together(bar.cost), currency));
        spoken += bar.label + ": " + figures_.back() + ". ";
    }
    setAccessibleDescription(spoken);
    setFixedHeight(rowHeight() * static_cast<int>(bars_.size()));
    update();
}

void BarList::paintEvent(QPaintEvent* /*event*/)
{
    int labelWidth = 0;
    int figureWidth = 0;
    double least = 0;
    double most = 0;
    for (int k = 0; k < std::ssize(bars_); ++k) {
        labelWidth = std::max(labelWidth, fontMetrics().horizontalAdvance(bars_[k].label) + 12);
        figureWidth = std::max(figureWidth, fontMetrics().horizontalAdvance(figures_[k]) + 12);
        least = std::min(least, bars_[k].cost.value);
        most = std::max(most, bars_[k].cost.value);
    }
    const double scale = most > least ? (width() - labelWidth - figureWidth) / (most - least) : 0;
    QPainter painter(this);
    for (int k = 0; k < std::ssize(bars_); ++k) {
        const QRectF row(0, k * rowHeight(), width(), rowHeight());
        painter.drawText(row, Qt::AlignLeft | Qt::AlignVCenter, bars_[k].label);
        painter.drawText(row, Qt::AlignRight | Qt::AlignVCenter, figures_[k]);
        const QRectF bar(labelWidth - least * scale, row.top() + 4, bars_[k].cost.value * scale,
                         row.height() - 8);
        painter.fillRect(bar.normalized().adjusted(0, 0, 1, 0), colourOf(bars_[k].hue, palette()));
    }
}

std::vector<BarList::Bar> costSplitBars(const CostSplit& split)
{
    return {{QObject::tr("Freight"), split.freight, Hue::Blue},
            {QObject::tr("Holding"), split.holding, Hue::Green},
            {QObject::tr("Shortage"), split.shortage, Hue::Vermilion},
            {QObject::tr("Surplus"), split.surplus, Hue::Orange}};
}

std::vector<BarList::Bar> informationBars(const InformationValue& value)
{
    std::vector<BarList::Bar> bars{{QObject::tr("Plan for mean demand"), value.meanPlanCost, Hue::Orange},
                                   {QObject::tr("This plan"), value.expectedCost, Hue::Blue}};
    if (value.perfectInformationCost)
        bars.push_back({QObject::tr("Demand known in advance"), *value.perfectInformationCost, Hue::Green});
    return bars;
}

} // namespace stochtrans::ui
