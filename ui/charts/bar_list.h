#pragma once

#include "core/analysis/information_value.h"
#include "core/analysis/risk.h"
#include "ui/widgets/theme.h"

#include <stochtrans/solve.h>

#include <QPaintEvent>
#include <QString>
#include <QStringList>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// A few costs as labelled bars on one scale.
class BarList : public QWidget {
    Q_OBJECT

public:
    struct Bar {
        QString label;
        Estimate cost;
        Hue hue = Hue::Blue;
    };

    explicit BarList(const QString& name);

    void setBars(std::vector<Bar> bars, const std::string& currency);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 7; }

    std::vector<Bar> bars_;
    QStringList figures_;
};

[[nodiscard]] std::vector<BarList::Bar> costSplitBars(const CostSplit& split);
[[nodiscard]] std::vector<BarList::Bar> informationBars(const InformationValue& value);

} // namespace stochtrans::ui
