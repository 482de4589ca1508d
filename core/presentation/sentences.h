#pragma once

#include "core/analysis/information_value.h"
#include "core/analysis/link_value.h"
#include "core/analysis/own_plan.h"
#include "core/analysis/risk.h"
#include "core/analysis/service.h"
#include "core/presentation/figures.h"

#include <stochtrans/solve.h>

#include <QLocale>
#include <QString>
#include <QStringList>

#include <optional>
#include <span>
#include <string_view>

// Results in words, shared by the window, the report and the command line.
namespace stochtrans {

/// What is known of how good the plan is, in a sentence or two.
[[nodiscard]] QString qualityOf(const Model& model, const Result& result);

/// That, with who gets nothing as no sale is expected.
[[nodiscard]] QString explain(const Model& model, const Result& result);

/// "Your plan" or "The solver's plan".
[[nodiscard]] QString planTitle(bool isOwn);

/// What the user's plan costs against the solver's, or that it is impossible.
[[nodiscard]] QString ownPlanSentence(const Outline& outline, const OwnPlan& own,
                                      std::optional<int> product = {});

/// The messages of the first few, each after a space.
[[nodiscard]] QString firstProblems(std::span<const Problem> problems);

/// The digits that the chart of a risk and its sentence share.
[[nodiscard]] Figures figuresOf(const Risk& risk);
[[nodiscard]] QString riskSentence(const Outline& outline, const Risk& risk);
[[nodiscard]] QString vssSentence(const Model& model, const InformationValue& value,
                                  const QLocale& locale = {});
[[nodiscard]] QString evpiSentence(const Outline& outline, const InformationValue& value,
                                   const QLocale& locale = {});
[[nodiscard]] QString linksSentence(const Outline& outline, const LinkValue& value,
                                    const QLocale& locale = {});
/// "<subject> costs 12 EUR more than <other>.", or that the difference is within the noise.
[[nodiscard]] QString differenceSentence(const Outline& outline, const Estimate& difference,
                                         const QString& subject, const QString& other);

} // namespace stochtrans
