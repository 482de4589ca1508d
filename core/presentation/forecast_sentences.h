#pragma once

#include "core/forecast/forecaster.h"

#include <stochtrans/scenario.h>

#include <QString>

namespace stochtrans {

/// "Sat 21 Mar 2026", "the week dated 16 Mar 2026" or "March 2026".
[[nodiscard]] QString periodText(Date date, PeriodLength length);

/// What the figures of a result take demand to be, such as "if demand follows the forecast for March 2026".
[[nodiscard]] QString demandProviso(const Scenario& scenario);

/// Names the consumers that get nothing because their forecast is mostly zero. Empty if there are none.
[[nodiscard]] QString noSalesSentence(const Scenario& planned, const Plan& plan);

/// Why a consumer's forecast is what it is, such as "Saturdays run 48% above the week."
[[nodiscard]] QString reasonsSentence(const Timeline& timeline, const Reasons& reasons);

} // namespace stochtrans
