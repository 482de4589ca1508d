#pragma once

#include <QByteArray>
#include <QString>
#include <QStringList>
#include <QWidget>

#include <functional>

namespace stochtrans::ui {

/// These start in the folder that was last used, and return nothing when cancelled.
[[nodiscard]] QStringList askOpenPaths(QWidget* parent, const QString& title, const QString& filter,
                                       bool several);
/// The suggestion's extension is added to a name that has none.
[[nodiscard]] QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                                  const QString& filter);
[[nodiscard]] QString tableFileFilter();

/// Runs `action`, and shows any failure in a message box. Returns whether it went well.
bool attempt(QWidget* parent, const QString& failureTitle, const std::function<void()>& action);

/// A question whose text may hold users' names. Returns the index of the answer; the last is also that of
/// Escape.
[[nodiscard]] int ask(QWidget* parent, const QString& question, const QString& detail,
                      const QStringList& answers);

/// Asks for a file and writes the bytes to it. Returns its path, or nothing.
QString exportFile(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                   const std::function<QByteArray()>& bytes);

} // namespace stochtrans::ui
