#pragma once

#include "core/io/import/import_source.h"
#include "ui/document/autosave.h"
#include "ui/document/document.h"
#include "ui/document/file_watch.h"
#include "ui/widgets/banner.h"

#include <QMenu>
#include <QObject>
#include <QString>
#include <QStringList>
#include <QToolBar>
#include <QWidget>

#include <vector>

namespace stochtrans::ui {

/// Opening, saving and importing, and everything that keeps work from being lost.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(QWidget* window, Document& document, Banner& banner);

    void addTo(QMenu* menu, QToolBar* toolBar);

    /// Offers work that a crash left behind; failing that opens `paths`, or else the file that was last open,
    /// or the first example.
    void begin(const QStringList& paths);
    /// Asks about unsaved work. Returns whether it may be dropped.
    [[nodiscard]] bool mayDiscard();

    /// A scenario is opened; tables go to the import dialog.
    void openPaths(const QStringList& paths);

    void importTables(const QStringList& paths, std::vector<ImportSource> pasted = {});
    void fitHistory();

signals:
    /// What is being typed must now be entered.
    void aboutToRead();
    void done(const QString& message);

private:
    bool open(const QString& path);
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);

    bool offerRecovery();
    void fillRecentMenu(QMenu& menu);

    QWidget* window_;
    Document& document_;
    FileWatch watch_;
    Autosave autosave_;
};

} // namespace stochtrans::ui
