#pragma once

#include "core/project/locations.h"
#include "core/study/study.h"

#include <QPointF>
#include <QString>

namespace stochtrans::ui {

/// What a map shows, as plain data.
struct FlowMap {
    struct Node {
        SiteRow site;
        QString name;
        QPointF point;       ///< Projected.
        double quantity = 0; ///< What it ships, or receives.
        double demand = 0;
        std::optional<double> fillRate = {};
    };
    struct Flow {
        int from = 0; ///< Among the nodes.
        int to = 0;
        double quantity = 0;
    };

    FlowMap() = default;
    /// The sites alone.
    explicit FlowMap(const Outline& outline);
    explicit FlowMap(const Study& study);

    [[nodiscard]] QString tipOf(const Node& node) const;
    [[nodiscard]] QString tipOf(const Flow& flow) const;

    std::vector<Node> nodes; ///< Those that most deserve a label come first.
    std::vector<Flow> flows; ///< The largest first.
    int unlocated = 0;       ///< Sites without a place, which are left out with their flows.
    bool hasPlan = false;
    std::string unit;
};

/// Whether most sites have a place, so that a map tells more than a diagram.
[[nodiscard]] bool canBeMapped(const Outline& outline);

} // namespace stochtrans::ui
