#pragma once

#include "core/project/project.h"

#include <cstddef>
#include <vector>

namespace stochtrans::ui {

/// The difference between two projects. It holds the other project without the beginning and the end that
/// each long list has in both, so that the undo history grows with the edits and not with the project. A
/// member that it knows nothing of is thus held whole, and cannot be lost.
class ProjectPatch {
public:
    /// The patch that turns `from` into `to`.
    ProjectPatch(const Project& from, Project to);

    /// Applies the patch and becomes its own inverse.
    void swapWith(Project& project);

    /// How many items were cut from each end of a list.
    struct Cut {
        std::size_t head = 0;
        std::size_t tail = 0;
        int rows = 0; ///< The shape that a table had.
        int columns = 0;
    };

private:
    Project rest_;
    Cut products_;
    std::vector<Cut> cuts_; ///< In the order in which the other lists are visited.
};

} // namespace stochtrans::ui
