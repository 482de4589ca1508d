#include "tests/support/stored_zip.h"

#include <zlib.h>

namespace stochtrans::test {
namespace {

QByteArray littleEndian(qint64 value, int bytes)
{
    QByteArray field;
    for (int k = 0; k < bytes; ++k)
        field += static_cast<char>(value >> (8 * k));
    return field;
}

} // namespace

QByteArray storedZip(std::span<const std::pair<QByteArray, QByteArray>> parts)
{
    QByteArray files;
    QByteArray directory;
    for (const auto& [name, contents] : parts) {
        const auto checksum = static_cast<qint64>(
            crc32_z(0, reinterpret_cast<const Bytef*>(contents.constData()), contents.size()));
        // Version 2.0; no flags, compression or date; the checksum and both sizes; the name and no extra
        // field.
        const QByteArray header = littleEndian(20, 2) + QByteArray(8, 0) + littleEndian(checksum, 4) +
                                  littleEndian(contents.size(), 4).repeated(2) + littleEndian(name.size(), 4);
        directory += "PK\1\2" + littleEndian(20, 2) + header + QByteArray(10, 0) +
                     littleEndian(files.size(), 4) + name;
        files += "PK\3\4" + header + name + contents;
    }
    return files + directory + "PK\5\6" + QByteArray(4, 0) + littleEndian(std::ssize(parts), 2).repeated(2) +
           littleEndian(directory.size(), 4) + littleEndian(files.size(), 4) + QByteArray(2, 0);
}

} // namespace stochtrans::test
