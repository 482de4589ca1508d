#pragma once

#include "core/presentation/figures.h"
#include "core/project/project.h"

#include <QString>

#include <vector>

namespace stochtrans::ui {

/// A plan as two columns of nodes and the flows between them, grouped and ordered to stay readable.
struct FlowGraph {
    struct Node {
        QString name;
        QString detail; ///< The members of a group.
        double quantity = 0;
    };
    struct Flow {
        int from = 0;
        int to = 0;
        double quantity = 0;
    };

    FlowGraph() = default;
    /// Only the `mostSuppliers` that ship most are shown.
    FlowGraph(const Outline& outline, const Plan& plan, int mostSuppliers);

    /// For all its quantities.
    [[nodiscard]] Figures figures() const;

    std::vector<Node> suppliers;
    std::vector<Node> consumers;
    std::vector<Flow> flows; ///< By supplier, then by consumer.
    int omittedSuppliers = 0;
};

} // namespace stochtrans::ui
