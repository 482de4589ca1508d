#pragma once

#include "ui/document/document.h"

#include <QByteArray>
#include <QObject>
#include <QTimer>

#include <filesystem>
#include <optional>

namespace stochtrans::ui {

/// Notices when another program changes the document's file.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(Document& document);

    /// Whether the file exists, and holds something else than when it was last opened or saved.
    [[nodiscard]] bool hasChanged() const;

    /// Of the file as it was last opened or saved.
    [[nodiscard]] const QByteArray& knownDigest() const { return knownDigest_; }
    /// For recovered work, which rests on the file as it was before the crash.
    void setKnownDigest(const QByteArray& digest);

signals:
    void changedOnDisk();
    void removedFromDisk();

private:
    void remember();
    void look();

    Document& document_;
    QByteArray knownDigest_;
    std::optional<std::filesystem::file_time_type> lastSeen_;
    QTimer timer_;
};

} // namespace stochtrans::ui
