#include "core/io/tables/zip_archive.h"

#include "core/scenario/limits.h"

#include <stochtrans/validation.h>

#include <unzip.h>

#include <algorithm>

namespace stochtrans {
namespace {

zlib_filefunc64_def accessTo(QBuffer& buffer)
{
    zlib_filefunc64_def access{};
    access.opaque = &buffer;
    access.zopen64_file = [](void* opaque, const void*, int) { return opaque; };
    access.zread_file = [](void*, void* stream, void* data, uLong size) {
        return static_cast<uLong>(std::max<qint64>(
            0, static_cast<QBuffer*>(stream)->read(static_cast<char*>(data), static_cast<qint64>(size))));
    };
    access.ztell64_file = [](void*, void* stream) {
        return static_cast<ZPOS64_T>(static_cast<QBuffer*>(stream)->pos());
    };
    access.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) {
        QBuffer& file = *static_cast<QBuffer*>(stream);
        const ZPOS64_T target = offset + (origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                                          : origin == ZLIB_FILEFUNC_SEEK_CUR ? file.pos()
                                                                             : file.size());
        return target <= static_cast<ZPOS64_T>(file.size()) && file.seek(static_cast<qint64>(target)) ? 0L
                                                                                                      : -1L;
    };
    access.zclose_file = access.zerror_file = [](void*, void*) { return 0; };
    return access;
}

class OpenPart final : public QIODevice {
public:
    explicit OpenPart(unzFile zip) : zip_(zip) { QIODevice::open(ReadOnly); }

    [[nodiscard]] bool isSequential() const override { return true; }

private:
    qint64 readData(char* data, qint64 most) override
    {
        return std::max(
            -1, unzReadCurrentFile(zip_, data, static_cast<unsigned>(std::min<qint64>(most, 1 << 20))));
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

    unzFile zip_;
};

} // namespace

ZipArchive::ZipArchive(const QByteArray& bytes, QString source) : source_(std::move(source))
{
    buffer_.setData(bytes);
    buffer_.open(QIODevice::ReadOnly);
    zlib_filefunc64_def access = accessTo(buffer_);
    zip_ = unzOpen2_64("", &access);
    if (zip_ == nullptr)
        refuse("the workbook is damaged or cut short");
}

ZipArchive::~ZipArchive()
{
    unzClose(zip_);
}

void ZipArchive::refuse(const QString& cause) const
{
    throw InputError((source_ + ": " + cause + ".").toStdString());
}

void ZipArchive::read(const QString& part, const std::function<void(QIODevice&)>& onOpen)
{
    constexpr int anyLetterCase = 2;
    unz_file_info64 info{};
    if (unzLocateFile(zip_, part.toUtf8().constData(), anyLetterCase) != UNZ_OK ||
        unzGetCurrentFileInfo64(zip_, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK ||
        unzOpenCurrentFile(zip_) != UNZ_OK)
        refuse("this is not an .xlsx workbook, as it lacks " + part);
    // Unpacking stops at a part's declared size, so counting those bounds the work.
    if (info.uncompressed_size > limits::unpackedWorkbookBytes - unpacked_)
        refuse(QStringLiteral("the workbook unpacks to more than the limit of %1 MB")
                   .arg(limits::unpackedWorkbookBytes >> 20));
    unpacked_ += info.uncompressed_size;
    OpenPart device(zip_);
    onOpen(device);
    if (unzCloseCurrentFile(zip_) != UNZ_OK)
        refuse("the workbook is damaged in " + part);
}

} // namespace stochtrans
