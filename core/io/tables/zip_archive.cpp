#include "core/io/tables/zip_archive.h"

#include "core/io/files.h"
#include "core/project/size_caps.h"

#include <zip.h>

#include <algorithm>

namespace stochtrans {
namespace {

QString keyOfPart(QString name)
{
    name.replace(u'\\', u'/');
    return name.sliced(name.startsWith(u'/') ? 1 : 0).toLower();
}

/// It ends at the size that the archive declares, whatever the packed data would give.
class OpenPart final : public QIODevice {
public:
    OpenPart(zip_file_t* file, quint64 size) : file_(file, zip_fclose), left_(static_cast<qint64>(size))
    {
        QIODevice::open(ReadOnly);
    }

    [[nodiscard]] bool isSequential() const override { return true; }
    [[nodiscard]] bool isDamaged() const { return isDamaged_; }

private:
    qint64 readData(char* data, qint64 most) override
    {
        const qint64 count = isDamaged_ ? -1 : zip_fread(file_.get(), data, most);
        left_ -= count;
        isDamaged_ = count < 0 || left_ < 0;
        return isDamaged_ ? -1 : count;
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

    std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file_;
    qint64 left_;
    bool isDamaged_ = false;
};

} // namespace

ZipArchive::ZipArchive(QByteArray bytes, QString source)
    : bytes_(std::move(bytes)), source_(std::move(source)), zip_(nullptr, zip_discard)
{
    zip_source_t* data = zip_source_buffer_create(bytes_.constData(), bytes_.size(), 0, nullptr);
    zip_.reset(data == nullptr ? nullptr : zip_open_from_source(data, ZIP_RDONLY, nullptr));
    if (!zip_) {
        zip_source_free(data);
        refuseFile(source_, "the workbook is damaged or cut short");
    }
    for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k)
        parts_.insert(keyOfPart(QString::fromUtf8(zip_get_name(zip_.get(), k, ZIP_FL_ENC_GUESS))), k);
}

bool ZipArchive::has(const QString& part) const
{
    return parts_.contains(keyOfPart(part));
}

void ZipArchive::read(const QString& part, const std::function<void(QIODevice&)>& onOpen)
{
    if (!has(part))
        refuseFile(source_, "this is not a whole workbook, as it lacks " + part);
    const quint64 index = parts_.value(keyOfPart(part));
    zip_stat_t info{};
    if (zip_stat_index(zip_.get(), index, 0, &info) == 0 &&
        info.size > caps::unpackedWorkbookBytes - unpacked_)
        refuseFile(source_, QStringLiteral("the workbook unpacks to more than the limit of %1 MB")
                                .arg(caps::unpackedWorkbookBytes >> 20));
    unpacked_ += info.size;
    zip_file_t* file = zip_fopen_index(zip_.get(), index, 0);
    if (file == nullptr)
        refuseFile(source_,
                   "the workbook cannot be unpacked (" + QString::fromUtf8(zip_strerror(zip_.get())) + ")");
    OpenPart device(file, info.size);
    onOpen(device);
    // The checksum is only known at the end.
    while (!device.read(1 << 16).isEmpty())
        ;
    if (device.isDamaged())
        refuseFile(source_, "the workbook is damaged in " + part);
}

} // namespace stochtrans
