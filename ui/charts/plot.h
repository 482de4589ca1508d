#pragma once

#include "ui/widgets/theme.h"

#include <stochtrans/scenario.h>

#include <QList>
#include <QPointF>
#include <QString>

#include <cmath>
#include <functional>
#include <vector>

namespace stochtrans::ui {

/// One thing drawn in a chart.
struct Trace {
    enum class Style {
        Line,
        Dashed,
        Faint,  ///< For comparison only.
        Band,   ///< Between `points` and `lower`.
        Marker, ///< A labelled vertical line at the first point.
    };

    QString name; ///< Empty to leave it out of the legend.
    Style style = Style::Line;
    Hue hue = Hue::Blue;
    QList<QPointF> points = {};
    QList<QPointF> lower = {};
    bool showsDots = false;
};

[[nodiscard]] Trace withDots(Trace trace);
[[nodiscard]] Trace markerAt(double x, const QString& name, Hue hue);

struct Axis {
    /// Dates count days from 1970, as Date does.
    enum class Scale { Linear, Whole, Percent, Logarithmic, Dates, Unlabelled };

    double low = 0;
    double high = 1;
    Scale scale = Scale::Linear;
    QString title = {};

    /// Widens the range by a share of its length at each end, or around a single value.
    [[nodiscard]] Axis padded(double share) const;
    /// Round values to label, at most about `count`. A logarithmic axis holds and gives powers of ten.
    [[nodiscard]] std::vector<std::pair<double, QString>> ticks(int count) const;
};

/// From the lowest point of the traces to the highest.
[[nodiscard]] Axis heightsOf(const std::vector<Trace>& traces, Axis::Scale scale = Axis::Scale::Linear);

/// A chart as plain data.
struct Plot {
    QString title;
    Axis x = {};
    Axis y = {};
    std::vector<Trace> traces = {};
    std::function<QString(double x)> describe = {}; ///< For the pointer.
    QString placeholder = {};                       ///< Shown while there are no traces.
};

[[nodiscard]] inline double xOf(Date date)
{
    return static_cast<double>(date.time_since_epoch().count());
}

[[nodiscard]] inline Date dateAt(double x)
{
    return Date(std::chrono::days(std::lround(x)));
}

/// The place of the point whose x is nearest. There must be one.
[[nodiscard]] int nearestPoint(const QList<QPointF>& points, double x);

/// The points within an x range, thinned to the lowest and highest of each of `buckets` stretches.
[[nodiscard]] QList<QPointF> thinned(const QList<QPointF>& points, double from, double to, int buckets);

} // namespace stochtrans::ui
