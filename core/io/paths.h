#pragma once

// On Unix a file's name is any bytes, and Qt's own conversion loses those that are not UTF-8. Here each such
// byte stands in a QString as a lone surrogate, as in Python's PEP 383.

#include <QString>

#include <filesystem>
#include <optional>
#include <string_view>

namespace stochtrans {

/// For a name as the system gave it, such as on the command line.
[[nodiscard]] QString pathFromBytes(std::string_view bytes);
[[nodiscard]] std::filesystem::path nativePath(const QString& path);
[[nodiscard]] bool pathExists(const QString& path);

/// Whether two names lead to one file, through links too, or would once it is written.
[[nodiscard]] bool isSameFile(const QString& first, const QString& second);
/// The open descriptor that a name such as /dev/stdout or /dev/fd/3 stands for.
[[nodiscard]] std::optional<int> descriptorNamed(const QString& path);

} // namespace stochtrans
