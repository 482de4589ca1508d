#pragma once

#include <filesystem>
#include <string>

namespace stochtrans {

/// The bytes of a file or pipe. Throws InputError when it cannot be read or is past caps::fileBytes.
[[nodiscard]] std::string readFile(const std::filesystem::path& path);

} // namespace stochtrans
