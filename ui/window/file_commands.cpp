#include "ui/window/file_commands.h"

#include "core/io/files.h"
#include "core/io/paths.h"
#include "core/io/scenario/project_file.h"
#include "core/presentation/qt_text.h"
#include "core/project/editing.h"
#include "ui/dialogs/fit_dialog.h"
#include "ui/dialogs/town_dialog.h"
#include "ui/import/import_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/messages.h"

#include <QDialog>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QIODevice>
#include <QLocale>
#include <QSettings>

#include <memory>

namespace stochtrans::ui {
namespace {

constexpr auto lastFileSetting = "lastFile";
constexpr auto firstExample = ":/examples/regional-grocer.json";

QString scenarioFilter()
{
    return FileCommands::tr("Scenarios (*.json *.stochtrans)");
}

void rememberRecent(const QString& path)
{
    constexpr int mostRecent = 8;
    QStringList recent = QSettings().value("recent").toStringList();
    recent.prepend(path);
    recent.removeDuplicates();
    QSettings().setValue("recent", recent.mid(0, mostRecent));
}

} // namespace

FileCommands::FileCommands(QWidget* window, Document& document, Banner& banner)
    : window_(window), document_(document), watch_(document), autosave_(document, watch_)
{
    connect(&watch_, &FileWatch::changedOnDisk, &banner, [this, &banner] {
        banner.tell(tr("Another program has changed %1.").arg(document_.title()), tr("Reload"),
                    [this] { openPaths({document_.path()}); });
    });
    connect(&watch_, &FileWatch::removedFromDisk, &banner, [this, &banner] {
        document_.undoStack().resetClean();
        banner.tell(tr("%1 is no longer on the disk. Save to keep it.").arg(document_.title()));
    });
    connect(&autosave_, &Autosave::failed, &banner,
            [&banner](const QString& reason) { banner.tell(tr("Autosave failed. %1").arg(reason)); });
    connect(&document, &Document::refused, &banner, &Banner::tellInPassing);
    connect(&document, &Document::changed, &banner, &Banner::moveOn);
    connect(&document, &Document::replaced, &banner, &QWidget::hide);
    connect(&document, &Document::saved, &banner, &QWidget::hide);
}

void FileCommands::addTo(QMenu* menu, QToolBar* toolBar)
{
    addCommand(menu, "new", tr("&New"), QKeySequence::New, [this] {
        if (mayDiscard())
            document_.reset(blankProject());
    });
    toolBar->addAction(addCommand(menu, "open", tr("&Open…"), QKeySequence::Open, [this] {
        openPaths(askOpenPaths(window_, tr("Open"), scenarioFilter() + ";;" + tableFileFilter(), true));
    }));
    QMenu* recent = menu->addMenu(tr("Open &Recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecentMenu(*recent); });
    QMenu* examples = menu->addMenu(tr("&Examples"));
    for (const QFileInfo& example : QDir(":/examples").entryInfoList())
        if (QFile file(example.filePath()); file.open(QIODevice::ReadOnly))
            examples->addAction(toQt(parseProject(file.readAll().toStdString()).name), this,
                                [this, path = example.filePath()] { openPaths({path}); });
    menu->addSeparator();
    toolBar->addAction(addCommand(menu, "save", tr("&Save"), QKeySequence::Save, [this] { save(); }));
    addCommand(menu, "saveAs", tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { saveAs(); });
    menu->addSeparator();
    QAction* import = addCommand(menu, "import", tr("&Import Tables…"), Qt::CTRL | Qt::Key_I, [this] {
        const QStringList paths =
            askOpenPaths(window_, tr("Import Tables: Choose One or Several"), tableFileFilter(), true);
        if (!paths.isEmpty())
            importTables(paths);
    });
    import->setIconText(tr("Import"));
    toolBar->addAction(import);
}

void FileCommands::begin(const QStringList& paths)
{
    const QString last = QSettings().value(lastFileSetting).toString();
    open(firstExample);
    // Only from now on, so that a start that is cut short does not forget the file.
    connect(&document_, &Document::stateChanged, this,
            [this] { QSettings().setValue(lastFileSetting, document_.path()); });
    if (offerRecovery())
        return;
    if (!paths.isEmpty())
        openPaths(paths);
    else if (!last.isEmpty() && pathExists(last))
        open(last);
}

bool FileCommands::offerRecovery()
{
    for (const Autosave::Orphan& orphan : autosave_.orphans()) {
        const QString what = orphan.originalPath.isEmpty() ? tr("an untitled scenario")
                                                           : QFileInfo(orphan.originalPath).fileName();
        const int answer = ask(window_, tr("Recover unsaved work on %1?").arg(what),
                               tr("StochTrans did not close properly. The work was last kept at %1.")
                                   .arg(QLocale().toString(orphan.savedAt, QLocale::ShortFormat)),
                               {tr("&Recover"), tr("&Discard"), tr("&Later")});
        if (answer == 0 &&
            attempt(window_, tr("The work was not recovered"), [&] { autosave_.recover(orphan); }))
            return true;
        if (answer == 1)
            orphan.discard();
    }
    return false;
}

bool FileCommands::mayDiscard()
{
    emit aboutToRead();
    if (!document_.isModified())
        return true;
    const int answer = ask(window_, tr("Save the changes to %1?").arg(document_.title()),
                           tr("Otherwise they are lost."), {tr("&Save"), tr("&Discard"), tr("Cancel")});
    return answer == 1 || (answer == 0 && save());
}

void FileCommands::openPaths(const QStringList& paths)
{
    static const QStringList tableSuffixes{"csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "dat", "prn"};
    if (paths.isEmpty())
        return;
    if (tableSuffixes.contains(QFileInfo(paths.front()).suffix().toLower()))
        importTables(paths);
    else if (mayDiscard())
        open(paths.front());
}

bool FileCommands::open(const QString& path)
{
    return attempt(window_, tr("The scenario was not opened"), [&] {
        if (QFile example(path); path.startsWith(u':') && example.open(QIODevice::ReadOnly)) {
            document_.reset(parseProject(example.readAll().toStdString()));
            return;
        }
        document_.reset(openProject(path), QFileInfo(path).absoluteFilePath());
        rememberRecent(document_.path());
    });
}

bool FileCommands::save()
{
    if (document_.path().isEmpty())
        return saveAs();
    if (!watch_.hasChanged())
        return saveTo(document_.path());
    const int answer =
        ask(window_, tr("Another program has changed %1.").arg(document_.title()),
            tr("Overwriting it loses those changes."), {tr("Save &As…"), tr("&Overwrite"), tr("Cancel")});
    return answer == 0 ? saveAs() : answer == 1 && saveTo(document_.path());
}

bool FileCommands::saveAs()
{
    const QString path =
        askSavePath(window_, tr("Save As"), document_.path().isEmpty() ? "scenario.json" : document_.path(),
                    scenarioFilter());
    return !path.isEmpty() && saveTo(path);
}

bool FileCommands::saveTo(const QString& path)
{
    emit aboutToRead();
    return attempt(window_, tr("The scenario was not saved"), [&] {
        document_.save(path);
        rememberRecent(path);
        emit done(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    });
}

void FileCommands::importTables(const QStringList& paths, std::vector<ImportSource> pasted)
{
    emit aboutToRead();
    ImportDialog dialog(window_, document_.snapshot(), paths, std::move(pasted));
    if (dialog.exec() != QDialog::Accepted)
        return;
    Project imported = dialog.project();
    imported.wholeUnits = imported.wholeUnits || dialog.wantsWholeUnits();
    if (!dialog.townQuestions().empty())
        if (TownDialog towns(window_, imported, dialog.townQuestions()); towns.exec() == QDialog::Accepted)
            towns.applyTo(imported);
    if (dialog.wantsFit())
        if (FitDialog fitting(window_, std::make_shared<const Project>(imported), 0);
            fitting.exec() == QDialog::Accepted)
            fitting.applyTo(imported);
    if (dialog.isNewScenario())
        document_.replace(tr("Import"), imported);
    else
        document_.edit(tr("Import"), [&](Project& project) { project = imported; });
    emit done(tr("Imported. The Edit menu can undo it."));
}

void FileCommands::fitHistory()
{
    emit aboutToRead();
    if (FitDialog dialog(window_, document_.snapshot(), document_.product().value_or(0));
        dialog.exec() == QDialog::Accepted)
        document_.edit(tr("Fit distributions"), [&](Project& project) { dialog.applyTo(project); });
}

void FileCommands::fillRecentMenu(QMenu& menu)
{
    menu.clear();
    for (const QString& path : QSettings().value("recent").toStringList())
        menu.addAction(QDir::toNativeSeparators(path).replace("&", "&&"), this,
                       [this, path] { openPaths({path}); });
    if (menu.isEmpty())
        menu.addAction(tr("None yet"))->setEnabled(false);
}

} // namespace stochtrans::ui
