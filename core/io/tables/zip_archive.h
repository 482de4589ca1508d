#pragma once

#include <QBuffer>

#include <functional>

namespace stochtrans {

/// Reads the parts of a ZIP file in memory, within limits::unpackedWorkbookBytes in all. It uses minizip, as
/// the workbook writer does; QuaZip exports the same symbols with other meanings, and cannot share a program
/// with it.
class ZipArchive {
public:
    /// Throws InputError, naming `source`, here and in read().
    ZipArchive(const QByteArray& bytes, QString source);
    ~ZipArchive();
    ZipArchive(const ZipArchive&) = delete;
    ZipArchive& operator=(const ZipArchive&) = delete;

    /// The part is unpacked as `onOpen` reads it.
    void read(const QString& part, const std::function<void(QIODevice&)>& onOpen);

private:
    [[noreturn]] void refuse(const QString& cause) const;

    QBuffer buffer_;
    QString source_;
    void* zip_ = nullptr;
    quint64 unpacked_ = 0;
};

} // namespace stochtrans
