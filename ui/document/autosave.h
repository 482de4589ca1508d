#pragma once

#include "ui/document/document.h"
#include "ui/document/file_watch.h"
#include "ui/tasks/background_task.h"

#include <QDateTime>
#include <QLockFile>
#include <QObject>
#include <QString>
#include <QTimer>

#include <memory>
#include <vector>

namespace stochtrans::ui {

/// Keeps a copy of unsaved work in a folder of its own, for as long as it is unsaved. A lock file marks the
/// copy as belonging to a running program; a copy whose lock has no living owner was left by a crash.
class Autosave : public QObject {
    Q_OBJECT

public:
    /// Work that a crashed program left behind. Holding this keeps other windows from offering it too.
    struct Orphan {
        QString copy;
        QString originalPath;
        QByteArray originalDigest; ///< Of that file as the work found it.
        QDateTime savedAt;
        std::shared_ptr<QLockFile> lock;

        void discard() const;
    };

    Autosave(Document& document, FileWatch& watch, const QString& folder = defaultFolder());
    /// Removes the copy: a program that ends in order has asked about unsaved work.
    ~Autosave() override;

    [[nodiscard]] static QString defaultFolder();
    /// The newest first.
    [[nodiscard]] std::vector<Orphan> orphans() const;
    /// Opens the work as unsaved changes to its file. Throws InputError or OutputError, and then leaves the
    /// copy.
    void recover(const Orphan& orphan);

signals:
    void written();
    void failed(const QString& reason);

private:
    void onChanged();
    void write();

    Document& document_;
    FileWatch& watch_;
    QString folder_;
    QString stem_;
    QLockFile lock_;
    QTimer timer_;
    BackgroundTask task_;
};

} // namespace stochtrans::ui
