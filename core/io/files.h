#pragma once

#include "core/project/project.h"

#include <QByteArray>
#include <QString>

#include <stdexcept>
#include <string>

namespace stochtrans {

/// A file could not be written. What was there before is whole.
struct OutputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws InputError, with the name of a file or a sheet before the cause and a full stop after it.
[[noreturn]] void refuseFile(const QString& source, const QString& cause);

/// readFile(), with the file's name in any InputError.
[[nodiscard]] std::string readBytes(const QString& path);
/// Reads a scenario file, with the file's name in any InputError.
[[nodiscard]] Project openProject(const QString& path);

/// Replaces the file in one step, or throws OutputError.
void writeBytes(const QString& path, QByteArrayView bytes);
void saveProject(const QString& path, const Project& project);

} // namespace stochtrans
