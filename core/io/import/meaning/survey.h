#pragma once

#include "core/io/import/meaning/block.h"
#include "core/io/import/meaning/column_profile.h"

namespace stochtrans {

/// A block with what its header and its columns show, from which each way to read it starts.
struct Survey {
    Block block;
    int header = -1;
    std::vector<ColumnProfile> columns;

    Survey(Block own, const KnownNames& known) : block(std::move(own)), header(findHeader(grid(), known))
    {
        alignHeader(block, header, known);
        columns = profileColumns(grid(), header, known);
    }

    [[nodiscard]] const Grid& grid() const { return *block.grid; }
};

} // namespace stochtrans
