#include "ui/document/file_watch.h"

#include <QCryptographicHash>
#include <QFile>
#include <QFileInfo>
#include <QIODevice>

#include <chrono>
#include <utility>

namespace stochtrans::ui {
namespace {

QByteArray digestOf(const QString& path)
{
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Md5);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result()
                                                                                             : QByteArray();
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

void FileWatch::remember()
{
    lastSeen_ = QFileInfo(document_.path()).lastModified();
    knownDigest_ = digestOf(document_.path());
}

void FileWatch::look()
{
    const QDateTime modified = QFileInfo(document_.path()).lastModified();
    if (std::exchange(lastSeen_, modified) == modified)
        return;
    if (!modified.isValid())
        emit removedFromDisk();
    else if (hasChanged())
        emit changedOnDisk();
}

} // namespace stochtrans::ui
