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
/// The suggestion's extension is added to a name that lacks it.
[[nodiscard]] QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                                  const QString& filter);
[[nodiscard]] QString tableFileFilter();

/// Asks for a file and writes the bytes to it. Returns its path, or nothing.
QString exportFile(QWidget* parent, const QString& title, const QString& suggestion, const QString& filter,
                   const std::function<QByteArray()>& bytes);

} // namespace stochtrans::ui
