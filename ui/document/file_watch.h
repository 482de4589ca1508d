#pragma once

#include "ui/document/document.h"

#include <QByteArray>
#include <QDateTime>
#include <QObject>
#include <QTimer>

namespace stochtrans::ui {

/// Notices when another program changes the document's file.
class FileWatch : public QObject {
    Q_OBJECT

public:
    explicit FileWatch(Document& document);

    /// Whether the file exists, and holds something else than when it was last opened or saved.
    [[nodiscard]] bool hasChanged() const;

signals:
    void changedOnDisk();
    void removedFromDisk();

private:
    void remember();
    void look();

    Document& document_;
    QByteArray knownDigest_;
    QDateTime lastSeen_;
    QTimer timer_;
};

} // namespace stochtrans::ui
