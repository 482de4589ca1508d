#include "ui/document/file_watch.h"

#include "core/io/files.h"
#include "core/io/paths.h"

#include <QCryptographicHash>

#include <chrono>
#include <utility>

namespace stochtrans::ui {
namespace {

std::optional<std::filesystem::file_time_type> timeOf(const QString& path)
{
    std::error_code error;
    const auto time = std::filesystem::last_write_time(nativePath(path), error);
    return error ? std::nullopt : std::optional(time);
}

QByteArray digestOf(const QString& path)
{
    try {
        if (std::error_code error; std::filesystem::is_regular_file(nativePath(path), error))
            return QCryptographicHash::hash(readBytes(path), QCryptographicHash::Md5).toHex();
    } catch (const InputError&) {
        return "unreadable";
    }
    return {};
}

} // namespace

// Asking for the file's time each second also works on network drives, and across saves that replace the
// file, where QFileSystemWatcher does not.
FileWatch::FileWatch(Document& document) : document_(document)
{
    connect(&document, &Document::replaced, this, &FileWatch::remember);
    connect(&document, &Document::saved, this, &FileWatch::remember);
    connect(&timer_, &QTimer::timeout, this, &FileWatch::look);
    timer_.start(std::chrono::seconds(1));
}

bool FileWatch::hasChanged() const
{
    const QByteArray digest = digestOf(document_.path());
    return !digest.isEmpty() && digest != knownDigest_;
}

void FileWatch::setKnownDigest(const QByteArray& digest)
{
    knownDigest_ = digest;
    if (hasChanged())
        emit changedOnDisk();
}

void FileWatch::remember()
{
    lastSeen_ = timeOf(document_.path());
    knownDigest_ = digestOf(document_.path());
}

void FileWatch::look()
{
    const auto modified = timeOf(document_.path());
    if (std::exchange(lastSeen_, modified) == modified)
        return;
    if (!modified)
        emit removedFromDisk();
    else if (hasChanged())
        emit changedOnDisk();
}

} // namespace stochtrans::ui
