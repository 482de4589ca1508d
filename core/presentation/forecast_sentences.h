#pragma once

#include "core/forecast/forecaster.h"
#include "core/model/model.h"

#include <stochtrans/scenario.h>

#include <QString>

namespace stochtrans {

/// "Sat 21 Mar 2026", "the week dated 16 Mar 2026" or "March 2026".
[[nodiscard]] QString periodText(Date date, PeriodLength length);

/// What the figures of a result take demand to be, such as "if demand follows the forecast for March 2026".
[[nodiscard]] QString demandProviso(const Model& model);

/// Names the consumers that get nothing because their forecast is mostly zero. Empty if there are none.
[[nodiscard]] QString noSalesSentence(const Model& model, const Plan& plan);

/// Why a consumer's forecast is what it is, such as "Saturdays run 48% above the week."
[[nodiscard]] QString reasonsSentence(const Timeline& timeline, const Reasons& reasons);

} // namespace stochtrans
