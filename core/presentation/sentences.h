#pragma once

#include "core/presentation/figures.h"
#include "core/study/study.h"

#include <QLocale>
#include <QString>

#include <span>

// Results in words, shared by the window, the report and the command line.
namespace stochtrans {

[[nodiscard]] QString money(const Outline& outline, const Estimate& estimate, const QLocale& locale = {});

/// For a plan of the solver's: how good it is known to be, and what the limits do. For the user's: what it
/// costs against the solver's, or that it is impossible.
[[nodiscard]] QString explain(const Study& study);

/// "Your plan" or "The solver's plan".
[[nodiscard]] QString planTitle(bool isOwn);

/// The messages of the first few, each after a space.
[[nodiscard]] QString firstProblems(std::span<const Problem> problems);

/// The digits that the chart of a risk and its sentence share.
[[nodiscard]] Figures figuresOf(const Risk& risk);
[[nodiscard]] QString riskSentence(const Outline& outline, const Risk& risk);
[[nodiscard]] QString vssSentence(const Study& study, const InformationValue& value,
                                  const QLocale& locale = {});
[[nodiscard]] QString evpiSentence(const Outline& outline, const InformationValue& value,
                                   const QLocale& locale = {});
[[nodiscard]] QString linksSentence(const Outline& outline, const LinkValue& value,
                                    const QLocale& locale = {});
/// "<subject> costs 12 EUR more than <other>.", or that the difference is within the noise.
[[nodiscard]] QString differenceSentence(const Outline& outline, const Estimate& difference,
                                         const QString& subject, const QString& other);

/// Empty without locks.
[[nodiscard]] QString lockSentence(const Outline& outline, const LockCosts& costs,
                                   const QLocale& locale = {});

} // namespace stochtrans
