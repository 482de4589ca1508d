#include "core/io/scenario/read_file.h"

#include "core/project/size_caps.h"

#include <stochtrans/validation.h>

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <system_error>

namespace stochtrans {

std::string readFile(const std::filesystem::path& path)
{
    const auto requireWithinCap = [](std::uintmax_t size) {
        if (size > caps::fileBytes)
            throw InputError(
                fmt::format("The file is larger than the limit of {} MB.", caps::fileBytes >> 20));
    };
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
        throw InputError("This is a folder, not a file.");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw InputError("The file cannot be opened: " + std::generic_category().message(errno) + ".");
    std::string bytes;
    if (const auto size = std::filesystem::file_size(path, error); !error) {
        requireWithinCap(size);
        bytes.reserve(size);
    }
    std::string block(std::size_t{1} << 16, '\0');
    while (file.read(block.data(), std::ssize(block)) || file.gcount() > 0) {
        requireWithinCap(bytes.size() + file.gcount());
        bytes.append(block, 0, file.gcount());
    }
    if (file.bad())
        throw InputError("The file could not be read to its end.");
    return bytes;
}

} // namespace stochtrans
