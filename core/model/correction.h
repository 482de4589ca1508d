#pragma once

#include "core/model/second_stage.h"
#include "core/project/field_types.h"

namespace stochtrans {

[[nodiscard]] const TableField& correctionField(Side side);

/// The paper's second stage: the short consumers and the oversupplied ones each solve a linear
/// complementarity problem (its equations 7 to 9).
[[nodiscard]] std::unique_ptr<const SecondStage> makeCorrection(const ProductView& product);

} // namespace stochtrans
