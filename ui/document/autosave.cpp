#include "ui/document/autosave.h"

#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/support/interrupt.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QIODevice>
#include <QStandardPaths>
#include <QStringView>
#include <QUuid>

#include <chrono>

namespace stochtrans::ui {
namespace {

constexpr std::chrono::milliseconds autosaveDelay(1500);

void writeCopy(const QString& stem, const Project& project, const QString& originalPath,
               const QByteArray& digest)
{
    writeBytes(stem + ".path", nativePath(originalPath).string());
    writeBytes(stem + ".digest", digest);
    saveProject(stem + ".json", project);
}

void removeCopy(const QString& stem)
{
    for (const char* suffix : {".json", ".path", ".digest"})
        QFile::remove(stem + suffix);
}

QByteArray contentsOf(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

void Autosave::Orphan::discard() const
{
    removeCopy(copy.chopped(QStringView(u".json").size()));
}

Autosave::Autosave(Document& document, FileWatch& watch, const QString& folder)
    : document_(document), watch_(watch), folder_(folder),
      stem_(QDir(folder).filePath(QUuid::createUuid().toString(QUuid::Id128))), lock_(stem_ + ".lock")
{
    QDir().mkpath(folder_);
    lock_.tryLock();
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    connect(&document, &Document::stateChanged, this, &Autosave::onChanged);
    connect(&task_, &BackgroundTask::failed, this, &Autosave::failed);
}

Autosave::~Autosave()
{
    task_.cancelAndWait();
    removeCopy(stem_);
}

QString Autosave::defaultFolder()
{
    return QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)).filePath("recovery");
}

void Autosave::onChanged()
{
    if (!document_.isModified()) {
        timer_.stop();
        task_.cancelAndWait();
        removeCopy(stem_);
    } else if (!timer_.isActive()) { // Steady typing must not put the copy off.
        timer_.start(autosaveDelay);
    }
}

void Autosave::write()
{
    if (task_.isRunning()) {
        timer_.start(autosaveDelay);
        return;
    }
    task_.start([this, stem = stem_, snapshot = document_.snapshot(), path = document_.path(),
                 digest = watch_.knownDigest()](const Progress&) {
        writeCopy(stem, *snapshot, path, digest);
        return [this] { emit written(); };
    });
}

std::vector<Autosave::Orphan> Autosave::orphans() const
{
    std::vector<Orphan> found;
    for (const QFileInfo& copy : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        const QString stem = copy.dir().filePath(copy.completeBaseName());
        auto lock = std::make_shared<QLockFile>(stem + ".lock");
        lock->setStaleLockTime(0); // Only the death of its owner frees a lock, not its age.
        if (!lock->tryLock())
            continue;
        found.push_back({copy.filePath(), pathFromBytes(contentsOf(stem + ".path").toStdString()),
                         contentsOf(stem + ".digest"), copy.lastModified(), std::move(lock)});
    }
    return found;
}

void Autosave::recover(const Orphan& orphan)
{
    document_.reset(openProject(orphan.copy), orphan.originalPath);
    document_.undoStack().resetClean();
    watch_.setKnownDigest(orphan.originalDigest);
    writeCopy(stem_, document_.project(), orphan.originalPath, orphan.originalDigest);
    orphan.discard();
}

} // namespace stochtrans::ui
