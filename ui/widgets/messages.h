#pragma once

#include <QString>
#include <QStringList>
#include <QWidget>

#include <functional>

namespace stochtrans::ui {

/// Runs `action`, and shows any failure in a message box. Returns whether it went well.
bool attempt(QWidget* parent, const QString& failureTitle, const std::function<void()>& action);

/// A question whose text may hold users' names. Returns the index of the answer; the last is also that of
/// Escape.
[[nodiscard]] int ask(QWidget* parent, const QString& question, const QString& detail,
                      const QStringList& answers);

} // namespace stochtrans::ui
